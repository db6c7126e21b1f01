/* One component as the search sees it: numbered in preorder, so that all that hangs on a vertex or
 * a block is a range of numbers. It is constant, and shared by the searches that run side by side.
 */
#pragma once

#include "drawing/geometry.h"
#include "graph/cactus.h"

typedef struct {
    int origin;
    int first_edge, edge_count;   /* a cycle's edges run around it, from its origin */
    int first_vertex, end_vertex; /* the members and all below them */
} ModelBlock;

typedef struct {
    int vertex_count, edge_count, block_count;
    int *original;    /* per vertex: its number in the graph */
    int *subtree_end; /* per vertex */
    int *block_of;    /* per vertex: the block that it is a member of; -1 for the root, vertex 0 */
    Edge *edges;
    int *edge_block;
    int *first, *incident; /* as in Graph */
    ModelBlock *blocks;
    GArray *vectors; /* from flat_vectors_by_length */
} Model;

/* `reach` bounds the vectors. */
Model *model_new(const Cactus *cactus, int component, int64_t reach);
void model_free(Model *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Model, model_free)

static inline int model_other_end(const Model *model, int edge, int vertex)
{
    return model->edges[edge].source ^ model->edges[edge].target ^ vertex;
}

static inline bool model_is_cycle(const Model *model, int block)
{
    return model->blocks[block].edge_count > 1;
}
