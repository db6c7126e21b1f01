/* Outerplanar graphs and wheels on a circle. */
#pragma once

#include "drawing/geometry.h"
#include "graph/graph.h"

/* The points of a wheel, with its hub at the centre of a circle. NULL if the connected graph is
 * no wheel. */
Point *wheel_points(const Graph *graph, int top);
