/* The verifier for drawings in which edges may cross. Two edges that overlap have an end of one
 * inside the other, so only vertices need a test. */
#include "drawing/verify.h"

Fault find_contact_among_crossings(const Point *at, const Graph *graph)
{
    if (MAX(graph->vertex_count, graph->edge_count) > MOST_CROSSED)
        return (Fault){FAULT_TOO_LARGE, 0, 0};
    for (int e = 0; e < graph->edge_count; e++) {
        Edge ends = graph->edges[e];
        Box box = box_between(at[ends.source], at[ends.target]);
        for (int v = 0; v < graph->vertex_count; v++)
            if (box_holds(box, at[v]) && v != ends.source && v != ends.target &&
                side(at[ends.source], at[ends.target], at[v]) == 0)
                return (Fault){FAULT_VERTEX_ON_EDGE, v, e};
    }
    return (Fault){0};
}

int count_crossings(const Point *at, const Graph *graph)
{
    int count = 0;
    for (int e = 0; e < graph->edge_count; e++) {
        Edge own = graph->edges[e];
        Box box = box_between(at[own.source], at[own.target]);
        for (int other = 0; other < e; other++) {
            Point a = at[graph->edges[other].source], b = at[graph->edges[other].target];
            count += boxes_touch(box, box_between(a, b)) &&
                     segments_cross(at[own.source], at[own.target], a, b) &&
                     graph_edges_coexist(graph, e, other);
        }
    }
    return count;
}
