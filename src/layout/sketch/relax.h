/* Forces that make a sketch even and roomy, and never let anything cross. */
#pragma once

#include "layout/request.h"
#include "layout/sketch/isometries.h"
#include "layout/sketch/stress.h"

/* How many rounds of forces a sketch of this graph needs. */
int relaxing_rounds(const Graph *graph);

/* The sketch comes out with edges of about length 1. */
void relax_sketch(const Graph *graph, const Stress *stress, int rounds, Spot *at, int64_t *work);

typedef struct {
    int unfolding_rounds, shaping_rounds;
    const Isometries *isometries; /* these two as for a Relaxer */
    const Request *request;
} Balancing;

/* The same for a connected graph, with round faces and even angles. */
void balance_sketch(const Graph *graph, const Stress *stress, Balancing balancing, Spot *at,
                    int64_t *work);

/* Turns a relaxed sketch of a component, and lets it sink until the wished root, which is outside,
 * is the highest, and edges with a direction lead down. */
void hang_sketch(const Request *request, const Stress *stress, Spot *at, int64_t *work);

/* Opens the places that are tighter than `room`, and moves no vertex farther than `leeway`. */
void open_tight_places(const Graph *graph, double room, double leeway, Spot *at, int64_t *work);

/* Drags some vertices to their goals, while the others make way and keep the wished order. False if
 * they do not get there. The sketch is a relaxed one. */
bool drag_sketch(const Request *request, const Stress *stress, const int *vertices,
                 const Spot *goals, int count, Spot *at, int64_t *work);
