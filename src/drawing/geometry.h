/* Exact geometry on the integer grid. With coordinates within COORDINATE_LIMIT, differences fit 64
 * bits and their products 128. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

__extension__ typedef __int128 Wide;

#define COORDINATE_LIMIT (INT64_C(1) << 61)
/* JavaScript and many other readers hold numbers as doubles, and so integers only up to here. */
#define EXACT_IN_DOUBLES (INT64_C(1) << 53)

typedef struct {
    int64_t x, y;
} Point;

/* Closed on all sides. */
typedef struct {
    Point min, max;
} Box;

static inline Point point_add(Point a, Point b)
{
    return (Point){a.x + b.x, a.y + b.y};
}

static inline Point point_sub(Point a, Point b)
{
    return (Point){a.x - b.x, a.y - b.y};
}

static inline Point point_scale(Point a, int64_t factor)
{
    return (Point){a.x * factor, a.y * factor};
}

static inline bool point_equal(Point a, Point b)
{
    return a.x == b.x && a.y == b.y;
}

/* The larger of |x| and |y|. */
static inline int64_t point_reach(Point a)
{
    return MAX(ABS(a.x), ABS(a.y));
}

static inline Wide cross(Point a, Point b)
{
    return (Wide)a.x * b.y - (Wide)a.y * b.x;
}

static inline Wide dot(Point a, Point b)
{
    return (Wide)a.x * b.x + (Wide)a.y * b.y;
}

/* 1 if c lies left of the line from a to b, -1 if right, 0 if on it. */
static inline int side(Point a, Point b, Point c)
{
    Wide turn = cross(point_sub(b, a), point_sub(c, a));
    return (turn > 0) - (turn < 0);
}

/* Or straight to the left: so it is true of either a vector or its opposite. */
static inline bool points_down(Point step)
{
    return step.y < 0 || (step.y == 0 && step.x < 0);
}

/* Orders vectors counter-clockwise from pointing right. */
static inline int compare_angles(Point a, Point b)
{
    if (points_down(a) != points_down(b))
        return points_down(a) ? 1 : -1;
    return -side((Point){0, 0}, a, b);
}

/* As complex numbers. */
static inline Point point_times(Point a, Point b)
{
    return (Point){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

/* Whether the segments meet in one point that is inside both. */
static inline bool segments_cross(Point a, Point b, Point c, Point d)
{
    return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/* Sets *sum to base + factor * step; false if that leaves the coordinate range. */
bool point_step(Point base, Point step, int64_t factor, Point *sum);

/* The root of a perfect square; -1 for any other number. */
int64_t exact_root(Wide square);

/* The length of a vector if it is an integer, else -1. */
static inline int64_t integer_length(Point vector)
{
    return vector.x && vector.y ? exact_root(dot(vector, vector)) : point_reach(vector);
}

int64_t gcd(int64_t a, int64_t b);

static inline Box box_including(Box box, Point point)
{
    return (Box){{MIN(box.min.x, point.x), MIN(box.min.y, point.y)},
                 {MAX(box.max.x, point.x), MAX(box.max.y, point.y)}};
}

static inline bool boxes_touch(Box a, Box b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline Box box_union(Box a, Box b)
{
    return (Box){{MIN(a.min.x, b.min.x), MIN(a.min.y, b.min.y)},
                 {MAX(a.max.x, b.max.x), MAX(a.max.y, b.max.y)}};
}

static inline Box box_between(Point a, Point b)
{
    return box_including((Box){a, a}, b);
}

static inline bool box_holds(Box box, Point point)
{
    return point.x >= box.min.x && point.x <= box.max.x && point.y >= box.min.y &&
           point.y <= box.max.y;
}

/* It is empty, with a minimum beyond its maximum, if they do not meet. */
static inline Box box_overlap(Box a, Box b)
{
    return (Box){{MAX(a.min.x, b.min.x), MAX(a.min.y, b.min.y)},
                 {MIN(a.max.x, b.max.x), MIN(a.max.y, b.max.y)}};
}

static inline Point box_size(Box box)
{
    return point_sub(box.max, box.min);
}

/* The box of no points is the origin. */
Box box_of_points(const Point *points, int count);

static inline int64_t longer_side_of(const Point *points, int count)
{
    return point_reach(box_size(box_of_points(points, count)));
}

/* Divides a drawing by the largest number that keeps it on the grid. The origin stays where it is,
 * unless `may_shift`. */
void reduce_drawing(Point *at, int count, bool may_shift);

/* One of the eight symmetries of the grid: swap the axes, then negate x, then negate y. */
typedef uint8_t Symmetry;
enum { SYMMETRY_FLIP_X = 1, SYMMETRY_FLIP_Y = 2, SYMMETRY_SWAP = 4, SYMMETRY_COUNT = 8 };

/* Searches apply random symmetries, so this has no branch to mispredict. */
static inline Point symmetry_apply(Symmetry symmetry, Point a)
{
    int64_t swapped = (a.x ^ a.y) & -(int64_t)(symmetry / SYMMETRY_SWAP);
    int64_t x_sign = 1 - 2 * (symmetry & SYMMETRY_FLIP_X),
            y_sign = 1 - (symmetry & SYMMETRY_FLIP_Y);
    return (Point){(a.x ^ swapped) * x_sign, (a.y ^ swapped) * y_sign};
}

/* The symmetry that applies `inner` and then `outer`. */
static inline Symmetry symmetry_compose(Symmetry outer, Symmetry inner)
{
    if (outer & SYMMETRY_SWAP)
        inner = (Symmetry)((inner & SYMMETRY_SWAP) | (inner & SYMMETRY_FLIP_X) << 1 |
                           (inner & SYMMETRY_FLIP_Y) >> 1);
    return outer ^ inner;
}

/* Only the quarter turns are not their own inverse. */
static inline Symmetry symmetry_inverse(Symmetry symmetry)
{
    return symmetry_compose(symmetry, symmetry) ^ symmetry;
}

/* Counter-clockwise. */
static inline Point quarter_turns(Point a, int turns)
{
    for (turns &= 3; turns > 0; turns--)
        a = (Point){-a.y, a.x};
    return a;
}
