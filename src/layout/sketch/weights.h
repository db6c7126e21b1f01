/* What each judge makes of the measures of a picture. A score is a cost: the lower, the better. */
#pragma once

#include "layout/sketch/stress.h"

typedef struct {
    double room;   /* of the logarithm of the size over the least clearance */
    double stress; /* which is mostly below 0.15, and tells best whether a graph lies open */
    double side;   /* of the logarithm of the grid's side */
    /* Per share of the edges that are neither level nor upright. One with a slope below the last
     * number looks like a slip of the hand, and has the second weight. */
    double slant, slip, slip_slope;
    double angles;      /* of what the narrowest angle at a vertex lacks of its fair share */
    double tilt;        /* of the shorter side over the longer: a long drawing lies along an axis */
    double mirror;      /* what one is worth; a reader sees symmetry before anything else */
    double long_number; /* of a fourth digit */
} Weights;

/* For `planar`. Twice the side must bring about a third more room. */
static const Weights SMALL_GRID = {.room = 1,
                                   .stress = 6,
                                   .side = 0.55,
                                   .slant = 0.25,
                                   .slip = 0.8,
                                   .slip_slope = 0.3,
                                   .mirror = 0.3};

/* For `balanced` and `scale`. Twice the side is worth only 1% of stress, but a fourth digit more
 * than any symmetry. */
static const Weights GOOD_LOOKS = {.room = 0.7,
                                   .stress = 10,
                                   .side = 0.16,
                                   .slant = 0.08,
                                   .slip = 0.5,
                                   .slip_slope = 0.15,
                                   .angles = 1.45,
                                   .tilt = 0.4,
                                   .mirror = 0.8,
                                   .long_number = 4.5};

/* For annealing a linkage, where the stress has 1. Its symmetry and its grid are settled elsewhere.
 */
static const Weights LINKAGE = {.stress = 1, .slant = 0.008, .angles = 0.08, .tilt = 0.012};

/* For `snap`, where the shape is the author's. Twice the side must bring a third more room where
 * room is short. */
static const Weights FIDELITY = {.room = 1.2, .side = 0.5, .mirror = 1, .long_number = 0.4};

/* About the longer side, but with the sides weighed for the aspect. */
double size_on_page(const Spot *at, int count, double aspect);

/* For the room and the stress of a connected graph. */
double cost_of_sketch(const Weights *weights, const Graph *graph, const Stress *stress,
                      double aspect, const Spot *at);

/* That, and for the side and the slanted edges. The spots are on the grid. */
double cost_on_grid(const Weights *weights, const Graph *graph, const Stress *stress, double aspect,
                    const Spot *at);

double cost_of_slants(const Weights *weights, const Graph *graph, const Spot *at);
