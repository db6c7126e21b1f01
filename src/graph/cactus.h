/* The blocks of a forest of cacti, hung from one root per component. A block is a single edge or a
 * cycle. Its origin is its vertex nearest the root; the others are its members. Every vertex but a
 * root is a member of exactly one block. A Cactus does not refer to its graph once it is built. */
#pragma once

#include "graph/graph.h"

typedef struct {
    int origin;
    int first; /* the members are order[first] onwards, in their order around the cycle */
    int size;  /* the number of members: 1 for an edge */
} Block;

typedef struct {
    int vertex_count, block_count, component_count, cycle_count;
    /* Breadth first, a component at a time: order[component_start[c]] is the root of c. */
    int *order, *component_start;
    Block *blocks;
    /* The blocks with origin v, in input order, are first_block[v] and the child_count[v] - 1 next
     */
    int *first_block, *child_count;
    int *parent_block; /* -1 at a root */
} Cactus;

/* NULL if the graph is no forest of cacti. Each component is rooted at the first of `roots` that it
 * holds, or else at its first vertex. O(n). */
Cactus *cactus_new(const Graph *graph, const int *roots, int root_count);
void cactus_free(Cactus *cactus);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cactus, cactus_free)

/* For a graph that is no forest of cacti: names an edge that lies on two cycles, and the cycles. */
char *cactus_describe_obstacle(const Graph *graph);

static inline int cactus_root(const Cactus *cactus, int component)
{
    return cactus->order[cactus->component_start[component]];
}

static inline int cactus_component_size(const Cactus *cactus, int component)
{
    return cactus->component_start[component + 1] - cactus->component_start[component];
}

static inline const Block *cactus_child(const Cactus *cactus, int vertex, int rank)
{
    return &cactus->blocks[cactus->first_block[vertex] + rank];
}

static inline const int *cactus_members(const Cactus *cactus, const Block *block)
{
    return cactus->order + block->first;
}

/* The origin of the vertex's block, or -1 at a root. */
static inline int cactus_parent(const Cactus *cactus, int vertex)
{
    int block = cactus->parent_block[vertex];
    return block < 0 ? -1 : cactus->blocks[block].origin;
}

/* Adds to each vertex's weight the weights of all that hangs below it. */
void cactus_accumulate(const Cactus *cactus, int *weight);

/* One vertex per component that splits the accumulated `weight` most evenly. */
int *cactus_centroids(const Cactus *cactus, const int *weight);

/* Gives each component without a root one in the middle of a longest path; exact for trees. */
void append_centres(const Graph *graph, GArray *roots);
