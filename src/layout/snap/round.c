#include "layout/snap/round.h"

#include "base/array.h"
#include "layout/circle.h"
#include "layout/sketch/sketch.h"

/* By least squares. The spots have their centroid at the origin. */
static Spot centre_of_circle(const Spot *at, int count)
{
    Spot by_x = {0, 0}, by_y = {0, 0}, by_square = {0, 0};
    for (int v = 0; v < count; v++) {
        by_x = spot_along(by_x, at[v], at[v].x);
        by_y = spot_along(by_y, at[v], at[v].y);
        by_square = spot_along(by_square, at[v], spot_dot(at[v], at[v]) / 2);
    }
    return spot_scale((Spot){spot_cross(by_square, by_y), spot_cross(by_x, by_square)},
                      1 / spot_cross(by_x, by_y));
}

bool snap_to_circle(const Original *original, Point *at)
{
    enum { MOST_VERTICES = 100 };
    const Graph *graph = original->graph;
    int n = graph->vertex_count;
    g_autofree Spot *sketch = sketch_copy(original->sketch, n);
    g_autofree double *turns = NEW_ARRAY(double, n);
    sketch_centre(sketch, n);
    Spot centre = centre_of_circle(sketch, n);
    double nearest = INFINITY, farthest = 0;
    for (int v = 0; v < n; v++) {
        turns[v] = atan2(sketch[v].x - centre.x, sketch[v].y - centre.y);
        nearest = fmin(nearest, spot_distance(sketch[v], centre));
        farthest = fmax(farthest, spot_distance(sketch[v], centre));
    }
    if (n > MOST_VERTICES || !(farthest - nearest <= 2 * original->tolerance * original->side) ||
        !isfinite(nearest) || !place_at_turns(turns, n, at))
        return false;
    g_autofree Spot *spots = sketch_of_points(at, n);
    g_autoptr(Plane) plane = sketch_plane(graph, sketch);
    return sketch_drift(sketch, at, n) <= original->tolerance &&
           sketches_agree(plane, sketch, spots);
}
