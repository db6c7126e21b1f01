/* A first sketch of a connected cactus that is nearly in its final shape, in O(n log n). */
#pragma once

#include "drawing/spot.h"
#include "graph/graph.h"

/* It hangs from the top, unless that is -1. */
Spot *wedge_sketch(const Graph *graph, int top);
