/* How good a drawing of a connected graph is. Scores are costs: the lower, the better. A difference
 * of 0.7 is worth twice the room. */
#pragma once

#include "layout/search/find.h"
#include "layout/sketch/stress.h"

/* Of the logarithm of the side, where that of the room has 1: twice the side must bring about a
 * third more room. */
#define JUDGE_SIDE_WEIGHT 0.55

typedef struct {
    const Graph *graph;
    const Stress *stress;
    double aspect; /* width over height that is aimed for */
} Criteria;

/* For its room, which is the least clearance over the size, and for its stress. */
double judge_sketch(const Criteria *criteria, const Spot *at);

/* It rates a drawing for the same, and for its size, its slanted edges and its lack of symmetry.
 * It borrows the criteria. */
Judge judge_by(const Criteria *criteria);

/* The side at which a drawing as good as its sketch would reach this score. */
double side_for_score(double sketch_score, double score, int mirror_count);
