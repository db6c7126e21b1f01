#include "drawing/polygon.h"

Rect polygon_bounds(const Spot *corners, int count)
{
    Rect bounds = {corners[0], corners[0]};
    for (int i = 1; i < count; i++)
        bounds = rect_including(bounds, corners[i]);
    return bounds;
}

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
