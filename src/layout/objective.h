/* What makes one coordinate of all vertices good, as a sum of terms. Each term is about a linear
 * form in a few of them. */
#pragma once

#include "layout/lane.h"

typedef enum {
    TERM_SPRING, /* it costs the square of its distance from the goal */
    TERM_WISH,   /* it costs that distance, so it tends to be met exactly or given up */
    TERM_ROOM,   /* as a spring, but only below the goal */
    TERM_FENCE,  /* likewise, and it must be positive for the drawing to be valid */
} TermKind;

enum { MOST_TERM_PARTS = 4 };

typedef struct {
    TermKind kind;
    int count, vertex[MOST_TERM_PARTS];
    double factor[MOST_TERM_PARTS];
    double goal, weight;
} Term;

/* Adds to the form. */
void term_add(Term *term, int vertex, double factor);
/* The same for a point of the edge, at this share of its way from the source. */
void term_add_along(Term *term, Edge edge, double share, double factor);

static inline double term_value(const Term *term, const double *x)
{
    double sum = 0;
    for (int i = 0; i < term->count; i++)
        sum += term->factor[i] * x[term->vertex[i]];
    return sum;
}

static inline double term_cost(const Term *term, double value)
{
    double miss = term->goal - value;
    if (term->kind == TERM_WISH)
        return term->weight * fabs(miss);
    return term->kind == TERM_SPRING || miss > 0 ? term->weight * miss * miss : 0;
}

/* Fills `x` and returns the cost. A fence is all but rigid here. It is quick if the vertices of
 * each term are near each other in `order`. */
double minimise_terms(const GArray *terms, const int *order, int count, double *x, Lane *lane);
