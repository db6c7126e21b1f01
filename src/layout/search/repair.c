/* Weighted local search, as for satisfiability. An end of a bad edge moves to where the fewest of
 * its edges are bad. An edge that stays bad gains weight, until mending it is worth breaking
 * others; so the trouble wanders off to where there is freedom. Where it stays, the few vertices
 * around it are lifted and placed anew by backtracking. */
#include "layout/search/repair.h"

#include "layout/search/backtrack.h"
#include "layout/search/mover.h"

#include <string.h>

/* How often the vertex to move is a neighbour of the edge's end, which makes way for that end. */
static const double NEIGHBOUR_SHARE = 0.25;
/* Where an edge starts with the weight 1. It lets a vertex step sideways, or a little uphill. */
static const double NOISE = 0.3;
/* The share of its gained weight that an edge loses each time it is found good. */
static const double FORGETTING = 0.1;
/* The share of the work that goes into backtracking. */
static const double REPLACING_SHARE = 0.3;

/* A large hub never finds a better point, and looking for one is slow. */
enum { MOST_REPLACED = 14, MOST_EDGES_MOVED = 24 };
enum { REPLACING_WORK_PER_VERTEX = 10 * 1000, WORK_PER_STEP = 30, STUBBORN_WEIGHT = 2 };

typedef struct {
    Mover mover;
    Backtracker *backtracker;
    int64_t replacing_work;
} Repair;

static void move_an_end(Mover *mover, int edge)
{
    Board *board = mover->board;
    const Graph *graph = board->graph;
    Random *random = &board->lane->random;
    /* The end with fewer edges has more points to go to. */
    Edge ends = graph->edges[edge];
    int source_degree = graph_degree(graph, ends.source),
        target_degree = graph_degree(graph, ends.target);
    int vertex = random_below(random, source_degree + target_degree) < target_degree ? ends.source
                                                                                     : ends.target;
    bool makes_way = random_unit(random) < NEIGHBOUR_SHARE;
    if (makes_way)
        vertex = graph_neighbour(graph, vertex, random_below(random, graph_degree(graph, vertex)));
    if (graph_degree(graph, vertex) > MOST_EDGES_MOVED)
        return;
    MoveLimits limits = {
        .partner = -1, .limit = mover_cost(mover, vertex) + 2 * NOISE, .noise = NOISE};
    Point point;
    if (mover_choose(mover, vertex, limits, &point))
        mover_move(mover, vertex, point);
    if (mover->slot[edge] >= 0 && !makes_way)
        mover->weight[edge]++;
    /* Old weights fade, near the trouble, where they matter. */
    for (int i = graph->first[vertex]; i < graph->first[vertex + 1]; i++)
        if (mover->slot[graph->incident[i]] < 0)
            mover->weight[graph->incident[i]] +=
                FORGETTING * (1 - mover->weight[graph->incident[i]]);
}

/* A random connected set that grows from the edge. Returns its size. */
static int grow_region(Board *board, int edge, int wanted, int *region)
{
    const Graph *graph = board->graph;
    Random *random = &board->lane->random;
    int count = 0;
    for (int tries = 0; tries < 4 * wanted && count < wanted; tries++) {
        int v = tries == 0 ? graph->edges[edge].source : graph->edges[edge].target;
        if (tries > 1 && count > 0) {
            int from = region[random_below(random, count)];
            v = graph_neighbour(graph, from, random_below(random, graph_degree(graph, from)));
        }
        if (!board->is_placed[v])
            continue;
        region[count++] = board_leader(board, v);
        board_lift(board, v);
    }
    return count;
}

static void replace_region(Repair *repair, int edge)
{
    Board *board = repair->mover.board;
    int region[MOST_REPLACED];
    Point old[MOST_REPLACED];
    int wanted = 2 + random_below(&board->lane->random, MOST_REPLACED - 1);
    int count = grow_region(board, edge, wanted, region);
    for (int i = 0; i < count; i++)
        old[i] = board->at[region[i]];
    BacktrackTask task = {
        .vertices = region, .count = count, .budget = (int64_t)REPLACING_WORK_PER_VERTEX * count};
    bool is_found = backtrack(repair->backtracker, task) == OUTCOME_FOUND;
    for (int i = 0; !is_found && i < count; i++)
        board_put(board, region[i], old[i]);
    for (int i = 0; i < count; i++)
        mover_notice(&repair->mover, region[i]);
}

int repair_board(Board *board, int64_t patience)
{
    Lane *lane = board->lane;
    size_t bytes = (size_t)board->graph->vertex_count * sizeof(Point);
    g_autoptr(Backtracker) backtracker = backtracker_new(board);
    Repair repair = {mover_new(board), backtracker, 0};
    Mover *mover = &repair.mover;
    g_autofree Point *best = g_memdup2(board->at, bytes);
    int fewest = mover->bad_count, saved = fewest;
    int64_t start = lane->work, last_gain = start, last_save = start;
    while (mover->bad_count > 0 && lane->work - last_gain < patience && !lane_is_spent(lane)) {
        int edge = mover->bad[random_below(&lane->random, mover->bad_count)];
        lane->work += WORK_PER_STEP;
        int64_t before = lane->work;
        if ((double)repair.replacing_work < REPLACING_SHARE * (double)(before - start) &&
            mover->weight[edge] > STUBBORN_WEIGHT) {
            replace_region(&repair, edge);
            repair.replacing_work += lane->work - before;
        } else {
            move_an_end(mover, edge);
        }
        if (mover->bad_count < fewest) {
            fewest = mover->bad_count;
            last_gain = lane->work;
        }
        /* Copying a large board at every gain would take longer than the search. */
        if (mover->bad_count < saved && lane->work - last_save > board->graph->vertex_count) {
            memcpy(best, board->at, bytes);
            saved = mover->bad_count;
            last_save = lane->work;
        }
    }
    if (mover->bad_count > saved)
        memcpy(board->at, best, bytes);
    fewest = MIN(saved, mover->bad_count);
    mover_clear(mover);
    return fewest;
}
