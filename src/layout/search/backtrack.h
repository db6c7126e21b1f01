/* Places some vertices of a board, with good edges only, by trying their points one after another.
 */
#pragma once

#include "layout/search/board.h"

typedef struct Backtracker Backtracker;

/* It borrows the board, and serves any number of tasks on it. */
Backtracker *backtracker_new(Board *board);
void backtracker_free(Backtracker *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Backtracker, backtracker_free)

/* What a vertex that was just placed adds to a cost. That is never negative, and infinite rules the
 * place out. */
typedef struct {
    double (*cost)(const void *context, int vertex);
    const void *context;
    double limit; /* that the sum over the task's vertices stays below */
} Appraiser;

typedef struct {
    const int *vertices; /* leaders, not placed yet */
    int count;
    int64_t budget; /* of work */
    /* If not 0, no other vertex is placed, and the drawing floats: it fits some square of this
     * side. */
    int64_t side;
    /* One pass in a fixed order, which is the quickest way to rule a side out. Without it, the best
     * points come first and the search starts over now and then. */
    bool is_systematic;
    /* NULL, or per vertex a number that it shares with those that it may swap places with. */
    const int *twin_class;
    const Appraiser *appraiser; /* or NULL */
} BacktrackTask;

typedef enum { OUTCOME_FOUND, OUTCOME_IMPOSSIBLE, OUTCOME_GAVE_UP } Outcome;

/* Unless it finds their places, the vertices stay lifted. */
Outcome backtrack(Backtracker *search, BacktrackTask task);

/* A task for all vertices of the board; it needs no list of them. If it floats, the board needs no
 * homes. */
Outcome backtrack_all(Board *board, BacktrackTask task);
