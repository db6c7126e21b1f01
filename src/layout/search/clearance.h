/* How near points and edges come to each other, for all searches. Their coordinates are small
 * enough for products in 64 bits, which is quicker than drawing/geometry.h; the verifier has the
 * last word. */
#pragma once

#include "drawing/geometry.h"

static inline int64_t small_cross(Point a, Point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline int64_t small_dot(Point a, Point b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive if c lies left of the line from a to b, and negative if right. */
static inline int64_t turn_of(Point a, Point b, Point c)
{
    return small_cross(point_sub(b, a), point_sub(c, a));
}

static inline bool are_opposite(int64_t a, int64_t b)
{
    return (a < 0 && b > 0) || (a > 0 && b < 0);
}

/* Whether the segments from a to b and from c to d meet in one point that is inside both. */
static inline bool small_segments_cross(Point a, Point b, Point c, Point d)
{
    return are_opposite(turn_of(a, b, c), turn_of(a, b, d)) &&
           are_opposite(turn_of(c, d, a), turn_of(c, d, b));
}

/* Exactly 0 for a point of the segment. */
static inline double squared_gap(Point point, Point from, Point to)
{
    Point along = point_sub(to, from), offset = point_sub(point, from);
    int64_t progress = small_dot(offset, along), squared_length = small_dot(along, along);
    if (progress > 0 && progress < squared_length) {
        double across = (double)small_cross(along, offset);
        return across * across / (double)squared_length;
    }
    offset = progress > 0 ? point_sub(point, to) : offset;
    return (double)small_dot(offset, offset);
}

static inline bool is_too_near(Point point, Point from, Point to, double clearance)
{
    double gap = squared_gap(point, from, to);
    return gap == 0 || gap < clearance * clearance;
}

/* The same for a clearance of one unit, where no division is needed: beyond the ends of a segment,
 * every grid point is that far away. */
static inline bool is_within_a_unit(Point point, Point from, Point to)
{
    Point along = point_sub(to, from), offset = point_sub(point, from);
    int64_t across = small_cross(along, offset), squared_length = small_dot(along, along);
    int64_t progress = small_dot(offset, along);
    return across * across < squared_length && progress >= 0 && progress <= squared_length;
}
