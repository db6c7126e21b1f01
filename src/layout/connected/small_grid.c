#include "layout/connected/small_grid.h"

#include "base/array.h"
#include "layout/search/backtrack.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/sketch.h"
#include "layout/sketch/weights.h"

/* How often each kind of attempt is made, where it applies; the rest snap a fresh pose. Floating
 * pays only on small graphs with about as many edges as their coordinates have freedom, or more. */
static const double FLOATING_SHARE = 0.4, SHRINKING_SHARE = 0.15, POLISHING_SHARE = 0.15;
enum { MOST_FLOATING_VERTICES = 26 };

/* A fan of leaves cannot shift as one, so where a hub has such, most ascents are loose. In those, a
 * leaf and a vertex with two edges may go several times as far, and all need less clearance. */
static const double LOOSE_SHARE = 0.7, LOOSE_CLEARANCE = 0.55;
static const double LOOSE_LEEWAY[] = {[1] = 3, [2] = 2};
enum { HUB_DEGREE = 7, MOST_LOOSE_VERTICES = 200 };

/* Work per vertex. */
static const double FIRST_POLISH = 3e4, LATER_POLISH = 1e5;

/* While snapping, integer lengths come first. */
static const PlaceWeights SNAPPING_WEIGHTS = {.drift = 0.05, .strain = 0.25};

/* While polishing, the shape of the edges matters more than where the vertices are. */
static const PlaceWeights POLISHING_WEIGHTS = {.drift = 0.1, .strain = 1, .slant = 0.1};
/* Polishes differ in how much they care for room, so that the judge has a choice. */
static const double LEAST_CROWDING_WEIGHT = 0.1, MOST_CROWDING_WEIGHT = 0.8;

double *leeway_by_edges(const Pose *pose, double share)
{
    const Graph *graph = pose->graph;
    double *leeway = NEW_ARRAY(double, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++) {
        int degree = graph_degree(graph, v);
        for (int k = 0; k < degree; k++)
            leeway[v] +=
                share * spot_distance(pose->at[v], pose->at[graph_neighbour(graph, v, k)]) / degree;
    }
    return leeway;
}

/* Too little leeway leaves no points, and more than an edge spoils the picture. */
static double *choose_leeway(const Pose *pose, bool is_loose, Random *random)
{
    static const double least_share = 0.3;
    double *leeway = leeway_by_edges(pose, random_log_between(random, least_share, 1));
    for (int v = 0; is_loose && v < pose->graph->vertex_count; v++)
        if (graph_degree(pose->graph, v) < (int)G_N_ELEMENTS(LOOSE_LEEWAY))
            leeway[v] *= LOOSE_LEEWAY[graph_degree(pose->graph, v)];
    return leeway;
}

bool attempt_ascend_widely(Attempt *attempt, Ascent ascent, const Pose *pose, Point *at)
{
    g_autofree double *leeway = choose_leeway(pose, ascent.is_loose, &attempt->lane->random);
    ascent.leeway = leeway;
    ascent.weights = SNAPPING_WEIGHTS;
    return attempt_ascend(attempt, ascent, pose, at);
}

static Limits polishing(const Attempt *attempt, double work_per_vertex)
{
    return (Limits){
        .polish = {.weights = POLISHING_WEIGHTS,
                   .crowding = LEAST_CROWDING_WEIGHT,
                   .most_crowding = MOST_CROWDING_WEIGHT,
                   .leeway = 1,
                   .work = (int64_t)(work_per_vertex * attempt->judge->graph->vertex_count)},
        .most_gain = MOST_GAIN_BY_POLISH};
}

static Find snap_widely(Attempt *attempt, Ascent ascent, const Pose *pose, const Pose *meant)
{
    g_autofree double *leeway = choose_leeway(pose, false, &attempt->lane->random);
    Limits limits = polishing(attempt, FIRST_POLISH);
    limits.ascent = ascent;
    limits.ascent.leeway = leeway;
    limits.ascent.weights = SNAPPING_WEIGHTS;
    limits.meant = meant;
    return snap_pose(attempt, pose, limits);
}

static Pose *pose_moved_to(const Pose *old, const Spot *places)
{
    Pose *pose = pose_copy(old);
    for (int v = 0; v < pose->graph->vertex_count; v++)
        pose->at[v] = places[v];
    sketch_centre(pose->at, pose->graph->vertex_count);
    return pose;
}

/* For a drawing that may have other faces than its pose. It gets a pose of its own. */
static Find finish_with_own_pose(const Attempt *attempt, const Pose *pose, const Point *at)
{
    const Graph *graph = pose->graph;
    g_autofree Spot *spots = sketch_of_points(at, graph->vertex_count);
    relax_sketch(graph, attempt_criteria(attempt)->stress, relaxing_rounds(graph) / 2, spots,
                 &attempt->lane->work);
    g_autoptr(Pose) own = pose_moved_to(pose, spots);
    return sketch_fault(graph, own->at).kind
               ? find_new(attempt->judge, pose, at, attempt->lane)
               : attempt_finish(attempt, own, polishing(attempt, FIRST_POLISH), at);
}

static double best_side(const Attempt *attempt)
{
    return (double)longer_side_of(attempt->best->at, attempt->judge->graph->vertex_count);
}

/* For the first drawing. Sides count from the one where the sketch's tightest place is a grid step.
 */
static Ascent plan_first_ascent(const Attempt *attempt, const RatedSketch *rated)
{
    static const double first_growth = 1.2, last_growth = 1.3; /* with each failed round */
    double coarsest = 1 / rated->roominess;
    static const double least_start = 0.8, most_start = 2, usual_end = 15;
    double first = coarsest * random_log_between(&attempt->lane->random, least_start, most_start) *
                   pow(first_growth, attempt->failed_rounds);
    /* On a large graph each scale is dear, while a multiplication keeps what has been gained. */
    static const double large_start = 1.5, large_end = 4.5;
    if (attempt->judge->graph->vertex_count > LARGE_GRAPH)
        return (Ascent){.first_side = large_start * first,
                        .last_side = large_end * first,
                        .growth = 1.6,
                        .multiplications = 8};
    return (Ascent){.first_side = first,
                    .last_side = usual_end * coarsest * pow(last_growth, attempt->failed_rounds),
                    .growth = 1.2,
                    .multiplications = 2 + attempt->failed_rounds / 3};
}

/* For a better drawing: from well below the best one's side, up to where no gain is likely. */
static Ascent plan_later_ascent(const Attempt *attempt, const RatedSketch *rated, const Pose *pose)
{
    Random *random = &attempt->lane->random;
    /* A large graph gets few attempts, so each starts where a success would be a clear gain, and is
     * still likely. */
    static const double steps_in_tightest_place = 1.5, clear_gain = 1.3;
    /* Of the best side. A larger grid can still win by its room. */
    static const double least_start = 0.28, most_start = 1.1, latest_end = 3;
    double side = best_side(attempt);
    if (attempt->judge->graph->vertex_count > LARGE_GRAPH) {
        double first = random_log_between(
            random, fmin(steps_in_tightest_place / rated->roominess, side / 2), side / clear_gain);
        return (Ascent){.first_side = first, .last_side = side, .growth = 1.4};
    }
    double hopeful = side_for_score(rated->score, attempt->best->rating.score, pose->mirrors.count);
    return (Ascent){.first_side = side * random_log_between(random, least_start, most_start),
                    .last_side = CLAMP(hopeful, side, latest_end * side),
                    .growth = 1.2};
}

static bool suits_loose_ascents(const Graph *graph)
{
    for (int v = 0; v < graph->vertex_count && graph->vertex_count <= MOST_LOOSE_VERTICES; v++)
        for (int k = 0; graph_degree(graph, v) <= 2 && k < graph_degree(graph, v); k++)
            if (graph_degree(graph, graph_neighbour(graph, v, k)) >= HUB_DEGREE)
                return true;
    return false;
}

static Find snap_fresh_pose(Attempt *attempt)
{
    static const double mirrored_share = 0.7, strict_share = 0.2;
    Random *random = &attempt->lane->random;
    int failed_rounds = attempt->failed_rounds;
    /* After failed rounds, worse sketches get their turn, are bent further, and keep less of their
     * room.
     */
    static const double first_openness = 0.1, first_distortion = 0.4, distortion_gain = 0.15;
    static const double least_kept = 0.45, most_kept = 0.9, clearance_loss = 0.3;
    double openness = first_openness * (1 + failed_rounds);
    double distortion = fmin(1, first_distortion + distortion_gain * failed_rounds);
    double kept_clearance =
        random_between(random, least_kept, most_kept) / (1 + clearance_loss * failed_rounds);
    const RatedSketch *rated = portfolio_pick(attempt_portfolio(attempt), openness, random);
    bool wants_mirrors = random_unit(random) < mirrored_share;
    g_autoptr(Pose) pose = rated_sketch_pose(rated, attempt_criteria(attempt), distortion,
                                             wants_mirrors, attempt->lane);
    Ascent ascent = attempt->best->at ? plan_later_ascent(attempt, rated, pose)
                                      : plan_first_ascent(attempt, rated);
    bool may_reorder = !pose->graph->embedding || failed_rounds > 2;
    ascent.is_loose =
        may_reorder && suits_loose_ascents(pose->graph) && random_unit(random) < LOOSE_SHARE;
    ascent.kept_clearance = kept_clearance * (ascent.is_loose ? LOOSE_CLEARANCE : 1);
    ascent.rules.courses = random_unit(random) < strict_share;
    if (!ascent.is_loose)
        return snap_widely(attempt, ascent, pose, NULL);
    g_autofree Point *at = NEW_ARRAY(Point, pose->graph->vertex_count);
    return attempt_ascend_widely(attempt, ascent, pose, at)
               ? finish_with_own_pose(attempt, pose, at)
               : (Find){0};
}

/* A drawing is the best sketch of itself: most of its edges keep an integer length on a coarser
 * grid. */
static Find shrink_best(Attempt *attempt)
{
    Random *random = &attempt->lane->random;
    const Find *best = attempt->best;
    int n = attempt->judge->graph->vertex_count;
    g_autofree Spot *spots = sketch_of_points(best->at, n);
    g_autoptr(Pose) pose = pose_moved_to(best->pose, spots);
    /* It starts near the old side and keeps most of the room, or the result would not be better. */
    static const double least_start = 0.5, most_start = 0.95, least_kept = 0.7;
    Ascent ascent = {.last_side = best_side(attempt), .growth = 1.12};
    ascent.first_side = ascent.last_side * random_between(random, least_start, most_start);
    ascent.kept_clearance = random_between(random, least_kept, 1);
    return snap_widely(attempt, ascent, pose, best->pose);
}

/* Chooses the side to search, and returns the clearance to ask for there. */
static double plan_floating(const Attempt *attempt, const RatedSketch *rated, double *side)
{
    static const double largest_side = 8000, side_growth = 1.4;
    const Graph *graph = attempt->judge->graph;
    Random *random = &attempt->lane->random;
    if (!attempt->best->at) {
        /* In the sketch's tightest place: the grid steps, and the share of it that must remain. */
        static const double fewest_steps = 3, most_steps = 15, least_kept = 0.1, most_kept = 0.7;
        double steps = random_log_between(random, fewest_steps,
                                          most_steps * pow(side_growth, attempt->failed_rounds));
        *side = fmin(largest_side, steps / rated->roominess);
        return *side * rated->roominess * random_between(random, least_kept, most_kept) /
               (1 + attempt->failed_rounds);
    }
    /* About the room that would make up for the change in size. */
    static const double most_shrinking = 0.3, most_growth = 2, least_room = 0.8, most_room = 1.2;
    g_autofree Spot *spots = sketch_of_points(attempt->best->at, graph->vertex_count);
    double old_side = best_side(attempt),
           roominess = sketch_clearance(graph, spots, old_side, NULL) / old_side;
    *side = fmin(largest_side, old_side * random_log_between(random, most_shrinking, most_growth));
    return *side * roominess * pow(*side / old_side, SMALL_GRID.side) *
           random_between(random, least_room, most_room);
}

/* Backtracks with only the order of edges and the mirror of a sketch, and none of its places. */
static Find float_freely(Attempt *attempt)
{
    /* Its places are not used, so a worse sketch will do. */
    static const double mirrored_share = 0.6, first_openness = 0.3;
    enum { PATIENCES = 10 };
    Random *random = &attempt->lane->random;
    const RatedSketch *rated = portfolio_pick(
        attempt_portfolio(attempt), first_openness * (1 + attempt->failed_rounds), random);
    g_autoptr(Pose) pose = pose_new(attempt->judge->graph, rated->at);
    if (rated->axis_count && random_unit(random) < mirrored_share) {
        pose_turn(pose, rated->axes[random_below(random, rated->axis_count)]);
        pose_add_mirror(pose, SYMMETRY_FLIP_X, SKETCH_MIRROR_TOLERANCE);
    }
    double side, clearance = plan_floating(attempt, rated, &side);
    g_autoptr(Board) board = board_new(pose, attempt->lane);
    for (int v = 0; v < pose->graph->vertex_count; v++)
        board->clearance[v] = clearance;
    BacktrackTask task = {.side = (int64_t)side + 1,
                          .budget = PATIENCES * attempt_patience(attempt)};
    return backtrack_all(board, task) == OUTCOME_FOUND
               ? finish_with_own_pose(attempt, pose, board->at)
               : (Find){0};
}

Find attempt_small_grid(Attempt *attempt)
{
    int n = attempt->judge->graph->vertex_count;
    bool may_float = n <= MOST_FLOATING_VERTICES && attempt->judge->graph->edge_count >= 2 * n - 3;
    double dice = random_unit(&attempt->lane->random);
    if (may_float && 1 - dice < FLOATING_SHARE)
        return float_freely(attempt);
    if (attempt->best->at && dice < SHRINKING_SHARE)
        return shrink_best(attempt);
    if (attempt->best->at && dice < SHRINKING_SHARE + POLISHING_SHARE)
        return find_polished(attempt->best, attempt->judge, polishing(attempt, LATER_POLISH).polish,
                             attempt->lane);
    return snap_fresh_pose(attempt);
}
