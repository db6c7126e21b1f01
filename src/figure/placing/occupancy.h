/* A grid over a scene that tells what a label would hit. It borrows the scene. Cells grow with the
 * total length of the edges, so building it takes O(n) for any drawing. */
#pragma once

#include "figure/scene.h"

typedef struct Occupancy Occupancy;

/* With `is_hasty`, a crowded place counts as taken without a closer look. */
Occupancy *occupancy_new(const Scene *scene, bool is_hasty);
void occupancy_free(Occupancy *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Occupancy, occupancy_free)

/* Call again whenever the label has moved. */
void occupancy_add_label(Occupancy *grid, int index);

typedef struct {
    double weight;      /* 0 if the place is free */
    int label;          /* the only thing in the way, if that is a label; else -1 */
    bool is_misleading; /* about as near to another vertex or edge as to its own */
} Hits;

/* What the label with this index would hit if it stood as `placed`. Counting stops at `enough`. */
Hits occupancy_test(Occupancy *grid, int index, const Label *placed, double enough);
