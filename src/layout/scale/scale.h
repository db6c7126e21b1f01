/* The parts of the layout `scale`. A measure is the whole number that an edge's length is to be a
 * multiple of; 0 leaves the edge free. */
#pragma once

#include "layout/layout.h"

/* measures.c: per edge, and without a common divisor. NULL on error. */
int64_t *read_measures(const Graph *graph, GError **error);

/* False, with the reason, if a cycle rules out every drawing to scale. */
bool check_measures(const Graph *graph, const int64_t *measures, GError **error);

/* Of Point, by their angle from pointing left: the vectors of this length, or most of them. */
GArray *vectors_of_length(int64_t length);

/* One component, and its drawing. */
typedef struct {
    const Request *request;
    const Graph *graph; /* the request's */
    const int64_t *measures;
    int root; /* of a tree that grows downwards; or -1 */

    Point *at;
    int64_t factor; /* each length is this times its measure */
} ScaledPart;

/* fan.c: false if the numbers would grow too long. */
bool draw_tree_to_scale(ScaledPart *part);

/* fit.c: false if the search finds nothing. */
enum { MOST_FITTED_VERTICES = 200 };
bool search_to_scale(ScaledPart *part);
