/* The construction for vertices that can be peeled, which is all of a sparse graph. It needs no
 * search, but its coordinates can be large. */
#pragma once

#include "layout/lane.h"
#include "layout/sketch/pose.h"

typedef struct {
    const int *order; /* of graph_peel */
    int core_size;
    bool is_of_trees; /* no vertex has two neighbours before it */
    double fineness;  /* about how many grid steps a typical edge is long at first */
} Peeling;

/* The pose has no mirrors. If there is a core, the pose is `at`, where the edges of the core have
 * integer lengths already. False if the coordinates would pass their limit, or the lane is spent.
 */
bool draw_by_lines(const Pose *pose, Peeling peeling, Lane *lane, Point *at);
