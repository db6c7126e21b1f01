/* Rounding alone gives a drawing, on a grid that is fine enough. Attempts at other scales then
 * repair as many edges as they can, and a judge weighs what is left against the author's picture.
 */
#include "layout/snap/inexact.h"

#include "base/array.h"
#include "base/sets.h"
#include "base/sort.h"
#include "layout/search/driver.h"
#include "layout/sketch/given.h"
#include "layout/sketch/sketch.h"
#include "layout/snap/fidelity.h"

#include <string.h>

/* Beside the judge's other costs, for all edges. One in ten outweighs a lost mirror. */
static const double INEXACT_WEIGHT = 150;
/* The squares of the lengths have to fit 63 bits. */
static const double LARGEST_SIDE = 0x1p30;

static int count_inexact(const Graph *graph, const Point *at)
{
    int count = 0;
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        count += integer_length(point_sub(at[edge->source], at[edge->target])) < 0;
    return count;
}

static Rating rate_inexact(const void *criteria, const Pose *pose, const Point *at)
{
    const Judge *fidelity = criteria;
    double share = (double)count_inexact(fidelity->graph, at) / MAX(1, fidelity->graph->edge_count);
    return (Rating){fidelity->rate(fidelity->criteria, pose, at).score + INEXACT_WEIGHT * share,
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

/* Per edge. The vertices are taken away one by one, each time one with the fewest edges left, since
 * each is easy to put back if those are only two. The excused edges are among those beyond two, and
 * first of the vertices that had the most. */
static bool *choose_excused(const Pose *pose, int count, Random *random)
{
    enum { FREE_EDGES = 2, KEY_STEPS = 1000 };
    const Graph *graph = pose->graph;
    int n = graph->vertex_count, surplus = 0;
    g_autofree int *left = NEW_ARRAY(int, n), *order = sets_new(n);
    g_autofree Keyed *edges = NEW_ARRAY(Keyed, graph->edge_count);
    random_shuffle(random, order, n);
    for (int v = 0; v < n; v++)
        left[v] = graph_degree(graph, v);
    for (int done = 0; done < n; done++) {
        for (int i = done + 1; i < n; i++)
            if (left[order[i]] < left[order[done]])
                SWAP(int, order[i], order[done]);
        int v = order[done], degree = graph_degree(graph, v), first = random_below(random, degree);
        for (int k = 0; k < degree; k++) {
            int edge = graph->incident[graph->first[v] + (first + k) % degree],
                other = graph_other_end(graph, edge, v);
            if (left[other] < 0)
                continue;
            if (left[v] > FREE_EDGES)
                edges[surplus++] = (Keyed){
                    (uint64_t)(KEY_STEPS * (n - left[v]) + random_below(random, KEY_STEPS)), edge};
            left[other]--;
            left[v]--;
        }
        left[v] = -1;
    }
    sort_keyed(edges, surplus);
    bool *is_excused = NEW_ARRAY(bool, graph->edge_count);
    for (int i = 0; i < MIN(count, surplus); i++)
        is_excused[edges[i].index] = true;
    return is_excused;
}

static Ascent plan_ascent(Attempt *attempt, const Pose *pose, double tolerance, bool backtracks)
{
    /* Coarse grids have the most integer lengths, and multiplying one keeps them. */
    static const double least_fineness = 0.6, most_fineness = 6, least_kept = 0.3, most_kept = 0.6;
    static const double backtracked_range = 25, growth = 1.3, most_turn = 0.27;
    enum { MOST_MULTIPLICATIONS = 5 };
    const Original *original = attempt->context;
    Random *random = &attempt->lane->random;
    double roominess =
        sketch_clearance(pose->graph, pose->at, original->side, NULL) / original->side;
    double side =
        random_log_between(random, least_fineness, most_fineness) / fmin(roominess, tolerance);
    return (Ascent){.kept_clearance = random_between(random, least_kept, most_kept),
                    .first_side = side,
                    .last_side = backtracks ? backtracked_range * side : side,
                    .growth = growth,
                    .method = backtracks ? METHOD_BACKTRACK : METHOD_REPAIR,
                    .patience = attempt_patience(attempt) * (backtracks ? 1 : 3),
                    .rules = {.falls = original->keeps_falls, .most_turn = most_turn},
                    .multiplications =
                        backtracks ? 0 : 2 + random_below(random, MOST_MULTIPLICATIONS - 1),
                    .weights = {.drift = 0.5, .strain = 0.3, .turn = 3, .stray = 0.3}};
}

/* It either repairs what it can, or seeks a drawing with one excused edge fewer than the best has.
 */
static Find attempt_inexactly(Attempt *attempt)
{
    enum { MOST_BACKTRACKED = 60 };
    static const double backtracking_share = 0.6, widest = 0.12;
    const Original *original = attempt->context;
    const Graph *graph = original->graph;
    Random *random = &attempt->lane->random;
    int n = graph->vertex_count;
    bool backtracks =
        attempt->best->at && n <= MOST_BACKTRACKED && random_unit(random) < backtracking_share;
    const Pose *pose = original->poses[backtracks ? original->pose_count - 1
                                                  : random_below(random, original->pose_count)];
    double tolerance =
        fmin(original->tolerance, random_log_between(random, FIRST_TOLERANCE, widest));
    g_autofree double *leeway = NEW_ARRAY(double, n);
    for (int v = 0; v < n; v++)
        leeway[v] = tolerance * original->side;
    g_autofree bool *is_excused =
        backtracks ? choose_excused(pose, count_inexact(graph, attempt->best->at) - 1, random)
                   : NULL;
    Ascent ascent = plan_ascent(attempt, pose, tolerance, backtracks);
    ascent.leeway = leeway;
    ascent.rules.is_excused = is_excused;
    g_autofree Point *at = NEW_ARRAY(Point, n);
    if (ascend(&ascent, pose, attempt->lane, at) > graph->edge_count ||
        find_contact(at, graph).kind)
        return (Find){0};
    g_autofree Spot *spots = sketch_of_points(at, n);
    g_autoptr(Plane) plane = sketch_plane(graph, original->sketch);
    bool is_true = sketches_agree(plane, original->sketch, spots) &&
                   (!original->keeps_falls || keeps_all_falls(graph, original->sketch, at));
    return is_true ? find_new(attempt->judge, pose, at, attempt->lane) : (Find){0};
}

bool snap_inexactly(const Request *request, const Spot *sketch, bool keeps_falls, Point *at)
{
    /* Per lane and round, at the default effort. */
    static const double work = 2.5e8;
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
        .budget = {.round_work = work_at_effort(&request->settings, work), .improving_rounds = 4},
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
