/* An embedding that a program gives. */
#pragma once

#include "graph/graph.h"

/* Checks it, and makes it a wish of the finished graph. `orders` has NULL or a GArray of int for
 * the first vertices: their neighbours, clockwise. */
bool graph_bind_embedding(Graph *graph, const GPtrArray *orders, GError **error);
