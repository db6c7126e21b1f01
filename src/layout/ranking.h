/* What is asked of levels, by the input and by options, in terms of the graph's own edges. */
#pragma once

#include "graph/graph.h"

/* Of two edges at a vertex, the first is to lie on the left, or on top. */
typedef struct {
    int vertex, first, second;
} EdgeOrder;

typedef struct {
    GArray *ranks; /* of Rank */
    int *tier;     /* per vertex: the least one that is to share its level */
    /* Per edge. */
    int *span;      /* the least number of levels */
    bool *is_loose; /* it says nothing about levels */
    int8_t *side;   /* -1 or 1 if its target is to lie before or after its source, along a level */
    GArray *orders; /* of EdgeOrder */
    bool says_more; /* than that edges lead from level to level */
} Ranking;

/* `more_ranks` are of Rank; they come before the graph's own. */
Ranking *ranking_new(const Graph *graph, const GArray *more_ranks);
void ranking_free(Ranking *ranking);

/* Per vertex, as in a Ranking. `is_kept` is NULL, or says for each rank whether it counts. */
int *tiers_of_ranks(const GArray *ranks, const bool *is_kept, int vertex_count);
