/* A connected cactus, hung from its middle, with its branches sorted into kinds. Two branches are
 * of one kind if they have the same shape, or are each other's mirror image. */
#pragma once

#include "graph/cactus.h"
#include "graph/graph.h"

typedef struct {
    uint64_t hash; /* the same for all of one kind */

    int tips;           /* its leaves, and two for each cycle: about how much of a turn it needs */
    int height;         /* in edges */
    bool is_mirrorable; /* it can be drawn symmetric about the way to it */
} Kind;

/* A block with all that hangs on its members. */
typedef struct {
    Kind kind;
    int origin;         /* -1 for the middle block */
    const int *members; /* around the cycle, in the same direction for all of one kind */
    int size;
} Branch;

typedef struct {
    int root; /* the middle vertex, or -1 if the first branch is the middle block */
    /* Each after the one that it hangs on. Those at v are from first_branch[v] on: the heaviest
     * first, and equals side by side. */
    Branch *branches;
    int branch_count;
    int *first_branch, *branches_at;
    Kind *kind_at;  /* per vertex: of all that hangs on it */
    GArray *middle; /* these two hold the members */
    Cactus *cactus;
} Kinds;

/* The graph has an edge. Branches higher than `stiff_height` do not count as mirrorable, which
 * leaves them free to bend. */
Kinds kinds_new(const Graph *graph, int stiff_height);
void kinds_clear(Kinds *kinds);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Kinds, kinds_clear)

/* How many branches from this one on are of its kind and at its origin. */
int kinds_run(const Kinds *kinds, int branch);

/* Whether the branches at the vertex can stand in a mirror, with at most `on_axis` of them on its
 * axis, if only one in `share` of each kind is there. */
bool kinds_pair_off(const Kinds *kinds, int vertex, int share, int on_axis);
