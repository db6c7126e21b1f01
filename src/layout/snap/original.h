/* What there is to keep in an author's sketch, and how well a drawing keeps it. */
#pragma once

#include "layout/sketch/pose.h"

enum { MOST_SNAP_POSES = 6 };

typedef struct {
    const Graph *graph;
    const Spot *sketch;
    double side;
    /* With the sketch's level and upright edges. The first has the most of its mirrors, and the
     * last has none. */
    Pose *poses[MOST_SNAP_POSES];
    int pose_count;
} Original;

/* No pose is farther from the sketch than a part of the tolerance. */
Original original_new(const Graph *graph, const Spot *sketch, double tolerance);
void original_clear(Original *original);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Original, original_clear)

typedef struct {
    double drift;
    bool keeps_all; /* the courses and the mirrors of the first pose */
    double score;   /* a cost */
} Fidelity;

Fidelity fidelity_of(const Original *original, const Point *at);
