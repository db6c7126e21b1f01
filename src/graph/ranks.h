/* What an input says about levels, and about the order within them. It names edges by their ends,
 * so it stays true when parallel edges are merged. */
#pragma once

#include "base/names.h"

/* As in DOT: a source is alone on the first level, while a minimum may share it. */
typedef enum { RANK_SAME, RANK_MIN, RANK_SOURCE, RANK_MAX, RANK_SINK } RankKind;
NameTable rank_names(void);

/* Vertices that share a level. */
typedef struct {
    RankKind kind;
    GArray *vertices; /* of int */
} Rank;

/* Where an edge leaves a vertex, along its level: from -1 on the left or on top, to 1. */
typedef struct {
    float lean;
    bool is_stated;
    bool is_compass; /* it names a side, and not just a place in a row of fields */
} Port;

/* How an edge of the input leads from its source to its target. */
typedef struct {
    int source, target;
    int span;      /* the least number of levels */
    bool is_loose; /* it says nothing about levels */
    Port ports[2]; /* at the source, and at the target */
} Lead;

typedef struct {
    GArray *ranks; /* of Rank */
    GArray *leads; /* of Lead: for all edges of the input, or for none */
    /* Of int: the vertices whose edges keep their order, going out and coming in. */
    GArray *ordered[2];
} StatedRanks;

StatedRanks stated_ranks_new(void);
void stated_ranks_clear(StatedRanks *stated);

/* `number` is NULL, or the own number of each vertex of the other. */
void stated_ranks_append(StatedRanks *stated, const StatedRanks *other, const int *number);

/* Of Rank, and empty. It frees the vertices of those that it gets. */
GArray *rank_list_new(void);
