/* The rotation and the mirror that a sketch has about its centroid; only a connected one has a
 * rotation. Unlike the Mirrors of a pose, they need not be symmetries of the grid. */
#pragma once

#include "drawing/spot.h"
#include "graph/plane.h"

/* Finding them can take quadratic time, and nobody sees them in a larger graph. */
enum { MOST_SYMMETRIC_VERTICES = 1000 };

typedef struct {
    int order;      /* of the rotation; 1 if there is none */
    int *rotated;   /* NULL, or per vertex: the one that lies 1 / order of a turn clockwise */
    int *reflected; /* NULL, or per vertex: its mirror image */
    Spot across;    /* the unit vector normal to the mirror's axis */
    /* The farthest that a vertex is from where it should be, over the sketch's radius. */
    double rotation_error, mirror_error;
} Isometries;

/* The highest rotation and the truest mirror whose errors are within these. */
Isometries isometries_of_sketch(const Graph *graph, const Spot *at, double most_rotation_error,
                                double most_mirror_error);

/* Those that the eye sees in a drawing, which the grid may have bent by up to these errors. */
#define SHOWN_ROTATION 0.11
#define SHOWN_MIRROR 0.03
static inline Isometries isometries_shown(const Graph *graph, const Spot *at)
{
    return isometries_of_sketch(graph, at, SHOWN_ROTATION, SHOWN_MIRROR);
}

void isometries_clear(Isometries *isometries);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Isometries, isometries_clear)

/* Moves each vertex to the mean of the places that its images give it. */
void isometries_enforce(const Isometries *isometries, Spot *at, int count);

/* Pairs the vertices of a sketch with their mirror images. It borrows the sketch, which has its
 * centroid at the origin. */
typedef struct Matcher Matcher;
Matcher *matcher_new(const Graph *graph, const Spot *at);
void matcher_free(Matcher *matcher);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Matcher, matcher_free)

/* Of Spot: unit vectors, each normal to a line that might be a mirror's axis. */
GArray *matcher_guess_axes(const Matcher *matcher, double tolerance);

/* Per vertex: its partner in that mirror. NULL unless each is within the tolerance of its place. */
int *matcher_find_images(Matcher *matcher, Spot across, double tolerance);

/* Per face of a connected plane graph: how many symmetries a drawing can have with that face
 * outside, the identity included. O(m²) at worst. */
int *count_symmetries_of_faces(const Plane *plane);
