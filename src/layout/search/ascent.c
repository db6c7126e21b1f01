#include "layout/search/ascent.h"

#include "base/array.h"
#include "layout/search/backtrack.h"
#include "layout/search/repair.h"
#include "layout/sketch/sketch.h"

#include <string.h>

/* A board's arithmetic holds coordinates up to here. */
static const double LARGEST_SIDE = 1 << 24;
/* Rounding alone moves a vertex up to half a diagonal. */
static const double LEAST_LEEWAY = 0.71;
/* The share of the clearances that is still asked for after each multiplication. */
static const double YIELDING = 0.8;

typedef struct {
    const Ascent *ascent;
    Board *board;
    double *clearance; /* per vertex, in the pose's units */
    double side, mean_edge, longest_edge;
} Climb;

/* Places that are much roomier than the tightest one need not stay so. */
static void measure_pose(Climb *climb)
{
    static const double ample_per_least = 1.5, ample_per_edge = 0.25;
    const Graph *graph = climb->board->graph;
    const Spot *at = climb->board->pose->at;
    climb->side = rect_longer_side(rect_of_spots(at, graph->vertex_count));
    climb->mean_edge = graph->edge_count ? sketch_mean_edge(graph, at) : climb->side;
    double least = sketch_clearance(graph, at, climb->mean_edge, NULL);
    sketch_clearance(graph, at, fmax(ample_per_least * least, ample_per_edge * climb->mean_edge),
                     climb->clearance);
    for (int e = 0; e < graph->edge_count; e++)
        climb->longest_edge = fmax(climb->longest_edge, spot_distance(at[graph->edges[e].source],
                                                                      at[graph->edges[e].target]));
}

static bool can_reach(const Climb *climb, double scale)
{
    return scale * climb->side < LARGEST_SIDE &&
           scale * climb->longest_edge < LONGEST_SEARCHED / 2.0;
}

static void set_scale(const Climb *climb, double scale)
{
    Board *board = climb->board;
    board->unit = scale * climb->mean_edge;
    for (int v = 0; v < board->graph->vertex_count; v++) {
        Spot anchor = spot_scale(board->pose->at[v], scale);
        double leeway = fmax(LEAST_LEEWAY, scale * climb->ascent->leeway[v]);
        board->anchor[v] = anchor;
        board->leeway[v] = leeway;
        board->home[v] = (Box){spot_round((Spot){anchor.x - leeway, anchor.y - leeway}),
                               spot_round((Spot){anchor.x + leeway, anchor.y + leeway})};
        board->clearance[v] = scale * climb->ascent->kept_clearance * climb->clearance[v];
    }
    /* A vertex's images must be at home wherever it is. */
    const Mirrors *mirrors = &board->pose->mirrors;
    for (int v = 0; v < board->graph->vertex_count; v++) {
        for (int i = 0; i < mirrors->count && board_leader(board, v) == v; i++) {
            Point corner = symmetry_apply(mirrors->symmetry[i], board->home[v].min);
            if (mirrors->image[i][v] != v)
                board->home[mirrors->image[i][v]] =
                    box_including((Box){corner, corner},
                                  symmetry_apply(mirrors->symmetry[i], board->home[v].max));
        }
    }
    board_settle(board);
}

/* A vertex that has less than its clearance already must still be able to move. */
static void yield_to_tight_places(Board *board)
{
    int n = board->graph->vertex_count;
    g_autofree Spot *spots = sketch_of_points(board->at, n);
    g_autofree double *clearance = NEW_ARRAY(double, n);
    sketch_clearance(board->graph, spots, board->most_clearance, clearance);
    for (int v = 0; v < n; v++)
        board->clearance[v] = fmin(board->clearance[v], JUST_UNDER * clearance[v]);
}

/* False if the grid is too coarse to show the same picture. */
static bool round_anchors(Board *board)
{
    enum { WORK_PER_VERTEX = 400 };
    int n = board->graph->vertex_count;
    board->lane->work += WORK_PER_VERTEX * n;
    for (int v = 0; v < n; v++)
        if (board_leader(board, v) == v)
            board_put(board, v, spot_round(board->anchor[v]));
    if (find_contact(board->at, board->graph).kind)
        return false;
    g_autofree Spot *rounded = sketch_of_points(board->at, n);
    if (!sketches_agree(board->plane, board->anchor, rounded))
        return false;
    yield_to_tight_places(board);
    return true;
}

/* The board holds a drawing at this scale with that many bad edges. Returns how many are left. */
static int multiply(const Climb *climb, double scale, int bad_count)
{
    static const int factors[] = {2, 3, 2, 5, 2, 3, 7};
    Board *board = climb->board;
    for (int i = 0; i < climb->ascent->multiplications && bad_count > 0; i++) {
        int factor = factors[i % G_N_ELEMENTS(factors)];
        scale *= factor;
        if (!can_reach(climb, scale) || lane_is_spent(board->lane))
            break;
        set_scale(climb, scale);
        for (int v = 0; v < board->graph->vertex_count; v++) {
            board->at[v] = point_scale(board->at[v], factor);
            board->home[v] = box_including(board->home[v], board->at[v]);
            board->clearance[v] *= pow(YIELDING, i + 1);
        }
        board_settle(board);
        yield_to_tight_places(board);
        bad_count =
            repair_board(board, climb->ascent->patience * (int64_t)((2 + i) * sqrt(bad_count)));
    }
    return bad_count;
}

int ascend(const Ascent *ascent, const Pose *pose, Lane *lane, Point *at)
{
    const Graph *graph = pose->graph;
    size_t bytes = (size_t)graph->vertex_count * sizeof(Point);
    g_autoptr(Board) board = board_new(pose, lane);
    g_autofree double *clearance = NEW_ARRAY(double, graph->vertex_count);
    board->rules = ascent->rules;
    board->keeps_order = !ascent->is_loose;
    board->weights = ascent->weights;
    Climb climb = {.ascent = ascent, .board = board, .clearance = clearance};
    measure_pose(&climb);
    int fewest = graph->edge_count + 1;
    double best_scale = 0;
    for (double side = ascent->first_side; side <= ascent->last_side && fewest > 0;
         side *= ascent->growth) {
        double scale = side / climb.side;
        if (!can_reach(&climb, scale) || lane_is_spent(lane))
            break;
        set_scale(&climb, scale);
        int bad_count = fewest;
        if (ascent->method == METHOD_BACKTRACK)
            bad_count =
                backtrack_all(board, (BacktrackTask){.budget = ascent->patience}) == OUTCOME_FOUND
                    ? 0
                    : fewest;
        else if (round_anchors(board))
            bad_count = repair_board(board, ascent->patience);
        if (bad_count < fewest && (bad_count > 0 || board_shows_its_pose(board))) {
            fewest = bad_count;
            best_scale = scale;
            memcpy(at, board->at, bytes);
        }
    }
    if (fewest == 0 || best_scale == 0)
        return fewest;
    memcpy(board->at, at, bytes);
    int left = multiply(&climb, best_scale, fewest);
    memcpy(at, board->at, bytes);
    return left > 0 || board_shows_its_pose(board) ? left : fewest;
}
