/* Simulated annealing over valid drawings. Few vertices can move alone, so a move is a chain: one
 * vertex goes where it likes, and each edge that this breaks is mended by moving its other end. A
 * chain that does not close soon is taken back. This is how a whole row comes to shift. */
#include "layout/search/polish.h"

#include "base/array.h"
#include "layout/search/cooling.h"
#include "layout/search/mover.h"
#include "layout/sketch/sketch.h"

#include <string.h>

enum { LONGEST_CHAIN = 10 };

/* In bad edges. The first jump of a chain may break a few; the others should not. */
static const double MOST_FIRST_NOISE = 6, MENDING_NOISE = 0.3;
/* How far a vertex may go in one stage. */
static const double REACH_PER_EDGE = 0.7;
/* The drawing is good already, so the polish starts cool. Each stage needs new homes, so there are
 * few. */
static const Cooling COOLING = {.hottest = 0.15, .coldest = 0, .stages = 4};
/* The room that is aimed for, in the least clearance so far and in typical edges. */
static const double ROOM_PER_CLEARANCE = 1.6;
static const double LEAST_ROOM_PER_EDGE = 0.4, MOST_ROOM_PER_EDGE = 0.8;

typedef struct {
    int vertex;
    Point from, to;
} Jump;

typedef struct {
    const Polish *polish;
    Mover mover;
    double room, accepted_rise;
    Jump chain[LONGEST_CHAIN];
    int length;
} Polisher;

static bool is_in_chain(const Polisher *polisher, int vertex)
{
    for (int i = 0; i < polisher->length; i++)
        if (board_is_image(polisher->mover.board, polisher->chain[i].vertex, vertex))
            return true;
    return false;
}

static bool add_jump(Polisher *polisher, int vertex, MoveLimits limits)
{
    Jump jump = {vertex, polisher->mover.board->at[vertex], {0, 0}};
    if (!mover_choose(&polisher->mover, vertex, limits, &jump.to))
        return false;
    mover_move(&polisher->mover, vertex, jump.to);
    polisher->chain[polisher->length++] = jump;
    return true;
}

static bool mend_an_edge(Polisher *polisher)
{
    Mover *mover = &polisher->mover;
    Edge edge = mover->board->graph->edges[mover->bad[0]];
    if (is_in_chain(polisher, edge.source))
        SWAP(int, edge.source, edge.target);
    double spare_jumps = LONGEST_CHAIN - polisher->length -
                         mover->bad_count / (1.0 + mover->board->pose->mirrors.count);
    return spare_jumps >= 0 && !is_in_chain(polisher, edge.source) &&
           add_jump(polisher, edge.source, (MoveLimits){edge.target, INFINITY, MENDING_NOISE});
}

static double energy_at(const Polisher *polisher, int vertex)
{
    Board *board = polisher->mover.board;
    return board_blemish(board, vertex) +
           polisher->polish->crowding * board_crowding(board, vertex, polisher->room);
}

/* Returns by how much the chain had raised the energy, if `measures`. */
static double take_back(Polisher *polisher, bool measures)
{
    double rise = 0;
    for (int i = polisher->length - 1; i >= 0; i--) {
        const Jump *jump = &polisher->chain[i];
        rise += measures ? energy_at(polisher, jump->vertex) : 0;
        mover_move(&polisher->mover, jump->vertex, jump->from);
        rise -= measures ? energy_at(polisher, jump->vertex) : 0;
    }
    return rise;
}

/* Of two vertices, the one that is worse off. */
static int pick_vertex(const Polisher *polisher)
{
    Board *board = polisher->mover.board;
    int a = random_below(&board->lane->random, board->graph->vertex_count);
    int b = random_below(&board->lane->random, board->graph->vertex_count);
    return energy_at(polisher, a) > energy_at(polisher, b) ? a : b;
}

static void try_chain(Polisher *polisher)
{
    Mover *mover = &polisher->mover;
    Random *random = &mover->board->lane->random;
    polisher->length = 0;
    int first = pick_vertex(polisher);
    bool is_alive = add_jump(
        polisher, first,
        (MoveLimits){-1, INFINITY, random_between(random, MENDING_NOISE, MOST_FIRST_NOISE)});
    while (is_alive && mover->bad_count > 0)
        is_alive = polisher->length < LONGEST_CHAIN && mend_an_edge(polisher);
    double rise = take_back(polisher, is_alive);
    for (int i = 0; is_alive && rise < polisher->accepted_rise && i < polisher->length; i++)
        mover_move(mover, polisher->chain[i].vertex, polisher->chain[i].to);
    mover->board->lane->work += 50;
}

/* Gives each vertex a home around where it is now. Returns the room to aim for. */
static double prepare_stage(const Polish *polish, Board *board, Box fence)
{
    const Graph *graph = board->graph;
    int n = graph->vertex_count;
    g_autofree Spot *spots = sketch_of_points(board->at, n);
    g_autofree Spot *fitted = sketch_fitted(board->pose->at, board->at, n);
    double side = (double)point_reach(box_size(fence));
    board->unit = graph->edge_count ? sketch_mean_edge(graph, spots) : side;
    double least = sketch_clearance(graph, spots, board->unit, NULL);
    int64_t steps = 1 + (int64_t)fmin(REACH_PER_EDGE * board->unit, polish->leeway * side);
    for (int v = 0; v < n; v++) {
        Point offset = {steps, steps};
        board->anchor[v] = fitted[v];
        board->leeway[v] = fmax(polish->leeway * side, spot_distance(fitted[v], spots[v]));
        board->home[v] = box_overlap(
            fence, (Box){point_sub(board->at[v], offset), point_add(board->at[v], offset)});
        board->clearance[v] = JUST_UNDER * fmin(least, LEAST_ROOM_PER_EDGE * board->unit);
    }
    board_settle(board);
    return CLAMP(ROOM_PER_CLEARANCE * least, LEAST_ROOM_PER_EDGE * board->unit,
                 MOST_ROOM_PER_EDGE * board->unit);
}

void polish_drawing(const Polish *polish, const Pose *pose, Lane *lane, Point *at)
{
    int n = pose->graph->vertex_count;
    g_autoptr(Board) board = board_new(pose, lane);
    board->rules = polish->rules;
    board->weights = polish->weights;
    memcpy(board->at, at, (size_t)n * sizeof *at);
    memset(board->is_placed, true, (size_t)n * sizeof(bool));
    /* The shorter side may grow, which costs nothing. */
    Box fence = box_of_points(at, n);
    Point size = box_size(fence),
          spare = {(point_reach(size) - size.x) / 2, (point_reach(size) - size.y) / 2};
    fence = (Box){point_sub(fence.min, spare), point_add(fence.max, spare)};

    Polisher polisher = {.polish = polish, .mover = mover_new(board)};
    for (int stage = 0; stage < COOLING.stages && polisher.mover.bad_count == 0; stage++) {
        polisher.room = prepare_stage(polish, board, fence);
        double temperature = temperature_at(COOLING, stage);
        for (int64_t end = lane->work + polish->work / COOLING.stages; lane->work < end;) {
            polisher.accepted_rise = accepted_rise(temperature, &lane->random);
            try_chain(&polisher);
        }
    }
    mover_clear(&polisher.mover);
    if (board_shows_its_pose(board))
        memcpy(at, board->at, (size_t)n * sizeof *at);
}
