/* The sketch is the picture that is wanted, so it is only tidied, and its vertices get little
 * leeway; the grid is as fine as that needs. A dense graph has so few drawings that none may be
 * near its sketch, and there the bolder attempts of `planar` take over. */
#include "layout/connected/good_looks.h"

#include "base/array.h"
#include "layout/connected/small_grid.h"
#include "layout/sketch/courses.h"

/* Up to here, long numbers never win, and lines are likely to come out straight. */
enum { SMALL_GRAPH = 30 };

static const PlaceWeights SNAPPING_WEIGHTS = {.drift = 1, .strain = 2, .stray = 0.2};
static const PlaceWeights POLISHING_WEIGHTS = {.drift = 3, .strain = 10, .slant = 0.05, .stray = 1};
static const double POLISHING_CROWDING = 0.1;
enum { POLISHING_WORK_PER_PAIR = 1000 };

/* Of some turns, the one that lies flattest. */
static Pose *turned_pose(const RatedSketch *rated, const Graph *graph, Random *random)
{
    static const double mirrored_share = 0.9;
    enum { TURNS = 3 };
    if (rated->axis_count)
        return rated_sketch_turned(rated, graph, true, random_unit(random) < mirrored_share,
                                   random);
    Pose *best = NULL;
    double least = INFINITY;
    for (int i = 0; i < TURNS; i++) {
        g_autoptr(Pose) pose = rated_sketch_turned(rated, graph, false, false, random);
        Spot size = rect_size(rect_of_spots(pose->at, graph->vertex_count));
        if (fmin(size.x, size.y) < least)
            SWAP(Pose *, best, pose);
        least = fmin(least, fmin(size.x, size.y));
    }
    return best;
}

/* What is nearly straight, level or upright becomes so. Lengths are in edges, as in a sketch. */
static void tidy_pose(Pose *pose, double leeway, Random *random)
{
    static const double stretch_per_leeway = 0.5, slope_per_leeway = 1.2, bend_per_leeway = 1.5;
    static const double like_lengths = 0.25, turn_per_leeway = 0.3;
    pose_stretch(pose, exp(stretch_per_leeway * leeway * random_between(random, -1, 1)));
    double slope = slope_per_leeway * leeway * random_unit(random);
    if (!pose_align(pose, slope, 2 * leeway))
        pose_align(pose, slope / 4, 2 * leeway);
    g_autoptr(Pose) lined = pose_copy(pose);
    pose_find_lines(lined, bend_per_leeway * leeway * random_unit(random), like_lengths);
    if (random_below(random, 2))
        pose_direct_lines(lined, turn_per_leeway * leeway, random);
    if (pose_straighten(lined, 2 * leeway))
        SWAP(Pose, *pose, *lined);
}

/* Sides count from the one where the leeway, or the tightest place, is a grid step. */
static Ascent plan_ascent(const Attempt *attempt, const RatedSketch *rated, const Pose *pose,
                          double leeway)
{
    static const double least_start = 1, most_start = 3.5, usual_end = 14, growth_per_round = 1.3;
    /* Of the best side so far: a grid that is much finer will not win. */
    static const double latest_end = 8;
    /* A rosette has so little leeway that a large step could miss its only drawings. */
    static const double usual_growth = 1.3, rosette_growth = 1.12;
    static const double least_kept = 0.45, most_kept = 0.9, clearance_loss = 0.15,
                        strict_share = 0.5;
    const Find *best = attempt->best;
    Random *random = &attempt->lane->random;
    int n = pose->graph->vertex_count;
    double side = rect_longer_side(rect_of_spots(pose->at, n));
    double coarsest = fmax(side / leeway, 1 / rated->roominess);
    double fineness = pow(growth_per_round, attempt->failed_rounds);
    Ascent ascent = {.first_side =
                         coarsest * random_log_between(random, least_start, most_start * fineness),
                     .last_side = coarsest * usual_end * fineness,
                     .growth = rated->order > 2 ? rosette_growth : usual_growth,
                     .is_close = true,
                     .multiplications = 2,
                     .weights = SNAPPING_WEIGHTS};
    if (best->at && !best->rating.is_makeshift)
        ascent.last_side = fmin(ascent.last_side, latest_end * (double)longer_side_of(best->at, n));
    if (best->at && n <= SMALL_GRAPH)
        ascent.last_side = fmin(ascent.last_side, attempt_criteria(attempt)->short_side);
    double printable = attempt_criteria(attempt)->printable_side;
    if (best->at && (double)longer_side_of(best->at, n) <= printable)
        ascent.last_side = fmin(ascent.last_side, printable);
    ascent.kept_clearance = random_between(random, least_kept, most_kept) /
                            (1 + clearance_loss * attempt->failed_rounds);
    bool is_strict = random_unit(random) <
                     strict_share * fmin(1, (double)SMALL_GRAPH / n) / (1 + attempt->failed_rounds);
    ascent.rules = (Rules){.courses = is_strict, .lines = is_strict, .spacing = is_strict};
    return ascent;
}

static Find snap_closely(Attempt *attempt)
{
    /* In edges. */
    static const double least_leeway = 0.07, most_leeway = 0.4, widening = 1.35, widest = 0.8;
    /* Of the side: any more would spoil a rotation. */
    static const double least_in_rosette = 0.022, most_in_rosette = 0.044;
    static const double first_openness = 0.07;
    enum { POSING_WORK_PER_EDGE = 4000 };
    const Graph *graph = attempt->judge->graph;
    Random *random = &attempt->lane->random;
    const RatedSketch *rated = portfolio_pick(
        attempt_portfolio(attempt), first_openness * (1 + 2 * attempt->failed_rounds), random);
    double leeway = random_log_between(random, least_leeway, most_leeway) *
                    pow(widening, attempt->failed_rounds);
    leeway = fmin(leeway, widest);
    g_autoptr(Pose) pose = turned_pose(rated, graph, random);
    double most = INFINITY;
    if (rated->order > 2)
        most = rect_longer_side(rect_of_spots(pose->at, graph->vertex_count)) *
               random_log_between(random, least_in_rosette, most_in_rosette);
    tidy_pose(pose, fmin(leeway, most), random);
    attempt->lane->work += (int64_t)POSING_WORK_PER_EDGE * graph->edge_count;
    g_autofree double *leeways = leeway_by_edges(pose, leeway);
    for (int v = 0; v < graph->vertex_count; v++)
        leeways[v] = fmin(leeways[v], most);
    int n = graph->vertex_count;
    Limits limits = {.ascent = plan_ascent(attempt, rated, pose, fmin(leeway, most)),
                     .most_gain = MOST_GAIN_BY_POLISH};
    limits.ascent.leeway = leeways;
    limits.polish = (Polish){.weights = POLISHING_WEIGHTS,
                             .crowding = POLISHING_CROWDING,
                             .leeway = 1,
                             .rules = limits.ascent.rules,
                             .work = (int64_t)POLISHING_WORK_PER_PAIR * n * MIN(n, LARGE_GRAPH)};
    return snap_pose(attempt, pose, limits);
}

Find attempt_good_looks(Attempt *attempt)
{
    /* How often `planar` gets the attempt: more where the grid is shown, and after failed rounds.
     */
    static const double usual_share = 0.25, grid_share = 0.5, share_per_round = 0.2;
    static const double most_with_drawing = 0.4, most_without = 0.9;
    double share = attempt_criteria(attempt)->printable_side > 0 ? grid_share : usual_share;
    share = fmin(share + share_per_round * attempt->failed_rounds,
                 attempt->best->at ? most_with_drawing : most_without);
    return random_unit(&attempt->lane->random) < share ? attempt_small_grid(attempt)
                                                       : snap_closely(attempt);
}
