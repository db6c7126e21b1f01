/* The input's own coordinates as a sketch, with y up. */
#pragma once

#include "drawing/spot.h"
#include "graph/graph.h"

/* Whether any vertex has a coordinate. */
bool has_coordinates(const Graph *graph);

/* NULL, with an error that names the vertices or edges at fault, unless they are a sketch. */
Spot *given_sketch(const Graph *graph, GError **error);

/* Whether they are a valid drawing already, which `at` then holds. */
bool given_drawing(const Graph *graph, Point *at);
