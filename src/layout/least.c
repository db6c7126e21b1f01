/* `least`. A backtracking search that ends without a drawing proves that none fits a square of its
 * side. So the sides are searched in ascending order, two at a time, and the first drawing is the
 * least. If the effort runs out before, the best drawing of the other layouts is made as small as
 * chance allows. */
#include "layout/layouts.h"

#include "base/array.h"
#include "layout/search/backtrack.h"

#include <string.h>

/* Per lane at the default effort: about six seconds of proof, and one of shrinking. */
static const double PROVING_WORK = 2.5e9, SHRINKING_WORK = 4e8;

enum {
    MOST_VERTICES_WITH_TWINS = 64,
    MOST_SEARCHED_VERTICES = 1000,
    LARGEST_SEARCHED_SIDE = 4000,
    SHRINKING_ROUNDS = 20
};

typedef struct {
    const Pose *pose;
    const int *twin_class;
    bool is_systematic;
    int64_t side[LANE_COUNT];
    Outcome outcome[LANE_COUNT];
    Point *at[LANE_COUNT];
} SideSearch;

/* Twins have the same neighbours, apart from each other. */
static int *find_twins(const Graph *graph)
{
    int n = graph->vertex_count;
    if (n > MOST_VERTICES_WITH_TWINS)
        return NULL;
    uint64_t neighbours[MOST_VERTICES_WITH_TWINS] = {0};
    int *twin_class = NEW_ARRAY(int, n);
    for (int v = 0; v < n; v++) {
        for (int k = 0; k < graph_degree(graph, v); k++)
            neighbours[v] |= UINT64_C(1) << graph_neighbour(graph, v, k);
        twin_class[v] = v;
        for (int w = 0; w < v; w++) {
            uint64_t others = ~(UINT64_C(1) << v | UINT64_C(1) << w);
            if ((neighbours[v] & others) == (neighbours[w] & others))
                twin_class[v] = twin_class[w];
        }
    }
    return twin_class;
}

static void try_side(void *context, Lane *lane)
{
    SideSearch *search = context;
    int n = search->pose->graph->vertex_count;
    g_autoptr(Board) board = board_new(search->pose, lane);
    board->keeps_order = false;
    BacktrackTask task = {.budget = lane->work_limit - lane->work,
                          .side = search->side[lane->index],
                          .is_systematic = search->is_systematic,
                          .twin_class = search->is_systematic ? search->twin_class : NULL};
    search->outcome[lane->index] = backtrack_all(board, task);
    memcpy(search->at[lane->index], board->at, (size_t)n * sizeof(Point));
}

/* Takes the drawing of the first lane that has one. */
static bool take_drawing(const SideSearch *search, Drawing *drawing)
{
    for (int i = 0; i < LANE_COUNT; i++) {
        if (search->outcome[i] == OUTCOME_FOUND) {
            memcpy(drawing->at, search->at[i], (size_t)drawing->point_count * sizeof(Point));
            return true;
        }
    }
    return false;
}

static bool search_upwards(const Request *request, SideSearch *search, Lanes *lanes,
                           Drawing *drawing)
{
    int64_t work = work_at_effort(&request->settings, PROVING_WORK);
    search->is_systematic = true;
    while (lanes_are_before(lanes, work) && drawing->least_side < LARGEST_SEARCHED_SIDE) {
        lanes_allow(lanes, work - lanes_work(lanes));
        for (int i = 0; i < LANE_COUNT; i++)
            search->side[i] = drawing->least_side + i;
        lanes_run(lanes, try_side, search);
        /* What fits no square fits no smaller one. */
        for (int i = 0; i < LANE_COUNT; i++)
            if (search->outcome[i] == OUTCOME_IMPOSSIBLE)
                drawing->least_side = search->side[i] + 1;
        if (take_drawing(search, drawing))
            return true;
        report_progress(request->reporter, fmin(1, (double)lanes_work(lanes) / (double)work));
    }
    return false;
}

static void search_downwards(const Request *request, SideSearch *search, Lanes *lanes,
                             Drawing *drawing)
{
    search->is_systematic = false;
    for (int round = 0; round < SHRINKING_ROUNDS; round++) {
        int64_t too_large = MIN(drawing_longer_side(drawing), LARGEST_SEARCHED_SIDE);
        if (too_large <= drawing->least_side)
            return;
        search->side[1] = too_large - 1;
        search->side[0] =
            drawing->least_side +
            random_below(&lanes->lane[0].random, (int)(too_large - drawing->least_side));
        lanes_allow(lanes, work_at_effort(&request->settings, SHRINKING_WORK / SHRINKING_ROUNDS));
        lanes_run(lanes, try_side, search);
        take_drawing(search, drawing);
    }
}

/* The verifier follows, so only the graph of the pose matters; its places need just to differ. */
static Pose *any_pose(const Graph *graph)
{
    g_autofree Spot *spots = NEW_ARRAY(Spot, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++)
        spots[v] = (Spot){v, 0};
    return pose_new(graph, spots);
}

static bool search_least(const Request *request, Drawing *drawing, GError **error)
{
    const Graph *graph = request->graph;
    int n = graph->vertex_count;
    g_autoptr(Pose) pose = any_pose(graph);
    g_autofree int *twin_class = find_twins(graph);
    g_autofree Point *first = NEW_ARRAY(Point, n), *second = NEW_ARRAY(Point, n);
    SideSearch search = {.pose = pose, .twin_class = twin_class, .at = {first, second}};
    g_auto(Lanes) lanes;
    lanes_init(&lanes, &request->settings);
    if (!search_upwards(request, &search, &lanes, drawing) &&
        !planar_draw(request, drawing, error)) {
        g_prefix_error(error, "no side below %" G_GINT64_FORMAT " is possible; ",
                       drawing->least_side);
        return false;
    }
    search_downwards(request, &search, &lanes, drawing);
    Point size = box_size(box_of_points(drawing->at, n));
    for (int v = 0; size.y > size.x && v < n; v++)
        drawing->at[v] = symmetry_apply(SYMMETRY_SWAP, drawing->at[v]);
    return true;
}

bool least_draw(const Request *request, Drawing *drawing, GError **error)
{
    int n = request->graph->vertex_count;
    /* A smaller square has too few points. */
    drawing->least_side = 0;
    while ((drawing->least_side + 1) * (drawing->least_side + 1) < n)
        drawing->least_side++;
    if (n > MOST_SEARCHED_VERTICES)
        return planar_draw(request, drawing, error);
    return n < 2 || search_least(request, drawing, error);
}
