/* Simulated annealing that shrinks and tidies one drawn component. Its work is counted, never
 * timed, so the same options give the same drawing on any machine and any number of threads. */
#pragma once

#include "layout/lane.h"

typedef struct {
    double most_moves, round_moves; /* for each lane */
    int64_t least_side;             /* no drawing has a shorter longer side */
    double aspect;                  /* width over height */
    const Reporter *reporter;
} AnnealOptions;

/* The component's cycles are convex and empty, and stay so. It never gets larger. */
void anneal_component(const Cactus *cactus, int component, AnnealOptions options, Lanes *lanes,
                      Point *at);

/* The side of the smallest box of this aspect and unit area that a size fits, with a tie-break. */
double size_measure(Point size, double aspect);
