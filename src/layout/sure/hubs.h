/* The construction for a connected graph with bundles. */
#pragma once

#include "drawing/geometry.h"
#include "graph/graph.h"

/* Draws a graph without bundles; NULL if it cannot. */
typedef Point *DrawRest(const void *context, const Graph *rest);

/* NULL if the graph has no bundle, or the rest has no drawing, or the numbers grow too long. */
Point *draw_with_bundles(const Graph *graph, DrawRest *draw_rest, const void *context);
