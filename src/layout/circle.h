/* Points on a circle, all at integer distances from each other. */
#pragma once

#include "drawing/geometry.h"
#include "graph/graph.h"

/* `order` has a vertex for each place. The top, or else vertex 0, stands at the top, and the
 * earlier of those beside it on its right. With a top of -1, another may be as high. */
bool place_on_circle(const int *order, int count, int top, Point *at, GError **error);

/* Each vertex at about its turn, in radians clockwise from the top. False if two are too near. */
bool place_at_turns(const double *turns, int count, Point *at);

/* The points of a wheel, with its hub at the centre of a circle. NULL if the connected graph is
 * no wheel. */
Point *wheel_points(const Graph *graph, int top);
