/* Moves one vertex at a time on a board where all are placed, and keeps the list of bad edges. */
#pragma once

#include "layout/search/board.h"

typedef struct {
    Point point;
    double cost;
} Candidate;

typedef struct {
    Board *board;
    double *weight; /* per edge: its cost while it is bad */
    int *bad, bad_count;
    int *slot; /* per edge: its place in `bad`, or -1 */
    GArray *candidates;
} Mover;

Mover mover_new(Board *board);
void mover_clear(Mover *mover);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Mover, mover_clear)

/* Follows a change that was made on the board itself. */
void mover_notice(Mover *mover, int vertex);
void mover_move(Mover *mover, int vertex, Point point);

/* The weights of its bad edges, and its blemish. */
double mover_cost(const Mover *mover, int vertex);

typedef struct {
    int partner;  /* a neighbour whose edge must come out good, or -1 */
    double limit; /* on the cost */
    double noise; /* up to this much is added to each cost */
} MoveLimits;

/* Finds the cheapest other point that fits, among those at an integer distance from a neighbour. */
bool mover_choose(Mover *mover, int vertex, MoveLimits limits, Point *chosen);
