/* The input's own coordinates as a sketch, with y up. */
#pragma once

#include "layout/request.h"

/* Without --tolerance, as a share of the longer side: how far a vertex may move from a sketch at
 * first, and at most. */
#define FIRST_TOLERANCE 0.035
#define WIDEST_TOLERANCE 0.145

/* How far it may move where other wishes push it. Pins mean more than a sketch does. */
static inline double allowed_drift(const Request *request)
{
    if (request->settings.tolerance > 0)
        return request->settings.tolerance;
    return request_has(request, WISH_PINS) ? FIRST_TOLERANCE : WIDEST_TOLERANCE;
}

/* A pin is a vertex with coordinates. A graph has pins if two or more are, but not all. */
bool is_pinned(const Graph *graph, int vertex);
bool has_pins(const Graph *graph);

/* False, with an error that names the vertices or edges at fault, unless the spots are a sketch. */
bool check_sketch(const Graph *graph, const Spot *at, GError **error);

/* NULL, with such an error, unless the coordinates are a sketch or sound pins. A vertex that is no
 * pin is at the origin. */
Spot *given_sketch(const Graph *graph, GError **error);

/* Whether edges meet there. All vertices have coordinates. */
bool given_places_cross(const Graph *graph);

/* The spots, but each pinned vertex where its coordinates put it, at the shift and scale that suit
 * the spots best. NULL if coordinates are missing. */
Spot *given_places_near(const Graph *graph, const Spot *spots);

/* False unless the vertex has whole coordinates. */
bool given_point(const Graph *graph, int vertex, Point *point);

/* Whether they are a valid drawing already, which `at` then holds. */
bool given_drawing(const Graph *graph, Point *at);

/* The length in the input's coordinates of one step of the grid, at which the two agree best. */
double unit_of_sketch(const Drawing *drawing);
