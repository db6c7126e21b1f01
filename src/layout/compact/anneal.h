/* Simulated annealing that shrinks and tidies one drawn component. Its work is counted, never
 * timed, so the same options give the same drawing on any machine and any number of threads. */
#pragma once

#include "drawing/geometry.h"
#include "graph/cactus.h"

typedef struct {
    int64_t steps; /* for each of the two independent runs */
    uint64_t seed;
    double aspect; /* width over height */
    bool may_use_thread;
    const Reporter *reporter;
} AnnealOptions;

/* The component's cycles are convex and empty, and stay so. It never gets larger. */
void anneal_component(const Cactus *cactus, int component, AnnealOptions options, Point *at);

/* The side of the smallest box of this aspect and unit area that a size fits, with a tie-break. */
double size_measure(Point size, double aspect);
