/* The neighbours of each vertex are to have the order that the graph gives. */
#include "layout/wishes/each.h"

#include "drawing/faces.h"
#include "graph/parts.h"
#include "layout/packing/pack.h"

static bool has_given_order(const Plane *plane, int vertex, bool is_mirrored)
{
    const Graph *graph = plane->graph;
    const int *given = &g_array_index(graph->embedding, int, graph->first[vertex]);
    const int *drawn = plane->head + graph->first[vertex];
    int degree = graph_degree(graph, vertex), start = 0;
    while (start < degree && drawn[start] != given[0])
        start++;
    /* A Plane lists them anticlockwise. */
    for (int k = 0; k < degree; k++)
        if (drawn[(start + (is_mirrored ? k : degree - k)) % degree] != given[k])
            return false;
    return true;
}

/* -1 if there is none. */
static int find_misordered(const Graph *graph, const Point *at, bool is_mirrored)
{
    g_autoptr(Plane) plane = plane_of_points(graph, at);
    for (int v = 0; v < graph->vertex_count; v++)
        if (!has_given_order(plane, v, is_mirrored))
            return v;
    return -1;
}

char *find_embedding_breach(const Request *request, const Drawing *drawing)
{
    int vertex = find_misordered(request->graph, drawing->at, false);
    if (vertex < 0)
        return NULL;
    return g_strdup_printf("the %s layout does not have the given order around the vertex %s",
                           drawing->layout, graph_vertex_name(request->graph, vertex).text);
}

bool has_embedding_or_mirror(const Graph *graph, const Point *at)
{
    return find_misordered(graph, at, false) < 0 || find_misordered(graph, at, true) < 0;
}

void unmirror_components(Drawing *drawing)
{
    g_autoptr(Plane) plane = plane_of_points(drawing->graph, drawing->at);
    g_auto(Parts) components = graph_components(drawing->graph);
    for (int c = 0; c < components.count; c++) {
        const int *members = part_members(&components, c);
        Box box = part_box(&components, c, drawing->at);
        bool is_as_given = true;
        for (int i = 0; i < part_size(&components, c); i++)
            is_as_given &= has_given_order(plane, members[i], false);
        for (int i = 0; !is_as_given && i < part_size(&components, c); i++) {
            Point *point = &drawing->at[members[i]];
            if (is_sideways(drawing->direction))
                point->y = box.min.y + (box.max.y - point->y);
            else
                point->x = box.min.x + (box.max.x - point->x);
        }
    }
}
