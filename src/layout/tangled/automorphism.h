/* Symmetries of a graph that a picture could show. */
#pragma once

#include "layout/lane.h"

/* A rotation has orbits of `order` vertices, and may leave one at its centre. A mirror has the
 * order 2, and leaves any number on its axis. */
typedef struct {
    int *image; /* per vertex; NULL if there is no symmetry */
    int order;
    bool is_mirror;
} Motion;

/* Of Motion: up to `most` of each order. `distance` is that of graph_distances. */
GArray *sample_motions(const Graph *graph, const int *distance, int most, Lane *lane);
