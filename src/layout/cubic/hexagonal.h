/* Draws a 3-connected cubic plane graph with three slopes, after Kant's hexagonal drawings. */
#pragma once

#include "drawing/geometry.h"
#include "graph/planar.h"

/* One point per vertex, within 4N x 3.75N. With `may_search`, a small graph tries every choice of
 * the top vertex and the base face, and keeps the drawing with the shortest edges. O(N) for each.
 */
void hexagonal_draw(const CubicMap *map, bool may_search, Point *at);
