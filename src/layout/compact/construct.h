/* The construction behind `compact`, for any size. It designs each class of subcactus once, bottom
 * up, in a form for each opening that its parents may ask for, and then unfolds the forms. */
#pragma once

#include "drawing/geometry.h"
#include "graph/cactus.h"
#include "layout/compact/cover.h"

typedef struct {
    double aspect; /* of long to short side */
    double budget; /* members placed on trial, beyond the one trial that every form gets */
    Opening root_opening;
    uint64_t seed;
    bool may_use_thread;
} ConstructOptions;

/* Draws each wanted component around (0, 0). False if a size passes 2^29. Near O(n). */
bool construct_components(const Cactus *cactus, const bool *is_wanted, ConstructOptions options,
                          Point *at);
