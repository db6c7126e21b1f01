/* Whether a drawing has the order of neighbours that its graph's embedding gives. */
#pragma once

#include "drawing/drawing.h"

/* A vertex whose neighbours are not clockwise as given, or for a mirror image anticlockwise; -1 if
 * there is none. */
int find_misordered(const Graph *graph, const Point *at, bool is_mirrored);

/* Flips each component within its box if it is the mirror image of the embedding. */
void unmirror_components(Drawing *drawing);
