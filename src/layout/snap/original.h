/* What there is to keep in an author's sketch. */
#pragma once

#include "layout/sketch/isometries.h"
#include "layout/sketch/pose.h"

enum { MOST_SNAP_POSES = 6 };

typedef struct {
    const Graph *graph;
    const Spot *sketch;
    double side, tolerance;
    bool keeps_falls; /* as in the rules of a board */
    /* With the sketch's level and upright edges, lines and rows. The first has the most of its
     * mirrors, and the last has none. */
    Pose *poses[MOST_SNAP_POSES];
    int pose_count;
    Isometries isometries; /* at any angle */
} Original;

/* How much more a turn matters than usual. A slight one moves a crossing far along its edges. */
static inline double turn_strictness(const Original *original)
{
    static const double with_crossings = 2.2;
    return original->graph->may_cross ? with_crossings : 1;
}

/* No pose is farther from the sketch than a part of the tolerance. */
Original original_new(const Graph *graph, const Spot *sketch, double tolerance);
/* For a sketch whose mirror is slanted: the same with the axis upright, and with only the pose that
 * has this mirror. Multiplying a drawing of that by `turn`, as complex numbers, slants it again. It
 * has no pose if that fails. `sketch` receives its places, and is borrowed. */
Original original_upright(const Original *slanted, Spot *sketch, Point *turn);
void original_clear(Original *original);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Original, original_clear)
