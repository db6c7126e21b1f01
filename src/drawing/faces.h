/* The faces of a valid drawing. Each component has its own, as if it were alone. */
#pragma once

#include "drawing/spot.h"
#include "graph/plane.h"

/* Exact. */
Plane *plane_of_points(const Graph *graph, const Point *at);
bool face_is_outer(const Plane *plane, const Point *at, int face);

/* Of int: its vertices in order, with the face on the left. A cut vertex may come twice. */
GArray *face_vertices(const Plane *plane, int face);

/* Per vertex: whether it can be reached from far away without crossing an edge. O(n) for each
 * component. */
bool *find_outer_vertices(const Graph *graph, const Point *at);
