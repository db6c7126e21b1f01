/* Two hubs with many common neighbours. A strand is a path that has edges to both hubs and to no
 * other vertex; mostly it is a single vertex. A bundle is all strands of one pair of hubs. */
#pragma once

#include "graph/graph.h"

typedef struct {
    int hub[2];
    GArray *members; /* of int: one strand after another, each from end to end */
    GArray *breaks;  /* of int: the number of members before each strand, and after the last */
    bool has_edge;   /* between the hubs */
} Bundle;

/* Of Bundle: those with many edges at both hubs, the largest first. O(n log n). */
GArray *find_bundles(const Graph *graph);
