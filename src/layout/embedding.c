#include "layout/embedding.h"

#include "drawing/faces.h"
#include "graph/parts.h"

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

int find_misordered(const Graph *graph, const Point *at, bool is_mirrored)
{
    g_autoptr(Plane) plane = plane_of_points(graph, at);
    for (int v = 0; v < graph->vertex_count; v++)
        if (!has_given_order(plane, v, is_mirrored))
            return v;
    return -1;
}

void unmirror_components(Drawing *drawing)
{
    g_autoptr(Plane) plane = plane_of_points(drawing->graph, drawing->at);
    g_auto(Parts) components = graph_components(drawing->graph);
    for (int c = 0; c < components.count; c++) {
        const int *members = part_members(&components, c);
        Box box = {drawing->at[members[0]], drawing->at[members[0]]};
        bool is_as_given = true;
        for (int i = 0; i < part_size(&components, c); i++) {
            box = box_including(box, drawing->at[members[i]]);
            is_as_given &= has_given_order(plane, members[i], false);
        }
        for (int i = 0; !is_as_given && i < part_size(&components, c); i++)
            drawing->at[members[i]].x = box.min.x + (box.max.x - drawing->at[members[i]].x);
    }
}
