/* `snap`. Two lanes make attempts in rounds, and each round that brings no drawing widens the
 * tolerance. An attempt keeps all level and upright edges and mirrors, or, from the second round on
 * and in one lane only, may give some up. Such a drawing counts only if no better one turns up in
 * time. */
#include "layout/snap/snap.h"

#include "base/array.h"
#include "layout/layouts.h"
#include "layout/search/ascent.h"
#include "layout/search/polish.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/sketch.h"
#include "layout/snap/given.h"
#include "layout/snap/original.h"

#include <string.h>

/* The tolerance of the first round, and its growth. */
static const double FIRST_TOLERANCE = 0.035;
static const double WIDENING = 1.35;
/* Work per lane at the default effort. */
static const double ROUND_WORK_PER_VERTEX = 7e5;
static const double MOST_WORK = 2.3e9;
static const double MOST_WORK_PER_VERTEX = 2e6, ROUND_GROWTH = 1.4;
/* A drawing that has lost something is kept only after this many rounds in all. */
enum { ROUNDS_FOR_KEEPING_ALL = 7, ROUNDS_OF_IMPROVING = 2, FULL_EFFORT_VERTICES = 30 };

/* The search cares first for integer lengths, and the polish for the author's picture. */
static const Taste SEARCH_TASTE = {.drift = 0.5, .strain = 0.3, .stray = 0.3};
static const Taste POLISHING_TASTE = {.drift = 3, .strain = 3, .stray = 1};
static const double CROWDING_WEIGHT = 0.01;

typedef struct {
    Point *at; /* NULL if there is none */
    Fidelity fidelity;
    int fewest_bad_edges;
} Snapped;

typedef struct {
    Original original;
    double most_tolerance;
    int round;
    int64_t round_work;
    Snapped best, results[LANE_COUNT];
} Snapper;

static void keep_better(Snapped *kept, const Point *at, int count, Fidelity fidelity)
{
    if (!at || (kept->at && kept->fidelity.score <= fidelity.score))
        return;
    g_free(kept->at);
    kept->at = g_memdup2(at, count * sizeof *at);
    kept->fidelity = fidelity;
}

static void offer(const Snapper *snapper, const Point *at, Snapped *result)
{
    int n = snapper->original.graph->vertex_count;
    g_autofree Point *reduced = g_memdup2(at, n * sizeof *at);
    reduce_drawing(reduced, n, true);
    Fidelity fidelity = fidelity_of(&snapper->original, reduced);
    if (fidelity.drift <= snapper->most_tolerance)
        keep_better(result, reduced, n, fidelity);
}

/* A slight stretch can turn squares into the rectangles that have an integer diagonal. */
static Pose *vary_pose(const Pose *pose, double tolerance, double side, Lane *lane)
{
    static const double stretch_per_tolerance = 2.5, room_per_tolerance = 0.6, opening_share = 0.5;
    Pose *varied = pose_copy(pose);
    bool is_diagonal = pose->mirrors.count && pose->mirrors.symmetry[0] & SYMMETRY_SWAP;
    if (!is_diagonal && random_below(&lane->random, 2))
        pose_stretch(varied,
                     exp(stretch_per_tolerance * tolerance * random_between(&lane->random, -1, 1)));
    if (!pose->mirrors.count && random_below(&lane->random, 2))
        open_tight_places(pose->graph,
                          room_per_tolerance * tolerance * side * random_unit(&lane->random),
                          opening_share * tolerance * side, varied->at, &lane->work);
    return varied;
}

/* What is left of the tolerance for each vertex. More than its own edges would only slow the
 * search. */
static double *leeway_within(const Pose *pose, const Original *original, double tolerance)
{
    static const double least_share = 0.25;
    const Graph *graph = pose->graph;
    double *leeway = NEW_ARRAY(double, graph->vertex_count);
    double whole = tolerance * original->side;
    double mean_edge = graph->edge_count ? sketch_mean_edge(graph, pose->at) : whole;
    Spot centroid = sketch_centroid(original->sketch, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++) {
        double used = spot_distance(pose->at[v], spot_sub(original->sketch[v], centroid)),
               local = mean_edge;
        for (int k = 0; k < graph_degree(graph, v); k++)
            local = fmax(local, spot_distance(pose->at[v], pose->at[graph_neighbour(graph, v, k)]));
        leeway[v] = fmin(local, fmax(least_share * whole, whole - used / 2));
    }
    return leeway;
}

static void polish_and_offer(Snapper *snapper, const Pose *pose, const Ascent *ascent, Lane *lane,
                             Point *at)
{
    static const double work_per_vertex = 2e4, worth_polishing = 1;
    const Graph *graph = pose->graph;
    Snapped *result = &snapper->results[lane->index];
    offer(snapper, at, result);
    Fidelity fidelity = fidelity_of(&snapper->original, at);
    if (result->at && fidelity.score > result->fidelity.score + worth_polishing)
        return;
    Polish polish = {.taste = POLISHING_TASTE,
                     .crowding = CROWDING_WEIGHT,
                     .leeway = fmin(fidelity.drift, snapper->most_tolerance),
                     .keeps_courses = ascent->keeps_courses,
                     .work = (int64_t)(work_per_vertex * graph->vertex_count)};
    polish_drawing(&polish, pose, lane, at);
    offer(snapper, at, result);
}

/* The longer no drawing is found, the finer the grids, the less clearance and the more patience. */
static Ascent plan_ascent(const Original *original, const Pose *pose, double tolerance, int round,
                          Random *random)
{
    static const double side_growth = 1.3, patience_growth = 1.35, clearance_loss = 0.15;
    static const double least_patience = 4e4, patience_per_vertex = 8e3, finest_per_coarsest = 6;
    enum { MOST_BACKTRACKED_VERTICES = 60 };
    int n = original->graph->vertex_count;
    /* On the coarsest grid, a step is the least clearance, or a part of the tolerance. */
    double room =
        sketch_clearance(original->graph, pose->at, original->side, NULL) / original->side;
    double coarsest = 1 / fmax(room, tolerance / 4), fineness = pow(side_growth, round);
    Ascent ascent = {.last_side = (1 / room + 1 / tolerance) * finest_per_coarsest * fineness,
                     .patience = (int64_t)((least_patience + patience_per_vertex * n) *
                                           pow(patience_growth, round)),
                     .multiplications = 2 + round / 3,
                     .taste = SEARCH_TASTE};
    /* No one choice suits all sketches, so each attempt makes its own. */
    static const double least_kept = 0.4, most_kept = 0.8, least_start = 0.7, slowest = 1.08,
                        fastest = 1.3;
    ascent.kept_clearance =
        random_between(random, least_kept, most_kept) / (1 + clearance_loss * round);
    ascent.first_side = coarsest * random_log_between(random, least_start, 2 * fineness);
    ascent.growth = random_between(random, slowest, fastest);
    ascent.method = n <= MOST_BACKTRACKED_VERTICES && random_below(random, 2) ? METHOD_BACKTRACK
                                                                              : METHOD_REPAIR;
    return ascent;
}

static bool may_lose_something(const Snapper *snapper, const Lane *lane)
{
    if (snapper->best.at)
        return lane->index == 1 && !snapper->best.fidelity.keeps_all;
    return snapper->round >= (lane->index == 1 ? 1 : ROUNDS_FOR_KEEPING_ALL);
}

static void make_attempt(Snapper *snapper, Lane *lane)
{
    enum { POSING_WORK_PER_VERTEX = 3000 };
    const Original *original = &snapper->original;
    const Snapped *best = &snapper->best;
    Snapped *result = &snapper->results[lane->index];
    Random *random = &lane->random;
    bool may_lose = may_lose_something(snapper, lane);
    double tolerance =
        fmin(snapper->most_tolerance, FIRST_TOLERANCE * pow(WIDENING, snapper->round));
    /* A rival of the best drawing has about its drift. */
    if (best->at && (best->fidelity.keeps_all || may_lose))
        tolerance = fmin(tolerance, fmax(FIRST_TOLERANCE / 3, best->fidelity.drift) *
                                        random_log_between(random, 0.5, 1.6));
    const Pose *plain = original->poses[may_lose ? random_below(random, original->pose_count) : 0];
    g_autoptr(Pose) pose = vary_pose(plain, tolerance, original->side, lane);
    g_autofree double *leeway = leeway_within(pose, original, tolerance);
    Ascent ascent = plan_ascent(original, pose, tolerance, snapper->round, random);
    ascent.leeway = leeway;
    ascent.keeps_courses = !may_lose || random_below(random, 4) == 0;
    g_autofree Point *at = NEW_ARRAY(Point, original->graph->vertex_count);
    int bad_edges = ascend(&ascent, pose, lane, at);
    lane->work += (int64_t)POSING_WORK_PER_VERTEX * original->graph->vertex_count;
    if (bad_edges)
        result->fewest_bad_edges = MIN(result->fewest_bad_edges, bad_edges);
    else
        polish_and_offer(snapper, plain, &ascent, lane, at);
}

static void make_attempts(void *context, Lane *lane)
{
    Snapper *snapper = context;
    for (int64_t end = lane->work + snapper->round_work; lane->work < end && !lane_is_spent(lane);)
        make_attempt(snapper, lane);
}

int snap_sketch(const LayoutPlan *plan, const Spot *sketch, double share, Point *at)
{
    const Graph *graph = plan->graph;
    int n = graph->vertex_count;
    if (given_drawing(graph, at))
        return 0;
    if (n == 1) {
        at[0] = (Point){0, 0};
        return 0;
    }
    double tolerance = plan->options->tolerance > 0 ? plan->options->tolerance : WIDEST_TOLERANCE;
    g_auto(Original) original = original_new(graph, sketch, tolerance);
    g_auto(Lanes) lanes;
    lanes_init(&lanes, plan->options);
    int64_t most_work =
        work_at_effort(plan->options, share * (MOST_WORK + MOST_WORK_PER_VERTEX * n));
    lanes_allow(&lanes, most_work);
    Snapped none = {.fewest_bad_edges = graph->edge_count + 1};
    Snapper snapper = {original, tolerance, 0, 0, none, {none, none}};
    snapper.round_work = work_at_effort(plan->options, ROUND_WORK_PER_VERTEX *
                                                           fmin(n, sqrt(n * FULL_EFFORT_VERTICES)));
    for (int improving = 0; lanes_work(&lanes) < most_work && improving <= ROUNDS_OF_IMPROVING;
         snapper.round++) {
        lanes_run(&lanes, make_attempts, &snapper);
        for (int i = 0; i < LANE_COUNT; i++) {
            keep_better(&snapper.best, snapper.results[i].at, n, snapper.results[i].fidelity);
            snapper.best.fewest_bad_edges =
                MIN(snapper.best.fewest_bad_edges, snapper.results[i].fewest_bad_edges);
        }
        bool is_content = snapper.best.at && (snapper.best.fidelity.keeps_all ||
                                              snapper.round >= ROUNDS_FOR_KEEPING_ALL);
        improving += is_content;
        if (!is_content)
            snapper.round_work = (int64_t)((double)snapper.round_work * ROUND_GROWTH);
        report_progress(plan->reporter, (double)lanes_work(&lanes) / (double)most_work);
    }
    int bad_edges = snapper.best.at ? 0 : snapper.best.fewest_bad_edges;
    if (snapper.best.at)
        memcpy(at, snapper.best.at, (size_t)n * sizeof *at);
    g_free(snapper.best.at);
    for (int i = 0; i < LANE_COUNT; i++)
        g_free(snapper.results[i].at);
    return bad_edges;
}

bool snap_draw(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    const Graph *graph = plan->graph;
    drawing->keeps_origin = given_drawing(graph, drawing->at);
    if (drawing->keeps_origin)
        return true;
    g_autoptr(GError) problem = NULL;
    g_autofree Spot *sketch = given_sketch(graph, &problem);
    if (!sketch)
        return fail(error, ERROR_DRAWING,
                    "%s; mend that, or use --layout planar, which needs no coordinates",
                    problem->message);
    int bad_edges = snap_sketch(plan, sketch, 1, drawing->at);
    g_autofree char *nearness = describe_nearest_miss(bad_edges, graph->edge_count);
    return bad_edges == 0 ||
           fail(error, ERROR_DRAWING,
                "the graph is planar, but no drawing near its sketch was found at this effort: %s; "
                "try a larger --tolerance or --effort, another --seed, or --layout planar",
                nearness);
}
