/* Makes a valid drawing roomier and nearer to a pose. It stays valid, and within its box. */
#pragma once

#include "layout/search/board.h"

typedef struct {
    PlaceWeights weights;
    double crowding;      /* its weight beside the weights */
    double most_crowding; /* if it is larger, the weight is chosen at random up to here */
    /* From the pose, as a share of the longer side; vertices that are farther may stay. With 0, no
     * vertex drifts and no edge turns more than one does already. */
    double leeway;
    Rules rules; /* that the drawing keeps already */
    int64_t work;
} Polish;

/* The drawing has the pose's order of edges and its mirrors. */
void polish_drawing(const Polish *polish, const Pose *pose, Lane *lane, Point *at);
