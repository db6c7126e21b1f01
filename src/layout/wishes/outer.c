/* Some vertices are to lie on the outer face. */
#include "base/array.h"
#include "drawing/faces.h"
#include "layout/sketch/embed.h"
#include "layout/wishes/each.h"

int find_enclosed(const Request *request, const Point *at)
{
    g_autofree bool *is_outer = find_outer_vertices(request->graph, at);
    for (int i = 0; i < LENGTH(request->outer); i++)
        if (!is_outer[ITEMS(request->outer, int)[i]])
            return ITEMS(request->outer, int)[i];
    return -1;
}

char *find_outer_breach(const Request *request, const Drawing *drawing)
{
    if (drawing->crossings)
        return g_strdup("a drawing with crossings has no faces, and so no outer one");
    int enclosed = find_enclosed(request, drawing->at);
    if (enclosed < 0)
        return NULL;
    return g_strdup_printf("the %s layout does not have the vertex %s on the outer face",
                           drawing->layout, graph_vertex_name(request->graph, enclosed).text);
}

bool check_outer_is_possible(const Request *request, GError **error)
{
    const Graph *graph = request->graph;
    if (!(request->binding & WISH_OUTER))
        return true;
    if (!graph_is_planar(graph))
        return !may_cross(request) ||
               fail(error, ERROR_NOT_PLANAR,
                    "--outer needs a planar graph, since a drawing with crossings has no faces");
    g_autoptr(GArray) needed = list_outside(request);
    if (can_share_a_face(graph, needed))
        return true;
    /* Only those that are needed for the conflict are named. */
    enum { MOST_TRIED = 40 };
    for (int i = MIN(MOST_TRIED, LENGTH(needed)) - 1; i >= 0; i--) {
        int vertex = ITEMS(needed, int)[i];
        if (can_share_a_face(graph, g_array_remove_index(needed, (guint)i)))
            g_array_insert_val(needed, (guint)i, vertex);
    }
    g_autoptr(GString) names = g_string_new("");
    for (int i = 0; i < MIN(MOST_TRIED, LENGTH(needed)); i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "",
                               graph_vertex_name(graph, ITEMS(needed, int)[i]).text);
    return fail(error, ERROR_DRAWING,
                "the vertices %s cannot all be on the outer face: no drawing without crossings has "
                "them on one face",
                names->str);
}
