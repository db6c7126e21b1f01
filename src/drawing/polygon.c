#include "drawing/polygon.h"

#include "base/array.h"

#include <stdlib.h>

double polygon_area(const Spot *corners, int count)
{
    double twice = 0;
    for (int i = 2; i < count; i++)
        twice += spot_cross(spot_sub(corners[i - 1], corners[0]), spot_sub(corners[i], corners[0]));
    return twice / 2;
}

double polygon_gap(const Spot *corners, int count, Spot spot)
{
    double gap = INFINITY;
    bool is_inside = false;
    for (int i = 0; i < count; i++) {
        Spot from = corners[i ? i - 1 : count - 1], to = corners[i];
        gap = fmin(gap, distance_to_segment(spot, from, to));
        if ((from.y > spot.y) != (to.y > spot.y))
            is_inside ^= spot.x < from.x + (to.x - from.x) * (spot.y - from.y) / (to.y - from.y);
    }
    return is_inside ? -gap : gap;
}

static int compare_spots(const void *a, const void *b)
{
    const Spot *first = a, *second = b;
    if (first->x != second->x)
        return first->x > second->x ? 1 : -1;
    return (first->y > second->y) - (first->y < second->y);
}

/* Andrew's monotone chain: the lower half from the left, and then the upper from the right. */
GArray *convex_hull(const Spot *spots, int count)
{
    g_autofree Spot *sorted = g_memdup2(spots, (size_t)count * sizeof *spots);
    qsort(sorted, (size_t)count, sizeof *sorted, compare_spots);
    GArray *hull = ARRAY_OF(Spot);
    for (int half = 0; half < 2; half++) {
        guint start = hull->len;
        for (int i = 0; i < count; i++) {
            Spot next = sorted[half ? count - 1 - i : i];
            while (hull->len >= start + 2) {
                const Spot *last = ITEMS(hull, Spot) + hull->len - 1;
                if (spot_cross(spot_sub(*last, last[-1]), spot_sub(next, *last)) > 0)
                    break;
                g_array_set_size(hull, hull->len - 1);
            }
            g_array_append_val(hull, next);
        }
        g_array_set_size(hull, MAX(1, hull->len - 1));
    }
    return hull;
}
