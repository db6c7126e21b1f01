/* How far a linkage is from looking at ease: the cost that its knobs are turned by. Distances in
 * the drawing should be like those in the graph, angles even, and nothing near a foreign edge. */
#pragma once

#include "layout/balanced/posture.h"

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
typedef struct Gauge Gauge;

/* `page` is the size, in edges, that a drawing should keep within. */
Gauge *gauge_new(const Linkage *linkage, Spot page);
void gauge_free(Gauge *gauge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Gauge, gauge_free)

/* Places the vertices and sets the cost. Given a posture of the same poser, it looks only at what
 * has moved since; a cost above `limit` may then come out as infinite. Returns the work. */
int64_t gauge_measure(Gauge *gauge, Poser *poser, const Knob *knobs, const Posture *before,
                      double limit, Posture *posture);
