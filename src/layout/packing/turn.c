#include "layout/packing/turn.h"

#include "layout/sketch/isometries.h"
#include "layout/sketch/sketch.h"
#include "layout/wishes/each.h"

static void transform(Point *at, int count, Symmetry symmetry)
{
    for (int v = 0; v < count; v++)
        at[v] = symmetry_apply(symmetry, at[v]);
}

/* With two mirrors, either axis may be upright. */
bool stand_up(const Graph *graph, Point *at)
{
    int n = graph->vertex_count;
    reduce_drawing(at, n, true);
    if (n < 2 || n > MOST_SYMMETRIC_VERTICES)
        return false;
    g_autofree Spot *spots = sketch_of_points(at, n);
    g_auto(Isometries) shown = isometries_shown(graph, spots);
    bool is_mirrored = shown.reflected && shown.order % 2;
    if (is_mirrored && fabs(shown.across.y) > fabs(shown.across.x))
        transform(at, n, SYMMETRY_SWAP);
    return is_mirrored;
}

void turn_component(const Request *request, bool is_mirrored, Point *at)
{
    static const double tolerated_by_mirror = 1.5;
    int n = request->graph->vertex_count, strays;
    int hanging = find_hanging_symmetry(request, at, &strays);
    if (hanging >= 0) {
        transform(at, n, (Symmetry)hanging);
        return;
    }
    double aspect = request->settings.aspect;
    Spot size = spot_of(box_size(box_of_points(at, n)));
    double misfit = aspect >= 1 ? size.y / fmax(size.x, 1) : size.x / fmax(size.y, 1);
    if (misfit > (is_mirrored && aspect == 1 ? tolerated_by_mirror : 1))
        transform(at, n, SYMMETRY_SWAP);
    Box box = box_of_points(at, n);
    int on_top = 0, on_bottom = 0;
    for (int v = 0; v < n; v++) {
        on_top += at[v].y == box.max.y;
        on_bottom += at[v].y == box.min.y;
    }
    if (on_top > on_bottom)
        transform(at, n, SYMMETRY_FLIP_Y);
}
