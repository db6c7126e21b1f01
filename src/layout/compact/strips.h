/* Finds the edges that may meet a box, while they move about freely. The plane is cut into strips
 * along each axis, and each strip has a bit for each edge that reaches into it. (drawing/nearby.h
 * needs to know beforehand where each vertex may go, and a move here carries a whole subtree
 * anywhere.) */
#pragma once

#include "drawing/geometry.h"

/* Of each axis. Strips that are this many apart share their bits. */
enum { STRIP_COUNT = 64, BITS_PER_WORD = 64 };

typedef struct {
    uint64_t *bits;
    int words; /* for one bit per edge */
    int shift; /* a strip is 2^shift units wide */
} Strips;

Strips strips_new(int edge_count);
void strips_clear(Strips *strips);

/* Removes all edges, and suits the strips to a drawing with this longer side. */
void strips_reset(Strips *strips, int64_t side);

/* Enters an edge with this box, or removes the one that was entered with it. */
void strips_toggle(Strips *strips, int edge, Box box);

/* Sets the bit of each edge whose box may meet this one, and clears the others. */
void strips_find(const Strips *strips, Box box, uint64_t *found);
