/* `balanced` for a graph that needs crossings or inexact lengths. Each component gets a sketch, and
 * that is snapped. Where no exact drawing is near it, lengths give way if they may; else the
 * vertices go onto a circle, where all distances are integers. */
#include "layout/layouts.h"

#include "base/array.h"
#include "base/sort.h"
#include "drawing/verify.h"
#include "layout/circle.h"
#include "layout/packing/match.h"
#include "layout/search/hope.h"
#include "layout/sketch/maker.h"
#include "layout/sketch/sketch.h"
#include "layout/snap/inexact.h"
#include "layout/snap/snap.h"
#include "layout/tangled/ring.h"
#include "layout/tangled/untangle.h"
#include "layout/wishes/wishes.h"

#include <string.h>

/* A table of all distances is made for a component. */
enum { MOST_VERTICES = 2000 };

static int *order_around_centre(const Spot *at, int count)
{
    static const double key_steps = 1e9;
    g_autofree Keyed *turns = NEW_ARRAY(Keyed, count);
    int *order = NEW_ARRAY(int, count);
    for (int v = 0; v < count; v++)
        turns[v] = (Keyed){(uint64_t)(key_steps * (G_PI + atan2(at[v].x, at[v].y))), v};
    sort_keyed(turns, count);
    for (int i = 0; i < count; i++)
        order[i] = turns[i].index;
    return order;
}

/* Each of these returns the name of its method, or NULL. */
static const char *draw_crossed(const Request *request, Lane *lane, Point *at, GError **error)
{
    /* Our own sketch is not worth the patience that an author's is. */
    static const double patience = 0.25;
    const Graph *graph = request->graph;
    int n = graph->vertex_count;
    Tangle tangle = untangle(request, lane);
    g_autofree Spot *sketch = tangle.at;
    g_autofree char *hopelessness = describe_hopelessness(graph, &request->settings, false);
    Request brief = *request;
    brief.patience = patience;
    if (!tangle.is_polygon && isfinite(tangle.cost)) {
        if (!hopelessness && snap_sketch(&brief, sketch, false, at) == 0)
            return "few crossings";
        if (may_be_inexact(request) && snap_inexactly(request, sketch, false, at))
            return "few crossings, inexact";
    }
    g_autofree int *order = tangle.is_polygon ? order_around_centre(sketch, n)
                                              : order_with_few_crossings(graph, &request->settings);
    return !place_on_circle(order, n, request_top(request), at, error) ? NULL
           : tangle.is_polygon                                         ? "polygon"
                                                                       : "on a circle";
}

/* Of several sketches, the roomiest. */
static const char *draw_plane_inexactly(const Request *request, Lane *lane, Point *at,
                                        GError **error)
{
    enum { MOST_SKETCHES = 8 };
    static const double work = 3e8;
    g_autoptr(Stress) stress = stress_new(request->graph);
    g_autofree Spot *best = NULL;
    double most = 0;
    int64_t end = lane->work + work_at_effort(&request->settings, work);
    for (int i = 0; i < MOST_SKETCHES && (!best || lane_is_before(lane, end)); i++) {
        SketchStyle style = {.variety = i ? random_unit(&lane->random) : 0,
                             .is_for_the_eye = i % 2 == 0};
        g_autofree Spot *sketch = make_sketch(request, stress, style, lane);
        bool is_sound = !sketch_fault(request->graph, sketch).kind &&
                        isfinite(cost_of_wishes_in_sketch(request, sketch));
        double roominess = is_sound ? sketch_roominess(request->graph, sketch) : 0;
        if (roominess > most)
            SWAP(Spot *, best, sketch);
        most = fmax(most, roominess);
    }
    if (best && snap_inexactly(request, best, request_has(request, WISH_ROOT), at))
        return "inexact";
    fail(error, ERROR_GAVE_UP,
         "no sketch of this graph was found that a grid within reach can show");
    return NULL;
}

/* `has_failed` says that `balanced` has had its full time with it. */
static const char *draw_part(Request *request, bool has_failed, Lane *lane, Point *at,
                             GError **error)
{
    Graph *graph = request->graph;
    graph->may_cross = !graph_is_planar(graph);
    if (!graph->may_cross && !has_failed) {
        g_autoptr(Drawing) exact = blank_drawing(request, "balanced");
        if (balanced_draw(request, exact, may_be_inexact(request) ? NULL : error)) {
            memcpy(at, exact->at, (size_t)graph->vertex_count * sizeof *at);
            return "planar components";
        }
        if (!may_be_inexact(request))
            return NULL;
    }
    if (!graph->may_cross)
        return draw_plane_inexactly(request, lane, at, error);
    if (graph->vertex_count <= MOST_VERTICES && graph->edge_count <= MOST_CROSSED)
        return draw_crossed(request, lane, at, error);
    fail(error, ERROR_DRAWING,
         "a component that is not planar may have at most %d vertices and %d edges", MOST_VERTICES,
         MOST_CROSSED);
    return NULL;
}

bool tangled_draw(const Request *request, Drawing *drawing, GError **error)
{
    g_auto(Components) components = request_split(request);
    Lane lane = {.random = {mix_bits((uint64_t)request->settings.seed)},
                 .cancelled = request->settings.cancelled};
    for (int p = 0; p < components.parts.count; p++) {
        Request *own = &components.requests[p];
        g_autofree Point *at = NEW_ARRAY(Point, own->graph->vertex_count);
        const char *method = draw_part(own, components.parts.count == 1, &lane, at, error);
        if (!method)
            return false;
        drawing_add_method(drawing, method);
        for (int v = 0; v < own->graph->vertex_count; v++)
            drawing->at[part_members(&components.parts, p)[v]] = at[v];
    }
    return pack_at_one_length(&components, false, request->settings.aspect, drawing->at) ||
           fail_overflow(error, drawing->layout);
}
