/* Geometry with real coordinates: of sketches, and of the page. It never decides validity. */
#pragma once

#include "drawing/geometry.h"

#include <math.h>

#define POINTS_PER_CM (72 / 2.54)
#define POINTS_PER_TEX_POINT (72 / 72.27)

typedef struct {
    double x, y;
} Spot;

typedef struct {
    Spot min, max;
} Rect;

/* Of a grid of square cells: the first and last column and row under a rectangle. */
typedef struct {
    int left, bottom, right, top;
} CellRange;

static inline Spot spot_of(Point point)
{
    return (Spot){(double)point.x, (double)point.y};
}

static inline Point spot_round(Spot spot)
{
    return (Point){llround(spot.x), llround(spot.y)};
}

/* The unit vector at this angle, in radians. */
static inline Spot heading_at(double angle)
{
    return (Spot){cos(angle), sin(angle)};
}

static inline Spot spot_add(Spot a, Spot b)
{
    return (Spot){a.x + b.x, a.y + b.y};
}

static inline Spot spot_sub(Spot a, Spot b)
{
    return (Spot){a.x - b.x, a.y - b.y};
}

static inline Spot spot_scale(Spot a, double factor)
{
    return (Spot){a.x * factor, a.y * factor};
}

static inline Spot spot_along(Spot from, Spot direction, double distance)
{
    return (Spot){from.x + direction.x * distance, from.y + direction.y * distance};
}

static inline double spot_dot(Spot a, Spot b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double spot_cross(Spot a, Spot b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double spot_length(Spot a)
{
    return sqrt(spot_dot(a, a));
}

/* Against the nearer axis: from 0 to 1. */
static inline double slope_to_axis(Spot step)
{
    return fmin(fabs(step.x), fabs(step.y)) / fmax(fabs(step.x), fabs(step.y));
}

/* Of the angle between two vectors. */
static inline double squared_sine(Spot a, Spot b)
{
    return spot_cross(a, b) * spot_cross(a, b) / (spot_dot(a, a) * spot_dot(b, b));
}

static inline Spot spot_at_most(Spot step, double length)
{
    double own = spot_length(step);
    return own > length ? spot_scale(step, length / own) : step;
}

static inline double spot_distance(Spot a, Spot b)
{
    return spot_length(spot_sub(a, b));
}

/* Turns it about the origin so that the unit vector `heading` would come to point right. */
static inline Spot spot_turn_back(Spot a, Spot heading)
{
    return (Spot){spot_dot(heading, a), spot_cross(heading, a)};
}

static inline Spot spot_apply_symmetry(Symmetry symmetry, Spot a)
{
    Spot b = symmetry & SYMMETRY_SWAP ? (Spot){a.y, a.x} : a;
    return (Spot){symmetry & SYMMETRY_FLIP_X ? -b.x : b.x, symmetry & SYMMETRY_FLIP_Y ? -b.y : b.y};
}

/* How far along the segment its point nearest to the spot lies, from 0 to 1. */
static inline double nearest_share(Spot spot, Spot from, Spot to)
{
    Spot along = spot_sub(to, from);
    double share = spot_dot(spot_sub(spot, from), along) / spot_dot(along, along);
    return share > 0 ? MIN(share, 1) : 0;
}

static inline double distance_to_segment(Spot spot, Spot from, Spot to)
{
    return spot_distance(spot, spot_along(from, spot_sub(to, from), nearest_share(spot, from, to)));
}

/* Whether a and b lie on different sides of the line, and neither on it. */
static inline bool line_separates(Spot from, Spot to, Spot a, Spot b)
{
    Spot along = spot_sub(to, from);
    return spot_cross(along, spot_sub(a, from)) * spot_cross(along, spot_sub(b, from)) < 0;
}

/* From a to b, and from c to d. Touching is no crossing. */
static inline bool spot_segments_cross(Spot a, Spot b, Spot c, Spot d)
{
    return line_separates(a, b, c, d) && line_separates(c, d, a, b);
}

static inline Spot rect_size(Rect rect)
{
    return spot_sub(rect.max, rect.min);
}

static inline Spot rect_middle(Rect rect)
{
    return spot_scale(spot_add(rect.min, rect.max), 0.5);
}

/* 0 within it. */
static inline double distance_to_rect(Spot spot, Rect rect)
{
    return hypot(fmax(0, fmax(rect.min.x - spot.x, spot.x - rect.max.x)),
                 fmax(0, fmax(rect.min.y - spot.y, spot.y - rect.max.y)));
}

static inline double rect_longer_side(Rect rect)
{
    return MAX(rect.max.x - rect.min.x, rect.max.y - rect.min.y);
}

static inline Rect rect_around(Spot middle, double half_width, double half_height)
{
    return (Rect){{middle.x - half_width, middle.y - half_height},
                  {middle.x + half_width, middle.y + half_height}};
}

static inline Rect rect_including(Rect rect, Spot spot)
{
    return (Rect){{MIN(rect.min.x, spot.x), MIN(rect.min.y, spot.y)},
                  {MAX(rect.max.x, spot.x), MAX(rect.max.y, spot.y)}};
}

static inline Rect rect_of_spots(const Spot *spots, int count)
{
    Rect bounds = count ? (Rect){spots[0], spots[0]} : (Rect){{0, 0}, {0, 0}};
    for (int i = 1; i < count; i++)
        bounds = rect_including(bounds, spots[i]);
    return bounds;
}

static inline Rect rect_widened(Rect rect, double margin)
{
    return (Rect){{rect.min.x - margin, rect.min.y - margin},
                  {rect.max.x + margin, rect.max.y + margin}};
}

static inline bool rects_meet(Rect a, Rect b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}
