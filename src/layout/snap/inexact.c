/* Rounding alone gives a drawing, on a grid that is fine enough. Attempts at other scales then
 * repair as many edges as they can, and a judge weighs what is left against the author's picture.
 */
#include "layout/snap/inexact.h"

#include "base/array.h"
#include "layout/search/driver.h"
#include "layout/sketch/given.h"
#include "layout/sketch/sketch.h"
#include "layout/snap/fidelity.h"

#include <string.h>

/* Beside the judge's other costs, for all edges. One in ten outweighs a lost mirror. */
static const double INEXACT_WEIGHT = 60;
/* The squares of the lengths have to fit 63 bits. */
static const double LARGEST_SIDE = 0x1p30;

static Rating rate_inexact(const void *criteria, const Pose *pose, const Point *at)
{
    const Judge *fidelity = criteria;
    const Graph *graph = fidelity->graph;
    int inexact = 0;
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        inexact += integer_length(point_sub(at[edge->source], at[edge->target])) < 0;
    return (Rating){fidelity->rate(fidelity->criteria, pose, at).score +
                        INEXACT_WEIGHT * inexact / MAX(1, graph->edge_count),
                    false};
}

static bool keeps_all_falls(const Graph *graph, const Spot *sketch, const Point *at)
{
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        double rise = sketch[edge->target].y - sketch[edge->source].y;
        if (rise != 0 && rise * (double)(at[edge->target].y - at[edge->source].y) <= 0)
            return false;
    }
    return true;
}

/* On the coarsest grid on which a step is a small part of the least clearance. */
static bool round_sketch(const Original *original, Point *at)
{
    static const double steps_per_clearance = 8;
    const Graph *graph = original->graph;
    int n = graph->vertex_count;
    g_autoptr(Plane) plane = sketch_plane(graph, original->sketch);
    Spot corner = rect_of_spots(original->sketch, n).min;
    double first =
        fmax(steps_per_clearance / sketch_clearance(graph, original->sketch, original->side, NULL),
             2 / (original->tolerance * original->side));
    for (int doublings = 0;
         ldexp(original->side, doublings - 1) * first <= LARGEST_SIDE || doublings == 0;
         doublings++) {
        double scale = fmin(ldexp(first, doublings), LARGEST_SIDE / original->side);
        for (int v = 0; v < n; v++)
            at[v] = spot_round(spot_scale(spot_sub(original->sketch[v], corner), scale));
        g_autofree Spot *rounded = sketch_of_points(at, n);
        if (!find_contact(at, graph).kind && sketches_agree(plane, original->sketch, rounded) &&
            (!original->keeps_falls || keeps_all_falls(graph, original->sketch, at)))
            return true;
    }
    return false;
}

static Find attempt_inexactly(Attempt *attempt)
{
    /* Coarse grids have the most integer lengths, and multiplying one keeps them. */
    static const double least_fineness = 1.5, most_fineness = 12, least_kept = 0.4, most_kept = 0.7;
    enum { MOST_MULTIPLICATIONS = 4 };
    const Original *original = attempt->context;
    const Graph *graph = original->graph;
    Random *random = &attempt->lane->random;
    const Pose *pose = original->poses[random_below(random, original->pose_count)];
    double tolerance =
        fmin(original->tolerance, FIRST_TOLERANCE * random_log_between(random, 0.7, 2.2));
    double roominess = sketch_clearance(graph, pose->at, original->side, NULL) / original->side;
    g_autofree double *leeway = NEW_ARRAY(double, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++)
        leeway[v] = tolerance * original->side;
    double side =
        random_log_between(random, least_fineness, most_fineness) / fmin(roominess, tolerance);
    Ascent ascent = {.leeway = leeway,
                     .kept_clearance = random_between(random, least_kept, most_kept),
                     .first_side = side,
                     .last_side = side,
                     .growth = 2,
                     .method = METHOD_REPAIR,
                     .patience = attempt_patience(attempt),
                     .rules = {.falls = original->keeps_falls},
                     .multiplications = random_below(random, MOST_MULTIPLICATIONS + 1),
                     .weights = {.drift = 0.5, .strain = 0.3, .turn = 3, .stray = 0.3}};
    g_autofree Point *at = NEW_ARRAY(Point, graph->vertex_count);
    if (ascend(&ascent, pose, attempt->lane, at) > graph->edge_count ||
        find_contact(at, graph).kind)
        return (Find){0};
    g_autofree Spot *spots = sketch_of_points(at, graph->vertex_count);
    g_autoptr(Plane) plane = sketch_plane(graph, original->sketch);
    bool is_true = sketches_agree(plane, original->sketch, spots) &&
                   (!original->keeps_falls || keeps_all_falls(graph, original->sketch, at));
    return is_true ? find_new(attempt->judge, pose, at, attempt->lane) : (Find){0};
}

bool snap_inexactly(const Request *request, const Spot *sketch, bool keeps_falls, Point *at)
{
    /* Per lane, at the default effort. */
    static const double work = 3e8;
    const Graph *graph = request->graph;
    double tolerance =
        request->settings.tolerance > 0 ? request->settings.tolerance : WIDEST_TOLERANCE;
    g_auto(Original) original = original_new(graph, sketch, tolerance);
    original.keeps_falls = keeps_falls;
    if (!round_sketch(&original, at))
        return false;
    Judge fidelity = judge_fidelity(&original);
    g_auto(Lanes) lanes;
    lanes_init(&lanes, &request->settings);
    Search search = {
        .judge = {graph, rate_inexact, &fidelity, fidelity.work},
        .budget = {.round_work = work_at_effort(&request->settings, work), .improving_rounds = 1},
        .context = &original,
        .attempt = attempt_inexactly};
    search.best =
        find_new(&search.judge, original.poses[original.pose_count - 1], at, &lanes.lane[0]);
    search_run(&search, &lanes);
    g_auto(Find) best = search.best;
    if (best.at)
        memcpy(at, best.at, (size_t)graph->vertex_count * sizeof *at);
    return true;
}
