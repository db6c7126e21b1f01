/* Coordinates from text. No floating point decides whether one is an integer. */
#pragma once

#include "graph/graph.h"

/* An integer beyond 64 bits becomes the nearest that fits, which the verifier refuses. */
void coordinate_parse(Position *position, int axis, const char *text);
