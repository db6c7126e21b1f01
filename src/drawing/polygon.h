/* Polygons with real coordinates. The last corner is joined to the first. */
#pragma once

#include "drawing/spot.h"

/* Positive if it runs counter-clockwise. */
double polygon_area(const Spot *corners, int count);

/* Of Spot: the corners of the convex hull, counter-clockwise. There is a spot. */
GArray *convex_hull(const Spot *spots, int count);

/* The distance from its outline; negative within it. */
double polygon_gap(const Spot *corners, int count, Spot spot);
