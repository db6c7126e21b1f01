/* The search for a drawing of one connected planar graph with a cycle. */
#pragma once

#include "layout/search/lane.h"

typedef struct {
    double aspect;
    int64_t improving_work; /* per lane: it stops after this much if it has a drawing */
    int64_t most_work;      /* and after this much if it has none */
    const Reporter *reporter;
    double progress_before, progress_share;
} Errand;

typedef struct {
    Point *at;            /* NULL if there is no drawing; the caller frees it */
    bool is_mirrored;     /* left to right */
    int fewest_bad_edges; /* of any attempt; more than all edges if none got that far */
} Harvest;

Harvest draw_connected(const Graph *graph, Errand errand, Lanes *lanes);
