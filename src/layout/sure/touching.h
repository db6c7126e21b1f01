/* The construction for planar 3-trees: triangulations that grow from a triangle by putting each new
 * vertex into a face. */
#pragma once

#include "drawing/geometry.h"
#include "graph/graph.h"

/* NULL if the connected planar graph is no 3-tree, or the numbers grow too long. */
Point *draw_by_touching_circles(const Graph *graph);
