/* The components and blocks of any graph, and graphs made of parts of it. All but the
 * last two take O(n + m). */
#pragma once

#include "graph/graph.h"

/* Part p has the members from start[p] up to start[p + 1]. */
typedef struct {
    int count;
    int *start, *members;
} Parts;

void parts_clear(Parts *parts);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Parts, parts_clear)

static inline int part_size(const Parts *parts, int part)
{
    return parts->start[part + 1] - parts->start[part];
}

static inline const int *part_members(const Parts *parts, int part)
{
    return parts->members + parts->start[part];
}

/* The members are vertices, breadth first. */
Parts graph_components(const Graph *graph);

/* The members are edges: those of a bridge, or of a maximal 2-connected subgraph. */
Parts graph_blocks(const Graph *graph);

/* A finished graph on the vertices 0 to count - 1. */
Graph *graph_of_edges(int vertex_count, const Edge *edges, int edge_count);

/* The vertices with all edges among them and their given order; vertex i is vertices[i]. `rank` has
 * an entry for each vertex of the graph, which is -1 before and after; it spares a large graph a
 * pass for each part.
 */
Graph *graph_induced(const Graph *graph, const int *vertices, int count, int *rank);

/* Takes away vertices with at most one edge, or at most two, again and again, and those with fewer
 * first. Returns all vertices: first the `core_size` that remain, then the others, each with at
 * most that many neighbours before it. */
int *graph_peel(const Graph *graph, int most_edges, int *core_size);

/* Of a connected graph: entry v * n + w is the number of edges from v to w. O(nm). */
int *graph_distances(const Graph *graph);
/* The largest of them. */
int graph_diameter(const Graph *graph);
