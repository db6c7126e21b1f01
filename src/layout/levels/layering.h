/* A graph on levels, and the order along each. An item is a vertex, or the place where an edge
 * passes a level. A leap is the part of an edge between two levels that follow each other. */
#pragma once

#include "base/random.h"
#include "graph/graph.h"

typedef struct {
    const Graph *graph;
    int item_count, level_count;
    int *level, *edge; /* per item, the vertices first; the edge of a vertex is -1 */
    int *start;        /* level l has the items order[start[l]] up to order[start[l + 1]] */
    int *order, *place;
    /* The leaps lead from the upper item to the lower. Those of edge e are from first_leap[e] up to
     * first_leap[e + 1], and those at item i are leaps_at[first_at[i]] up to that of the next. */
    Edge *leaps;
    int *leap_edge, *first_leap, *first_at, *leaps_at;
    int leap_count;
    int *image;   /* NULL, or per vertex: its mirror image */
    bool is_open; /* edges may cross in it */
} Layering;

/* In the order of a search in depth. NULL if it would have too many items. */
Layering *layering_new(const Graph *graph, const int *level);
void layering_free(Layering *layering);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Layering, layering_free)

/* Sorts each level by a key for each item. */
void layering_sort(Layering *layering, const double *key);
void layering_shuffle(Layering *layering, Random *random);
int *layering_copy_order(const Layering *layering);
void layering_set_order(Layering *layering, const int *order);

static inline bool is_vertex_item(const Layering *layering, int item)
{
    return item < layering->graph->vertex_count;
}

static inline int level_width(const Layering *layering, int level)
{
    return layering->start[level + 1] - layering->start[level];
}

/* The other end of a leap at the item. */
static inline int leap_end(const Layering *layering, int slot, int item)
{
    Edge leap = layering->leaps[layering->leaps_at[slot]];
    return leap.source ^ leap.target ^ item;
}

/* The edge from its upper end. */
static inline Edge edge_downwards(const Layering *layering, int edge)
{
    Edge ends = layering->graph->edges[edge];
    return layering->level[ends.source] <= layering->level[ends.target]
               ? ends
               : (Edge){ends.target, ends.source};
}

static inline int edge_span(const Layering *layering, int edge)
{
    return layering->first_leap[edge + 1] - layering->first_leap[edge];
}

/* The item that follows the vertex on an edge that leaves its level. */
static inline int item_after(const Layering *layering, int edge, int vertex)
{
    Edge first = layering->leaps[layering->first_leap[edge]];
    return first.source == vertex ? first.target
                                  : layering->leaps[layering->first_leap[edge + 1] - 1].source;
}

/* How far along its edge, from the upper end, that lies at this height in levels. */
static inline double share_at_level(const Layering *layering, int edge, double level)
{
    return (level - layering->level[edge_downwards(layering, edge).source]) /
           edge_span(layering, edge);
}
