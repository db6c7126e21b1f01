/* Puts the children of a tree in the order of their subtrees' sizes. */
#pragma once

#include "graph/cactus.h"

/* A copy whose vertices list their edges in that order, the smallest subtree first. */
Graph *graph_ladderized(const Graph *graph, const Cactus *forest);
