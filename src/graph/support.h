/* In a phylogeny, a number at an inner vertex is the support of the branch above it. */
#pragma once

#include "graph/graph.h"

/* The graph with each such number at the end of its branch that is far from the new root. */
Graph *with_support_for_root(const Graph *graph, int root);

/* Whether the name of an inner vertex is one, such as 98 or 0.7/85. */
bool is_support_value(const char *name);
