/* A pose is a sketch made ready for the grid: turned, centred on the origin, and with the edges
 * that are to be level or upright and the symmetries that are to hold made exactly so. */
#pragma once

#include "base/random.h"
#include "drawing/spot.h"
#include "graph/graph.h"

typedef enum { COURSE_ANY, COURSE_LEVEL, COURSE_UPRIGHT } Course;

/* The symmetries of the grid that a drawing is to have, without the identity. With it they form a
 * group. Symmetry i takes vertex v to the place of vertex image[i][v]. */
typedef struct {
    int count;
    Symmetry symmetry[3];
    int *image[3];
} Mirrors;

typedef struct {
    const Graph *graph;
    Spot *at;
    uint8_t *course; /* per edge */
    Mirrors mirrors;
} Pose;

/* With no courses and no mirrors yet. */
Pose *pose_new(const Graph *graph, const Spot *sketch);
Pose *pose_copy(const Pose *pose);
void pose_free(Pose *pose);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pose, pose_free)

/* The unit vector `heading` comes to point right. */
void pose_turn(Pose *pose, Spot heading);
/* Makes it wider by the root of the factor, and lower by the same. */
void pose_stretch(Pose *pose, double factor);

/* Adds the symmetry if the pose has it but for this distance. At most two are added, and two only
 * if they are the flips of x and of y. False, with no change, if it cannot. */
bool pose_add_mirror(Pose *pose, Symmetry symmetry, double tolerance);

/* Gives a course to the edges that are within this slope of an axis, and aligns their ends. False,
 * with no change, if that would move a vertex farther than `leeway` or cost most of its clearance.
 */
bool pose_align(Pose *pose, double slope, double leeway);

/* Headings for pose_turn that make a mirror axis upright. Returns how many there are, up to `most`.
 */
int pose_find_axes(const Pose *pose, double tolerance, Spot *headings, int most);
