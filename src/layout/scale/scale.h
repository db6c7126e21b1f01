/* The parts of the layout `scale`. A measure is the whole number that an edge's length is to be a
 * multiple of; 0 leaves the edge free. */
#pragma once

#include "layout/layout.h"

/* measures.c */
typedef struct {
    int64_t *of_edge; /* without a common divisor */
    double unit;      /* what a measure of 1 is in the input's numbers */
    bool is_rounded;
    int raised, raised_from_nothing; /* edges that got the least length; those that had none */
    int first_raised;
    double least;
} Measures;

/* What may be changed so that a tree can be drawn and seen. */
typedef struct {
    int digits;        /* of the longest edge, to which all are rounded; 0 for all */
    bool has_least;    /* for an edge whose length is 0 or less */
    bool raises_short; /* any edge that is shorter gets it too */
} Liberty;

bool read_measures(const Request *request, Liberty liberty, Measures *measures, GError **error);

/* A free edge is as long as the others are on average. */
int64_t usual_measure(const Graph *graph, const int64_t *measures);

/* False, with the reason, if a cycle rules out every drawing to scale. */
bool check_measures(const Graph *graph, const int64_t *measures, GError **error);

/* headings.c: lengths with ever more vectors; 0 past the last. */
int64_t common_length(int index);

/* Of Point, by their angle from pointing left: the vectors of this length, or most of them. */
GArray *vectors_of_length(int64_t length);

/* `turn` is raised to the angle by which it is off. */
Point nearest_vector(const GArray *vectors, double angle, double *turn);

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

/* phylogram.c: for a rooted forest, which grows downwards. No edge is free. Returns the factor, as
 * in a part; 0 if it fails. */
int64_t draw_phylogram(const Request *request, const int64_t *measures, Point *at);

/* fit.c: false if the search finds nothing. */
enum { MOST_FITTED_VERTICES = 200 };
bool search_to_scale(ScaledPart *part);
