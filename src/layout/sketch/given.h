/* The input's own coordinates as a sketch, with y up. */
#pragma once

#include "layout/layout.h"

/* Whether any vertex has a coordinate. */
bool has_coordinates(const Graph *graph);

/* NULL, with an error that names the vertices or edges at fault, unless they are a sketch. */
Spot *given_sketch(const LayoutPlan *plan, GError **error);

/* A pin is a vertex with coordinates. A graph has pins if two or more are, but not all. */
bool is_pinned(const Graph *graph, int vertex);
bool has_pins(const Graph *graph);

/* complete.c: finds places for the vertices that are not pinned. */
bool complete_sketch(const LayoutPlan *plan, Spot *at, GError **error);

/* Whether they are a valid drawing already, which `at` then holds. */
bool given_drawing(const Graph *graph, Point *at);
