/* Snaps a pose to the grid: at a small scale first, and then at ever larger ones. */
#pragma once

#include "layout/search/board.h"

typedef enum { METHOD_UNSET, METHOD_REPAIR, METHOD_BACKTRACK } Method;

typedef struct {
    const double *leeway;         /* per vertex, in the pose's units */
    double kept_clearance;        /* the share of its clearance in the pose that a vertex keeps */
    double first_side, last_side; /* the pose's longer side at first, and at most */
    double growth;                /* from scale to scale */
    bool is_close;                /* the leeway is narrow */
    Method method;
    int64_t patience; /* work for each scale */
    Rules rules;
    bool is_loose; /* the order of edges may change, so that a leaf can go to any gap at its vertex
                    */
    /* How many times a near miss is multiplied by a small prime and repaired further. That keeps
     * its good edges, and opens new points. */
    int multiplications;
    PlaceWeights weights;
} Ascent;

/* Returns the fewest bad edges that any scale had. If that is 0, `at` has the drawing. */
int ascend(const Ascent *ascent, const Pose *pose, Lane *lane, Point *at);
