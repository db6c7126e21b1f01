/* Moves the vertices of an author's sketch a little, so that it becomes a valid drawing. */
#pragma once

#include "drawing/spot.h"
#include "layout/layout.h"

/* Without --tolerance, no vertex moves farther than this share of the longer side. */
#define WIDEST_TOLERANCE 0.145

/* For `auto`: a shorter search, if the input has coordinates. False, with a note, if they lead to
 * no drawing. */
bool snap_if_sketched(const LayoutPlan *plan, Point *at);

/* The length in the input's coordinates of one step of the grid, at which the two agree best. */
double unit_of_sketch(const Drawing *drawing);
