/* Sorts the subcacti into classes of equal shape, so that each shape is designed only once. A
 * random tree has about a tenth as many classes as vertices, and a complete one just a few. */
#pragma once

#include "graph/cactus.h"

typedef struct {
    int vertex;           /* one whose subcactus has this shape */
    int weight;           /* its number of vertices */
    int height, heaviest; /* in blocks; the class of its heaviest member */
    int member_count;     /* of the blocks at that vertex, together */

    bool hangs_on_edge, hangs_on_cycle, is_root;
} Class;

enum { LEAF_CLASS = 0 };

typedef struct {
    const Cactus *cactus;
    GArray *classes; /* of Class; members come before the classes that use them */
    int *class_of;   /* per vertex */
    /* Like cactus->blocks, as indices, but each vertex's heaviest block first and in one order for
     * a whole class. */
    int *sorted_blocks;
    int *block_weight;
    bool turns_cycles;
} Classes;

/* Only the components with `is_wanted` set are classified; all if it is NULL. With `turns_cycles`,
 * it reverses cycles of the cactus so that mirror images are of one class. Expected O(n log n). */
Classes classes_new(const Cactus *cactus, const bool *is_wanted, bool turns_cycles);
void classes_clear(Classes *classes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Classes, classes_clear)

static inline int classes_block_index(const Classes *classes, int vertex, int rank)
{
    return classes->sorted_blocks[classes->cactus->first_block[vertex] + rank];
}

static inline const Block *classes_block(const Classes *classes, int vertex, int rank)
{
    return &classes->cactus->blocks[classes_block_index(classes, vertex, rank)];
}

/* The same for blocks of one shape. */
uint64_t classes_hash_block(const Classes *classes, const Block *block);
