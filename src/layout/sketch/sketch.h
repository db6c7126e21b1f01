/* A sketch is a straight-line drawing with real coordinates in which nothing touches, and edges
 * cross only if the graph allows that: an array with a Spot for each vertex. These functions
 * measure one. */
#pragma once

#include "drawing/spot.h"
#include "drawing/verify.h"
#include "graph/plane.h"

Spot *sketch_copy(const Spot *at, int count);
Spot *sketch_of_points(const Point *at, int count);

Spot sketch_centroid(const Spot *at, int count);

/* Moves the centroid to the origin. */
void sketch_centre(Spot *at, int count);

/* What keeps the spots from being a sketch, if anything does. O(n log n). */
Fault sketch_fault(const Graph *graph, const Spot *at);

static inline bool sketch_edges_cross(const Graph *graph, const Spot *at, int first, int second)
{
    Edge a = graph->edges[first], b = graph->edges[second];
    return spot_segments_cross(at[a.source], at[a.target], at[b.source], at[b.target]);
}

/* The order of the edges around each vertex. */
Plane *sketch_plane(const Graph *graph, const Spot *at);

/* Of a connected graph with an edge; `plane` is that of the sketch. */
int sketch_outer_face(const Plane *plane, const Spot *at);

/* The angle from the dart to the next one counter-clockwise; a full turn at a leaf. */
double sketch_angle(const Plane *plane, const Spot *at, int dart);

/* 1 without edges. */
double sketch_mean_edge(const Graph *graph, const Spot *at);

/* The clearance of each vertex: its distance from the nearest other vertex, or edge that does not
 * end at it; but no more than `most`. Returns the least. `clearance` may be NULL. */
double sketch_clearance(const Graph *graph, const Spot *at, double most, double *clearance);

/* The least clearance over the longer side. The graph has an edge. */
double sketch_roominess(const Graph *graph, const Spot *at);

/* The sketch at the shift and scale that bring it nearest to the drawing. */
Spot *sketch_fitted(const Spot *sketch, const Point *drawing, int count);
Spot *sketch_fitted_to(const Spot *sketch, const Spot *goal, int count);

/* The farthest that a vertex of the drawing is from that fitted sketch, over its longer side. */
double sketch_drift(const Spot *sketch, const Point *drawing, int count);

/* The sine of the largest angle between an edge of one sketch and that of the other; 1 from a
 * quarter turn on. */
double sketch_largest_turn(const Graph *graph, const Spot *first, const Spot *second);

/* Whether two sketches have the same order of edges around each vertex, the same outer faces, and
 * each component in the same face of the others. Where edges may cross, the same pairs do so
 * instead. `plane` is that of the first. */
bool sketches_agree(const Plane *plane, const Spot *first, const Spot *second);
