/* The search for a drawing near a sketch. */
#pragma once

#include "layout/request.h"

/* Returns the fewest bad edges of any attempt, as for describe_nearest_miss. If that is 0, `at` has
 * the drawing. With `keeps_falls`, each edge that leads down still does. */
int snap_sketch(const Request *request, const Spot *sketch, bool keeps_falls, Point *at);
