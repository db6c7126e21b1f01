/* A graph on the grid while a search moves its vertices. Among the vertices that are placed edges
 * cross just as in the pose; an edge whose length is no integer, or that breaks a rule, is called
 * bad.
 *
 * With mirrors, a vertex always moves together with its images. */
#pragma once

#include "drawing/nearby.h"
#include "graph/plane.h"
#include "layout/lane.h"
#include "layout/sketch/pose.h"

/* What makes one place better than another. All costs are for distances in the board's unit. */
typedef struct {
    double drift;  /* per squared distance of a vertex from its anchor */
    double strain; /* per squared relative change of an edge from that between the anchors */
    double turn;   /* per squared sine of the angle between an edge and that of the pose */
    double slant;  /* per edge that is neither level nor upright */
    double stray;  /* per edge that is off its course, where courses are only wishes */
} PlaceWeights;

/* What of the pose a drawing must keep. */
typedef struct {
    bool courses; /* else they are wishes */
    bool lines;   /* straight joints stay straight */
    bool spacing; /* even ones stay even too */
    bool rows;
    bool falls;             /* an edge that leads down, or up, still does */
    const bool *is_excused; /* NULL, or per edge: it needs no integer length */
    double most_turn;       /* the sine of the angle that an edge may turn by; 0 for any */
} Rules;

/* A measured clearance times this is surely met. */
#define JUST_UNDER 0.999

typedef struct {
    const Graph *graph;
    const Pose *pose;
    Plane *plane;
    Lane *lane;
    bool keeps_order; /* of the edges around each vertex, as in the plane */
    Rules rules;
    PlaceWeights weights;
    double unit; /* a typical edge, in grid steps */

    /* Per vertex. */
    Point *at;
    bool *is_placed;
    Spot *anchor;      /* where it would like to be */
    double *leeway;    /* how far from there it may go */
    Box *home;         /* that it keeps within */
    double *clearance; /* that it needs */

    double most_clearance;
    Nearby *nearby;
    /* NULL, or per edge as in a Graph: the edges that it crosses in the pose. */
    int *first_crossed, *crossed;
} Board;

/* It borrows the pose and the lane. No vertex is placed, and each has any leeway. */
Board *board_new(const Pose *pose, Lane *lane);
void board_free(Board *board);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Board, board_free)

/* Follows any change of the homes or clearances. */
void board_settle(Board *board);

void board_put(Board *board, int vertex, Point point);
void board_lift(Board *board, int vertex);

/* Of a vertex and its images, the one with the least number stands for all. */
int board_leader(const Board *board, int vertex);
bool board_is_image(const Board *board, int vertex, int other);

/* The part of the box that the vertex's mirrors and rows allow. */
Box board_narrow(const Board *board, int vertex, Box box);

/* Whether the point is within the vertex's leeway, and on its axes. */
bool board_allows(const Board *board, int vertex, Point point);

/* Whether the placed vertex and its edges cross as in the pose, keep all clearances and keep the
 * order. */
bool board_fits(Board *board, int vertex);

/* Whether the whole picture is that of the pose. A move is a jump, which can turn a cycle over or
 * take a component out of its face without any crossing. */
bool board_shows_its_pose(const Board *board);

/* How much it and its edges are nearer to other things than `room`. */
double board_crowding(Board *board, int vertex, double room);

/* What the board's weights say of the placed vertex and its edges. */
double board_blemish(const Board *board, int vertex);

/* Both ends of the edge are placed. */
bool board_edge_keeps_rules(const Board *board, int edge);

static inline bool board_excuses(const Board *board, int edge)
{
    return board->rules.is_excused && board->rules.is_excused[edge];
}

/* `step` is the edge as it is placed, in either direction. */
static inline bool board_step_is_good(const Board *board, int edge, Point step)
{
    const Rules *rules = &board->rules;
    bool has_rules = rules->courses || rules->lines || rules->falls || rules->most_turn > 0;
    return (has_integer_length(step) || board_excuses(board, edge)) &&
           (!has_rules || board_edge_keeps_rules(board, edge));
}

static inline bool board_edge_is_good(const Board *board, int edge)
{
    Edge ends = board->graph->edges[edge];
    return board_step_is_good(board, edge,
                              point_sub(board->at[ends.source], board->at[ends.target]));
}

/* Whether the rules leave the edge only one direction, once its end at this vertex is placed. */
bool board_directs_edge(const Board *board, int edge, int vertex);
