#include "drawing/lettering.h"

Spot compass_direction(int index)
{
    return heading_at(2 * G_PI * index / COMPASS);
}

double edge_share(int index)
{
    static const double shares[EDGE_SHARES] = {0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.88, 0.12};
    return shares[index];
}

Spot lean_towards(Spot direction)
{
    /* Text is wide, so it leaves the middle sooner sideways than upwards. */
    static const double sideways = 2.7, upwards = 1.45;
    Spot lean = {CLAMP(direction.x * sideways, -1, 1), CLAMP(direction.y * upwards, -1, 1)};
    if (fabs(lean.x) < 1)
        lean.y = copysign(1, direction.y);
    return lean;
}

Spot offset_beside_vertex(Spot size, Spot direction, double distance)
{
    Spot lean = lean_towards(direction);
    return spot_along((Spot){lean.x * size.x / 2, lean.y * size.y / 2}, direction, distance);
}

Spot offset_beside_edge(Spot size, Spot normal, double distance)
{
    return spot_scale(normal, distance + (fabs(normal.x) * size.x + fabs(normal.y) * size.y) / 2);
}
