/* The sketch is constructed and briefly relaxed. On a fine grid nearly every vertex then has a
 * point close to its place, so one short ascent snaps it. */
#include "layout/connected/bush.h"

#include "base/array.h"
#include "layout/classes.h"
#include "layout/connected/small_grid.h"
#include "layout/search/hope.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/sketch.h"
#include "layout/sketch/wedges.h"

/* Other wishes than a root need a search. */
bool suits_wedges(const Request *request)
{
    return request->cactus && request->graph->vertex_count >= LEAST_BUSH &&
           !(request->stated & ~WISH_ROOT) && !request->graph->regions->len;
}

bool is_bush(const Request *request)
{
    enum { LEAST_SHAPES = 8 };
    const Graph *graph = request->graph;
    if (!suits_wedges(request))
        return false;
    g_autofree int *weights = ints_filled(graph->vertex_count, 1);
    cactus_accumulate(request->cactus, weights);
    g_autofree int *centroid = cactus_centroids(request->cactus, weights);
    g_autoptr(Cactus) cactus = cactus_new(graph, centroid, 1);
    g_auto(Classes) classes = classes_new(cactus, NULL, true);
    int forked = 0;
    for (int c = LEAF_CLASS + 1; c < LENGTH(classes.classes); c++)
        forked += cactus->child_count[ITEMS(classes.classes, Class)[c].vertex] > 1;
    return forked >= LEAST_SHAPES || request->stated;
}

static Find attempt_bush(Attempt *attempt)
{
    /* In edges, and in steps of the grid for each. A cycle needs more points to close. */
    static const double leeway_in_edges = 0.1, steps_in_tree = 40, steps_with_cycles = 120;
    /* Around a hub, the gaps count. */
    static const double leeway_in_clearances = 0.6, steps_in_tightest = 12, finest_per_first = 8;
    static const double kept_clearance = 0.75, widening = 1.5;
    enum { WORK_PER_VERTEX = 15 * 1000, WORK_PER_SPOKE = 500 };
    const Pose *pose = attempt->context;
    const Graph *graph = pose->graph;
    g_autofree double *leeway =
        leeway_by_edges(pose, leeway_in_edges * pow(widening, attempt->failed_rounds));
    g_autofree double *clearance = NEW_ARRAY(double, graph->vertex_count);
    double edge = sketch_mean_edge(graph, pose->at),
           tightest = sketch_clearance(graph, pose->at, edge, clearance) / edge;
    for (int v = 0; v < graph->vertex_count; v++)
        leeway[v] =
            fmin(leeway[v], leeway_in_clearances * clearance[v] * (1 + attempt->failed_rounds));
    double edges_across = rect_longer_side(rect_of_spots(pose->at, graph->vertex_count)) / edge;
    double steps = fmax(graph->edge_count < graph->vertex_count ? steps_in_tree : steps_with_cycles,
                        steps_in_tightest / tightest) *
                   (1 + attempt->lane->index / 2.0);
    Ascent ascent = {.leeway = leeway,
                     .kept_clearance = pow(kept_clearance, 1 + attempt->failed_rounds),
                     .first_side = steps * edges_across,
                     .last_side = finest_per_first * steps * edges_across,
                     .growth = 2,
                     .method = METHOD_BACKTRACK,
                     .patience =
                         (int64_t)(WORK_PER_VERTEX + WORK_PER_SPOKE * graph_max_degree(graph)) *
                         graph->vertex_count,
                     .weights = {.drift = 40, .strain = 10}};
    return snap_pose(attempt, pose, (Limits){.ascent = ascent});
}

Point *draw_bush(Task *task)
{
    if (!suits_wedges(task->criteria.request) || !task->criteria.aim->is_for_the_eye)
        return NULL;
    enum { MOST_ROUNDS = 3, UNFOLDING_ROUNDS = 150, SHAPING_ROUNDS = 60 };
    Judge judge = task_judge(task);
    g_autofree Spot *sketch = wedge_sketch(judge.graph, request_top(task->criteria.request));
    int64_t work = 0;
    Balancing briefly = {UNFOLDING_ROUNDS, SHAPING_ROUNDS, .request = task->criteria.request};
    balance_sketch(judge.graph, task->criteria.stress, briefly, sketch, &work);
    if (sketch_fault(judge.graph, sketch).kind)
        return NULL;
    g_autoptr(Pose) pose = pose_new(judge.graph, sketch);
    Search search = {
        .judge = judge,
        .budget = {.round_work = 1,
                   .most_work = most_work_for(&task->criteria.request->settings, task->whole_count),
                   .most_rounds = MOST_ROUNDS},
        .context = pose,
        .attempt = attempt_bush};
    search_run(&search, task->lanes);
    g_auto(Find) best = search.best;
    return g_steal_pointer(&best.at);
}
