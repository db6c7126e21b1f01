/* How far a linkage is from looking at ease: the cost that its knobs are turned by. Distances in
 * the drawing should be like those in the graph, angles even, and nothing near a foreign edge. */
#pragma once

#include "drawing/spot.h"
#include "layout/linkage/posture.h"

/* Sums over pairs of vertices and pairs of edges. */
typedef struct {
    double ratios, squared_ratios; /* of the distance in the drawing to that in the graph */
    double crowding;
} PairSums;

typedef struct {
    Spot *at;
    double *angles; /* as from poser_place */
    PairSums sums;
    double cost;
} Posture;

Posture posture_new(const Linkage *linkage);
void posture_clear(Posture *posture);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Posture, posture_clear)

/* For one thread at a time. */
typedef struct Scorer Scorer;

/* `page` is the size, in edges, that a drawing should keep within. */
Scorer *scorer_new(const Linkage *linkage, Spot page);
void scorer_free(Scorer *scorer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scorer, scorer_free)

/* Places the vertices and sets the cost. Given a posture of the same poser, it looks only at
 * what has moved since; a cost above `limit` may then come out as infinite. Returns the work. */
int64_t scorer_measure(Scorer *scorer, Poser *poser, const Knob *knobs, const Posture *before,
                       double limit, Posture *posture);
