/* Any drawing without levels, with text. The graph is spread on the page with real
 * coordinates, and then snapped to a grid so fine that no vertex moves by more than a few points.
 */
#include "layout/layouts.h"

#include "base/array.h"
#include "layout/lettered/spread.h"
#include "layout/search/driver.h"
#include "layout/sketch/courses.h"

/* In points: how far a vertex may move at first. Each failure widens that. */
static const double FIRST_LEEWAY = 2, WIDENING = 1.5;
enum { WIDENINGS = 5, MANY_VERTICES = 100 };
/* Grid steps per point on the coarsest grid that is tried, and the growth from grid to grid. */
static const double COARSEST = 0.7, GROWTH = 1.35;
/* The longest edge on the finest grid, with and without lengths on show. */
static const double LONGEST_SHOWN = 960, LONGEST_UNSHOWN = 8000;
static const PlaceWeights SNAPPING_WEIGHTS = {.drift = 3, .strain = 1, .slant = 0.02, .stray = 0.1};
static const double KEPT_CLEARANCE = 0.6;

typedef struct {
    const Pose *pose;
    Ascent ascent;
} Snapping;

static Find attempt_near_spread(Attempt *attempt)
{
    const Snapping *snapping = attempt->context;
    int n = snapping->pose->graph->vertex_count;
    g_autofree double *leeway = NEW_ARRAY(double, n);

    for (int v = 0; v < n; v++)
        leeway[v] = FIRST_LEEWAY * pow(WIDENING, attempt->failed_rounds);
    Limits limits = {.ascent = snapping->ascent};
    limits.ascent.leeway = leeway;
    return snap_pose(attempt, snapping->pose, limits);
}

/* All drawings are within a few points of the spread, so the coarsest wins. */
static Rating rate_by_side(const void *criteria G_GNUC_UNUSED, const Pose *pose, const Point *at)
{
    return (Rating){.score = (double)longer_side_of(at, pose->graph->vertex_count)};
}

static Ascent plan_ascent(const Graph *graph, const Spot *sketch, bool shows_lengths)
{
    double side = rect_longer_side(rect_of_spots(sketch, graph->vertex_count)), longest = 1;
    for (int e = 0; e < graph->edge_count; e++)
        longest = fmax(
            longest, spot_distance(sketch[graph->edges[e].source], sketch[graph->edges[e].target]));
    double finest = fmin((shows_lengths ? LONGEST_SHOWN : LONGEST_UNSHOWN) / longest,
                         LONGEST_UNSHOWN / FIRST_LEEWAY / 50);
    /* Coarse grids take long to rule out in a large graph, whose numbers nobody reads. */
    static const double large_coarsest = 5;
    double coarsest =
        graph->vertex_count > MANY_VERTICES && !shows_lengths ? large_coarsest : COARSEST;
    return (Ascent){.kept_clearance = KEPT_CLEARANCE,
                    .first_side = side * fmin(coarsest, finest),
                    .last_side = side * finest,
                    .growth = GROWTH,
                    .weights = SNAPPING_WEIGHTS};
}

static bool is_mostly_square(const Drawing *drawing)
{
    static const double most_slanted_share = 0.2;
    const Graph *graph = drawing->graph;
    int slanted = 0;
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        Point step = point_sub(drawing->at[edge->source], drawing->at[edge->target]);
        slanted += step.x && step.y;
    }
    return slanted <= most_slanted_share * graph->edge_count;
}

/* A spread that has kept its shape has its mirrors exactly. Its level edges are nearly so, but text
 * bends the rows of a lattice, which are straightened again. */
static Pose *pose_of_spread(const Request *request, const Spot *sketch)
{
    static const double nearly_level = 0.05, bent_row = 1;
    Pose *pose = pose_new(request->graph, sketch);
    if (!request->lettering->keeps_shape)
        return pose;
    pose_add_mirror(pose, SYMMETRY_FLIP_X, FIRST_LEEWAY);
    pose_add_mirror(pose, SYMMETRY_FLIP_Y, FIRST_LEEWAY);
    if (!is_mostly_square(request->plain) || !pose_align(pose, bent_row, INFINITY))
        pose_align(pose, nearly_level, FIRST_LEEWAY);
    return pose;
}

static bool snap_spread(const Request *request, const Spot *sketch, Lanes *lanes, Drawing *drawing)
{
    static const double most_work = 8e8;
    g_autoptr(Pose) pose = pose_of_spread(request, sketch);
    Snapping snapping = {pose,
                         plan_ascent(request->graph, sketch, request->lettering->shows_lengths)};
    /* In a cactus, little depends on any one choice. */
    if (request->cactus && request->graph->vertex_count > MANY_VERTICES)
        snapping.ascent.method = METHOD_BACKTRACK;
    /* A round is a single attempt in each lane. */
    Search search = {.judge = {.graph = request->graph, .rate = rate_by_side},
                     .budget = {.round_work = 1,
                                .most_work = work_at_effort(&request->settings, most_work),
                                .most_rounds = WIDENINGS},
                     .context = &snapping,
                     .attempt = attempt_near_spread};
    search_run(&search, lanes);
    g_auto(Find) best = search.best;
    if (best.at)
        SWAP(Point *, drawing->at, best.at);
    return best.at != NULL;
}

bool lettered_draw(const Request *request, Drawing *drawing, GError **error)
{
    int n = request->graph->vertex_count;
    LayoutSettings settings = request->settings;
    settings.seed += request->lettering->attempt;
    g_auto(Lanes) lanes;
    lanes_init(&lanes, &settings);
    g_auto(Spread) spread = spread_new(request, &lanes.lane[0]);
    if (!spread.at || !snap_spread(request, spread.at, &lanes, drawing))
        return fail(error, ERROR_DRAWING, "no drawing with room for the text was found");
    drawing->text.unit =
        rect_longer_side(rect_of_spots(spread.at, n)) / (double)drawing_longer_side(drawing);
    drawing->text.offsets = g_steal_pointer(&spread.offsets);
    return true;
}
