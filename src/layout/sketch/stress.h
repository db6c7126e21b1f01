/* Stress: how far the distances in a sketch are from those in its connected graph. A large graph
 * counts only each vertex's near ones and a few landmarks, which stand in for all that is far. */
#pragma once

#include "drawing/spot.h"
#include "graph/graph.h"

typedef struct {
    int other;
    float distance, weight;
} StressTerm;

/* The terms of v are terms[first[v]] up to terms[first[v + 1]]. */
typedef struct {
    int vertex_count;
    int *first;
    StressTerm *terms;
} Stress;

Stress *stress_new(const Graph *graph);
void stress_free(Stress *stress);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stress, stress_free)

/* The mean squared relative error at the best scale, from 0 to 1. */
double stress_of(const Stress *stress, const Spot *at);

/* That scale: the factor to multiply the sketch by. */
double stress_best_scale(const Stress *stress, const Spot *at);
