/* What there is to keep in an author's sketch, and how well a drawing keeps it. */
#pragma once

#include "layout/search/find.h"

enum { MOST_SNAP_POSES = 6 };

typedef struct {
    const Graph *graph;
    const Spot *sketch;
    double side, tolerance;
    /* With the sketch's level and upright edges. The first has the most of its mirrors, and the
     * last has none. */
    Pose *poses[MOST_SNAP_POSES];
    int pose_count;
} Original;

/* No pose is farther from the sketch than a part of the tolerance. */
Original original_new(const Graph *graph, const Spot *sketch, double tolerance);
void original_clear(Original *original);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Original, original_clear)

/* A drawing beyond the tolerance is ruled out, and one that loses a course or a mirror of the first
 * pose is a makeshift. The judge borrows the original. */
Judge judge_fidelity(const Original *original);
