/* Right triangles with integer sides that share one leg, their height. The spread of a triangle is
 * asinh(other leg / height). Of two that stand on each other, the corner of one is about the height
 * times the difference of their spreads away from the hypotenuse of the other. */
#pragma once

#include "drawing/geometry.h"

/* Of int64_t, in no order: the numbers up to `most` that have the most divisors for their size. */
GArray *list_rich_numbers(int64_t most);

typedef struct {
    int64_t length;
    double spread;
} TriangleLeg;

/* Of TriangleLeg, the shortest first: the other legs, up to this spread. */
GArray *list_legs(int64_t height, double most_spread);

typedef struct {
    int count;
    double most_spread;
    double first_share; /* of a gap, that the first one keeps from 0 */
} LegLimits;

/* Chooses the legs so that the least gap between their spreads is as wide as can be, and returns
 * it; 0 if there are too few. */
double choose_legs(const GArray *legs, LegLimits limits, int64_t *chosen);
