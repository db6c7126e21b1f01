#include "graph/ladder.h"

#include "base/array.h"
#include "base/sort.h"
#include "graph/copy.h"

Graph *graph_ladderized(const Graph *graph, const Cactus *forest)
{
    Graph *copy = graph_copy(graph);
    graph_finish(copy);
    g_autofree int *size = ints_filled(graph->vertex_count, 1);
    cactus_accumulate(forest, size);
    g_autofree Keyed *edges = NEW_ARRAY(Keyed, graph_max_degree(graph));
    for (int v = 0; v < graph->vertex_count; v++) {
        int *incident = copy->incident + copy->first[v], degree = graph_degree(copy, v);
        for (int k = 0; k < degree; k++)
            edges[k] = (Keyed){(uint64_t)size[graph_neighbour(copy, v, k)], incident[k]};
        sort_keyed(edges, degree);
        for (int k = 0; k < degree; k++)
            incident[k] = edges[k].index;
    }
    return copy;
}
