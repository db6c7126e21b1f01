#include "drawing/geometry.h"

#include <math.h>

bool point_step(Point base, Point step, int64_t factor, Point *sum)
{
    Wide x = base.x + (Wide)step.x * factor, y = base.y + (Wide)step.y * factor;
    if (ABS(x) > COORDINATE_LIMIT || ABS(y) > COORDINATE_LIMIT)
        return false;
    *sum = (Point){(int64_t)x, (int64_t)y};
    return true;
}

int64_t exact_root(Wide square)
{
    /* Floating point only offers the first guess; integer arithmetic decides. */
    if (square < (Wide)1 << 52) {
        int64_t root = square < 0 ? -1 : (int64_t)(sqrt((double)(int64_t)square) + 0.5);
        return (Wide)root * root == square ? root : -1;
    }
    Wide root = (Wide)sqrt((double)square);
    root = (root + square / root) / 2;
    while (root * root > square)
        root--;
    return root * root == square ? (int64_t)root : -1;
}

int64_t gcd(int64_t a, int64_t b)
{
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return ABS(a);
}

Box box_of_points(const Point *points, int count)
{
    Box box = count ? (Box){points[0], points[0]} : (Box){{0, 0}, {0, 0}};
    for (int i = 1; i < count; i++)
        box = box_including(box, points[i]);
    return box;
}

void reduce_drawing(Point *at, int count, bool may_shift)
{
    Point origin = may_shift && count ? at[0] : (Point){0, 0};
    int64_t divisor = 0;
    for (int v = 0; v < count; v++)
        divisor = gcd(gcd(divisor, at[v].x - origin.x), at[v].y - origin.y);
    for (int v = 0; divisor > 1 && v < count; v++)
        at[v] = (Point){(at[v].x - origin.x) / divisor, (at[v].y - origin.y) / divisor};
}
