/* A rooted forest on the lines of its precedent: which vertex is on which line, in what order, and
 * how far apart. Depths grow downwards. */
#pragma once

#include "layout/request.h"

typedef struct {
    int scale;       /* of the precedent's grid */
    int *order;      /* line by line, each from left to right */
    int *level;      /* per vertex, from 1; the line above the first only gives that a height */
    int *anchor;     /* per root: the first old vertex of its tree, or -1 */
    GArray *depths;  /* of int64_t, per level */
    GPtrArray *legs; /* per level, of int64_t and rising: the offsets that an edge to it may have */
    int64_t least_gap;
    int *text_width; /* per vertex, in letters; all 0 where texts need no room */
    double gap_per_letter;
} Rows;

/* NULL if the levels are too far apart to list their legs. */
Rows *rows_new(const Request *request, int scale);
void rows_free(Rows *rows);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rows, rows_free)

static inline int64_t rows_depth(const Rows *rows, int vertex)
{
    return g_array_index(rows->depths, int64_t, rows->level[vertex]);
}

/* From the line above. */
static inline int64_t rows_height(const Rows *rows, int vertex)
{
    return rows_depth(rows, vertex) - g_array_index(rows->depths, int64_t, rows->level[vertex] - 1);
}

static inline const GArray *rows_legs(const Rows *rows, int vertex)
{
    return rows->legs->pdata[rows->level[vertex]];
}

/* The least distance between two neighbours on a line. */
int64_t rows_gap(const Rows *rows, int left, int right);
