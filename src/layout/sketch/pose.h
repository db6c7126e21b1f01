/* A pose is a sketch made ready for the grid: turned, centred on the origin, and with the edges
 * that are to be level or upright and the symmetries that are to hold made exactly so. */
#pragma once

#include "base/random.h"
#include "drawing/spot.h"
#include "graph/graph.h"

/* A course is the shortest vector of integer length in the direction that an edge is to have. */
#define COURSE_ANY ((Point){0, 0})
#define COURSE_LEVEL ((Point){1, 0})
#define COURSE_UPRIGHT ((Point){0, 1})

static inline bool is_course(Point course)
{
    return course.x || course.y;
}

/* How an edge goes on at one of its ends. A line is a path whose joints are straight. */
typedef struct {
    bool is_straight;
    bool is_even;       /* both edges have one length */
    int sequel, beyond; /* if it is straight: the next edge, and its far end */
} Joint;

/* Joint 2e is at the source of edge e, and joint 2e + 1 at its target. */
static inline int joint_vertex(const Graph *graph, int joint)
{
    return joint % 2 ? graph->edges[joint / 2].target : graph->edges[joint / 2].source;
}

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
    Point *course; /* per edge */
    Joint *joints;
    /* Entry 2v is the next in a ring of the vertices with the x of v, and 2v + 1 that for its y. */
    int *row_mates;
    Mirrors mirrors;
} Pose;

/* With no courses, lines, rows or mirrors yet. */
Pose *pose_new(const Graph *graph, const Spot *sketch);
Pose *pose_copy(const Pose *pose);
void pose_free(Pose *pose);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pose, pose_free)

void pose_forget_rows(Pose *pose);

/* Takes the new places if none is farther than `leeway`, and they show the same picture with room
 * enough. */
bool pose_adopt(Pose *pose, const Spot *at, double leeway);

/* The unit vector `heading` comes to point right. */
void pose_turn(Pose *pose, Spot heading);
/* Makes it wider by the root of the factor, and lower by the same. */
void pose_stretch(Pose *pose, double factor);

/* Adds the symmetry if the pose has it but for this distance. At most two are added, and two only
 * if they are the flips of x and of y. False, with no change, if it cannot. */
bool pose_add_mirror(Pose *pose, Symmetry symmetry, double tolerance);

/* Headings for pose_turn that make a mirror axis upright. Returns how many there are, up to `most`.
 */
int pose_find_axes(const Pose *pose, double tolerance, Spot *headings, int most);
