/* The vertices of the precedent are to keep their places. */
#include "layout/wishes/each.h"

#include "layout/grow/precedent.h"

static char *name_old_places(const Request *request)
{
    return request->by_option & WISH_STEADY
               ? g_strdup_printf("the places of %s", request->precedent->graph->origin)
               : g_strdup("the given coordinates");
}

char *find_steady_breach(const Request *request, const Drawing *drawing)
{
    g_autofree char *places = name_old_places(request);
    return drawing->growth_scale ? NULL : g_strdup_printf("%s are not kept exactly", places);
}

void report_growth(const Request *request, const Drawing *drawing)
{
    enum { MOST_NAMED = 5 };
    const Precedent *precedent = request->precedent;
    g_autoptr(GString) names = g_string_new(""), text = g_string_new("");
    int moved = 0, added = precedent->new_count;
    for (int v = 0; v < request->graph->vertex_count; v++) {
        if (!is_old(precedent, v) ||
            point_equal(drawing->at[v], old_place(precedent, v, drawing->growth_scale)))
            continue;
        if (moved++ <= MOST_NAMED)
            g_string_append_printf(names, "%s%s", moved > 1 ? ", " : "",
                                   moved > MOST_NAMED ? "…"
                                                      : graph_vertex_name(request->graph, v).text);
    }
    if (precedent->is_same_graph && !moved && drawing->growth_scale == 1)
        return;
    if (drawing->growth_scale > 1)
        g_string_append_printf(text, ", scaled by %d", drawing->growth_scale);
    if (moved)
        g_string_append_printf(text, ", but %d %s had to move (%s)", moved,
                               moved > 1 ? "vertices" : "vertex", names->str);
    if (added)
        g_string_append_printf(text, "; %d %s new", added,
                               added > 1 ? "vertices are" : "vertex is");
    g_autofree char *places = name_old_places(request);
    report_note(request->reporter, "%s: %s are kept%s", request->graph->origin, places, text->str);
}
