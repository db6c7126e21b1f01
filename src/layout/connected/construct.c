/* The attempt that searches only for the core of a graph, and constructs the rest. */
#include "layout/connected/small_grid.h"

#include "base/array.h"
#include "graph/parts.h"
#include "layout/connected/lines.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/sketch.h"

/* The range of grid steps for a typical edge. Trees need only a fine enough grid, so it grows
 * slowly for them; cycles need divisors, which come with each digit. */
static const double COARSEST = 8, FINEST = 1e16, GROWTH_FOR_TREES = 1.5,
                    DIGIT_GROWTH_FOR_CYCLES = 1.25;

static bool snap_core(Attempt *attempt, const Pose *pose, Peeling peeling, const Spot *places,
                      Point *points)
{
    g_autofree int *rank = ints_filled(pose->graph->vertex_count, -1);
    g_autoptr(Graph) core = graph_induced(pose->graph, peeling.order, peeling.core_size, rank);
    g_autoptr(Pose) part = pose_new(core, places);
    double coarsest = 1 / sketch_roominess(core, places);
    Ascent ascent = {.kept_clearance = 0.6 / (1 + 0.2 * attempt->failed_rounds),
                     .first_side = 2 * coarsest,
                     .last_side = 20 * coarsest * pow(1.3, attempt->failed_rounds),
                     .growth = 1.3,
                     .multiplications = 8};
    return attempt_ascend_widely(attempt, ascent, part, points);
}

/* Snaps the core by itself, and drags the pose to where it has gone. Then the pose is in steps of
 * the core's grid. */
static bool draw_core(Attempt *attempt, Pose *pose, Peeling peeling, Point *at)
{
    const Graph *graph = pose->graph;
    int count = peeling.core_size;
    g_autofree Spot *places = NEW_ARRAY(Spot, count);
    g_autofree Point *points = NEW_ARRAY(Point, count);
    for (int i = 0; i < count; i++)
        places[i] = pose->at[peeling.order[i]];
    if (!snap_core(attempt, pose, peeling, places, points))
        return false;

    g_autofree Spot *fitted = sketch_fitted(places, points, count), *goals = NEW_ARRAY(Spot, count);
    double scale = spot_distance(fitted[0], fitted[1]) / spot_distance(places[0], places[1]);
    Spot shift = spot_along(fitted[0], places[0], -scale);
    for (int i = 0; i < count; i++)
        goals[i] = spot_scale(spot_sub(spot_of(points[i]), shift), 1 / scale);
    if (!drag_sketch(attempt_criteria(attempt)->request, attempt_criteria(attempt)->stress,
                     peeling.order, goals, count, pose->at, &attempt->lane->work))
        return false;
    for (int v = 0; v < graph->vertex_count; v++)
        pose->at[v] = spot_along(shift, pose->at[v], scale);
    for (int i = 0; i < count; i++)
        at[peeling.order[i]] = points[i];
    return true;
}

Find attempt_construction(Attempt *attempt, int most_edges)
{
    const Graph *graph = attempt->judge->graph;
    int n = graph->vertex_count;
    /* The core gets what the lane is allowed, and the lines twice that. */
    int64_t allowance = 2 * (attempt->lane->work_limit - attempt->lane->work);
    Peeling peeling = {.is_of_trees = most_edges == 1, .fineness = COARSEST};
    g_autofree int *order = graph_peel(graph, most_edges, &peeling.core_size);
    peeling.order = order;
    if (peeling.core_size == n)
        return (Find){0};
    const RatedSketch *rated = &ITEMS(attempt_portfolio(attempt)->sketches, RatedSketch)[0];
    g_autoptr(Pose) pose =
        rated_sketch_pose(rated, attempt_criteria(attempt), 0, false, attempt->lane);
    g_autofree Point *core = NEW_ARRAY(Point, n);
    if (peeling.core_size && !draw_core(attempt, pose, peeling, core))
        return (Find){0};
    /* A finer start needs fewer multiplications, and so often ends up smaller. */
    Find best = {0};
    attempt->lane->work_limit = attempt->lane->work + allowance;
    for (double hopeless = FINEST; peeling.fineness < hopeless && !lane_is_spent(attempt->lane);) {
        g_autofree Point *at = g_memdup2(core, n * sizeof *core);
        if (draw_by_lines(pose, peeling, attempt->lane, at)) {
            Find find = find_new(attempt->judge, pose, at, attempt->lane);
            g_autofree Spot *spots = sketch_of_points(find.at ? find.at : at, n);
            hopeless = fmin(hopeless, sketch_mean_edge(graph, spots));
            find_keep_better(&best, &find);
        }
        peeling.fineness = peeling.is_of_trees ? peeling.fineness * GROWTH_FOR_TREES
                                               : pow(peeling.fineness, DIGIT_GROWTH_FOR_CYCLES);
    }
    return best;
}
