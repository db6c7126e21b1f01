/* Tries two columns as the ends of edges, and describes the graph that they would give. Columns
 * that do hold ends tend to give a graph in one piece, without loops or repeated edges. */
#pragma once

#include "read/table/table_rows.h"

typedef struct {
    int vertices, pieces;
    int shared; /* vertices that stand in both columns */
    int loops;
    int repeats, repeated_loops; /* rows like an earlier one, in the same direction */
    int reversals;               /* rows like an earlier one, in the other direction */
    bool is_numbered;            /* all vertices are whole numbers */
    int64_t smallest, largest;   /* of those */
} Trial;

Trial trial_of(const Row *rows, int row_count, int source_column, int target_column);

static inline bool is_simple_and_connected(Trial trial)
{
    return trial.pieces == 1 && !trial.loops && !trial.repeats;
}

/* Whether the vertices are numbered one after another, with or without 0. */
static inline bool is_gapless(Trial trial)
{
    bool spans_zero = trial.smallest < 0 && trial.largest > 0;
    return trial.is_numbered && trial.largest - trial.smallest < trial.vertices + spans_zero;
}
