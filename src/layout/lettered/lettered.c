/* `compact` and `planar` with text. The graph is spread on the page with real coordinates, and then
 * snapped to a grid so fine that no vertex moves by more than a few points. */
#include "layout/layouts.h"
#include "layout/lettered/spread.h"
#include "layout/search/ascent.h"
#include "layout/sketch/sketch.h"

#include "base/array.h"

/* In points: how far a vertex may move at first. Each failure widens that. */
static const double FIRST_LEEWAY = 2, WIDENING = 1.5;
enum { WIDENINGS = 5 };
/* Grid steps per point on the coarsest grid that is tried, and the growth from grid to grid. */
static const double COARSEST = 0.7, GROWTH = 1.35;
/* The longest edge on the finest grid, with and without lengths on show. */
static const double LONGEST_SHOWN = 960, LONGEST_UNSHOWN = 8000;
/* Work for each grid. */
static const double LEAST_PATIENCE = 1e5, PATIENCE_PER_VERTEX = 2e4;
static const Taste SNAPPING_TASTE = {.drift = 3, .strain = 1, .slant = 0.02};
static const double KEPT_CLEARANCE = 0.6;

typedef struct {
    const Pose *pose;
    Ascent ascent;
    Point *at[LANE_COUNT];
    bool is_found[LANE_COUNT];
} Snapping;

static void snap_in_lane(void *context, Lane *lane)
{
    Snapping *snapping = context;
    Ascent ascent = snapping->ascent;
    ascent.method = lane->index ? METHOD_REPAIR : METHOD_BACKTRACK;
    snapping->is_found[lane->index] =
        ascend(&ascent, snapping->pose, lane, snapping->at[lane->index]) == 0;
}

static Ascent plan_ascent(const Graph *graph, const Spot *sketch, bool shows_lengths)
{
    double side = rect_longer_side(sketch_bounds(sketch, graph->vertex_count)), longest = 1;
    for (int e = 0; e < graph->edge_count; e++)
        longest = fmax(
            longest, spot_distance(sketch[graph->edges[e].source], sketch[graph->edges[e].target]));
    double finest = fmin((shows_lengths ? LONGEST_SHOWN : LONGEST_UNSHOWN) / longest,
                         LONGEST_UNSHOWN / FIRST_LEEWAY / 50);
    return (Ascent){.kept_clearance = KEPT_CLEARANCE,
                    .first_side = side * fmin(COARSEST, finest),
                    .last_side = side * finest,
                    .growth = GROWTH,
                    .patience =
                        (int64_t)(LEAST_PATIENCE + PATIENCE_PER_VERTEX * graph->vertex_count),
                    .taste = SNAPPING_TASTE};
}

/* Takes the coarser of the lanes' drawings. */
static bool snap_spread(const LayoutPlan *plan, const Spot *sketch, Lanes *lanes, Drawing *drawing)
{
    int n = plan->graph->vertex_count;
    g_autoptr(Pose) pose = pose_new(plan->graph, sketch);
    g_autofree double *leeway = NEW_ARRAY(double, n);
    g_autofree Point *first = NEW_ARRAY(Point, n), *second = NEW_ARRAY(Point, n);
    Snapping snapping = {pose,
                         plan_ascent(plan->graph, sketch, plan->lettering->shows_lengths),
                         {first, second},
                         {false, false}};
    snapping.ascent.leeway = leeway;
    for (int widening = 0; widening < WIDENINGS; widening++) {
        for (int v = 0; v < n; v++)
            leeway[v] = FIRST_LEEWAY * pow(WIDENING, widening);
        lanes_run(lanes, snap_in_lane, &snapping);
        if (!snapping.is_found[0] && !snapping.is_found[1])
            continue;
        bool takes_second =
            !snapping.is_found[0] ||
            (snapping.is_found[1] && longer_side_of(second, n) < longer_side_of(first, n));
        for (int v = 0; v < n; v++)
            drawing->at[v] = snapping.at[takes_second][v];
        return true;
    }
    return false;
}

bool lettered_draw(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    static const double most_work = 4e8;
    const Graph *graph = plan->graph;
    int n = graph->vertex_count;
    LayoutOptions options = *plan->options;
    options.seed += plan->lettering->attempt;
    g_auto(Lanes) lanes;
    lanes_init(&lanes, &options);
    lanes_allow(&lanes, work_at_effort(&options, most_work));
    /* The faces of a cactus's plain drawing serve a small grid, not the eye. */
    bool keeps_faces = !plan->cactus && plan->lettering->attempt % 2 == 0;
    g_autofree Spot *start = keeps_faces ? sketch_of_points(plan->plain->at, n) : NULL;
    g_auto(Spread) spread = spread_new(graph, plan->lettering, start, &lanes.lane[0]);
    if (!spread.at || !snap_spread(plan, spread.at, &lanes, drawing))
        return fail(error, ERROR_DRAWING, "no drawing with room for the text was found");
    drawing->text.unit =
        rect_longer_side(sketch_bounds(spread.at, n)) / (double)drawing_longer_side(drawing);
    drawing->text.offsets = g_steal_pointer(&spread.offsets);
    return true;
}
