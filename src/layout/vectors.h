/* The vectors of integer length, tabled for a search. A table grows as it is asked for longer ones,
 * and belongs to one thread. */
#pragma once

#include "drawing/geometry.h"

/* No coordinate of a tabled vector is larger. */
enum { LONGEST_SEARCHED = 1 << 16 };

typedef struct VectorTable VectorTable;

VectorTable *vector_table_new(void);
void vector_table_free(VectorTable *table);

/* It lasts until the next question. */
typedef struct {
    const Point *items;
    int count;
    int64_t work; /* that it took to find them */
} PointList;

/* The points of the box at an integer distance from `from`, without that point itself. */
PointList points_around(VectorTable *table, Point from, Box box);

/* The points of the box at integer distances from both; they differ. No coordinate of a point of
 * the box is farther than `reach` from either. Answers are remembered, which pays where the box is
 * large and the reach stays the same. */
PointList points_around_both(VectorTable *table, Point first, Point second, Box box, int64_t reach);

/* The vectors with 0 <= y < x <= reach, shortest first. The symmetries of the grid give all others.
 */
GArray *flat_vectors_by_length(int64_t reach);

/* As integer_length, but quicker; for coordinates below 2^26. */
static inline int64_t small_length(Point step)
{
    int64_t square = step.x * step.x + step.y * step.y,
            root = (int64_t)__builtin_sqrt((double)square);
    return root * root == square ? root : -1;
}

static inline bool has_integer_length(Point step)
{
    return small_length(step) >= 0;
}
