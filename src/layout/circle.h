/* Outerplanar graphs on a circle. */
#pragma once

#include "drawing/geometry.h"

/* Points on a circle, all at integer distances from each other, as evenly spread as can be found.
 * They run clockwise from the top. NULL if there are not so many within the coordinate limit. */
Point *circle_points(int count);
