/* Moves the vertices of an author's sketch a little, so that it becomes a valid drawing. */
#pragma once

#include "drawing/spot.h"
#include "layout/layout.h"

/* Without --tolerance, no vertex moves farther than this share of the longer side. */
#define WIDEST_TOLERANCE 0.145

/* `share` is that of the usual work before it gives up. Returns the fewest bad edges of any
 * attempt, as for describe_nearest_miss. If that is 0, `at` has the drawing. */
int snap_sketch(const LayoutPlan *plan, const Spot *sketch, double share, Point *at);
