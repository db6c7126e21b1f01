/* Shapes whose small drawing is known in closed form. */
#pragma once

#include "drawing/geometry.h"
#include "graph/cactus.h"

/* Draws the component if it is a path, a cycle or a star, and says whether it was. */
bool known_shape_draw(const Graph *graph, const Cactus *cactus, int component, double aspect,
                      Point *at);

/* The leaves of a star around (0, 0), in the smallest square that can hold it. O(n log² n). */
GArray *smallest_star(int leaves);
