/* `snap`. Each round that brings no drawing widens the tolerance. An attempt keeps all level and
 * upright edges and mirrors, or, from the second round on and in one lane only, may give some up.
 * Such a drawing is a makeshift. */
#include "layout/snap/snap.h"

#include "base/array.h"
#include "layout/layouts.h"
#include "layout/search/driver.h"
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
static const double MOST_WORK_PER_VERTEX = 2e6;
/* A drawing that has lost something is kept only after this many rounds in all. */
enum { ROUNDS_FOR_KEEPING_ALL = 7, ROUNDS_OF_IMPROVING = 2, FULL_EFFORT_VERTICES = 30 };

/* The search cares first for integer lengths, and the polish for the author's picture. */
static const Taste SEARCH_TASTE = {.drift = 0.5, .strain = 0.3, .stray = 0.3};
static const Taste POLISHING_TASTE = {.drift = 3, .strain = 3, .stray = 1};
static const double CROWDING_WEIGHT = 0.01;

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

static Find finish(const Attempt *attempt, const Pose *pose, const Ascent *ascent, const Point *at)
{
    static const double work_per_vertex = 2e4, worth_polishing = 1;
    const Original *original = attempt->context;
    int n = pose->graph->vertex_count;
    Find find = find_new(attempt->judge, pose, at, attempt->lane);
    if (!find.at ||
        (attempt->best->at && find.rating.score > attempt->best->rating.score + worth_polishing))
        return find;
    Polish polish = {.taste = POLISHING_TASTE,
                     .crowding = CROWDING_WEIGHT,
                     .leeway = sketch_drift(original->sketch, at, n),
                     .keeps_courses = ascent->keeps_courses,
                     .work = (int64_t)(work_per_vertex * n)};
    Find polished = find_polished(&find, attempt->judge, &polish, attempt->lane);
    find_keep_better(&find, &polished);
    return find;
}

/* The longer no drawing is found, the finer the grids and the less clearance. */
static Ascent plan_ascent(const Original *original, const Pose *pose, double tolerance, int round,
                          Random *random)
{
    static const double side_growth = 1.3, clearance_loss = 0.15;
    static const double finest_per_coarsest = 6;
    /* On the coarsest grid, a step is the least clearance, or a part of the tolerance. */
    double room =
        sketch_clearance(original->graph, pose->at, original->side, NULL) / original->side;
    double coarsest = 1 / fmax(room, tolerance / 4), fineness = pow(side_growth, round);
    Ascent ascent = {.last_side = (1 / room + 1 / tolerance) * finest_per_coarsest * fineness,
                     .multiplications = 2 + round / 3,
                     .taste = SEARCH_TASTE};
    /* No one choice suits all sketches, so each attempt makes its own. */
    static const double least_kept = 0.4, most_kept = 0.8, least_start = 0.7, slowest = 1.08,
                        fastest = 1.3;
    ascent.kept_clearance =
        random_between(random, least_kept, most_kept) / (1 + clearance_loss * round);
    ascent.first_side = coarsest * random_log_between(random, least_start, 2 * fineness);
    ascent.growth = random_between(random, slowest, fastest);
    return ascent;
}

static bool may_lose_something(const Attempt *attempt)
{
    if (attempt->best->at)
        return attempt->lane->index == 1 && attempt->best->rating.is_makeshift;
    return attempt->failed_rounds >= (attempt->lane->index == 1 ? 1 : ROUNDS_FOR_KEEPING_ALL);
}

static Find attempt_near_sketch(Attempt *attempt)
{
    enum { POSING_WORK_PER_VERTEX = 3000 };
    const Original *original = attempt->context;
    const Find *best = attempt->best;
    Lane *lane = attempt->lane;
    Random *random = &lane->random;
    int n = original->graph->vertex_count;
    bool may_lose = may_lose_something(attempt);
    double tolerance =
        fmin(original->tolerance, FIRST_TOLERANCE * pow(WIDENING, attempt->failed_rounds));
    /* A rival of the best drawing has about its drift. */
    if (best->at && (!best->rating.is_makeshift || may_lose))
        tolerance =
            fmin(tolerance, fmax(FIRST_TOLERANCE / 3, sketch_drift(original->sketch, best->at, n)) *
                                random_log_between(random, 0.5, 1.6));
    const Pose *plain = original->poses[may_lose ? random_below(random, original->pose_count) : 0];
    g_autoptr(Pose) pose = vary_pose(plain, tolerance, original->side, lane);
    g_autofree double *leeway = leeway_within(pose, original, tolerance);
    Ascent ascent = plan_ascent(original, pose, tolerance, attempt->failed_rounds, random);
    ascent.leeway = leeway;
    ascent.keeps_courses = !may_lose || random_below(random, 4) == 0;
    g_autofree Point *at = NEW_ARRAY(Point, n);
    lane->work += (int64_t)POSING_WORK_PER_VERTEX * n;
    return attempt_ascend(attempt, ascent, pose, at) ? finish(attempt, plain, &ascent, at)
                                                     : (Find){0};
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
    double round_work = ROUND_WORK_PER_VERTEX * fmin(n, sqrt(n * FULL_EFFORT_VERTICES));
    double most_work = share * (MOST_WORK + MOST_WORK_PER_VERTEX * n);
    Search search = {.judge = judge_fidelity(&original),
                     .budget = {.round_work = work_at_effort(plan->options, round_work),
                                .most_work = work_at_effort(plan->options, most_work),
                                .makeshift_rounds = ROUNDS_FOR_KEEPING_ALL,
                                .improving_rounds = ROUNDS_OF_IMPROVING,
                                .reporter = plan->reporter,
                                .progress_share = 1},
                     .context = &original,
                     .attempt = attempt_near_sketch};
    search_run(&search, &lanes);
    g_auto(Find) best = search.best;
    if (!best.at)
        return search.fewest_bad_edges;
    memcpy(at, best.at, (size_t)n * sizeof *at);
    reduce_drawing(at, n, true);
    return 0;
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
