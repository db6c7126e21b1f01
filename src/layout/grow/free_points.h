/* Where one vertex could go in a drawing that has some of its vertices, and how it would look. */
#pragma once

#include "layout/lane.h"

/* A drawing under construction. */
typedef struct {
    const Request *request;
    Lane *lane;
    Point *at;
    bool *is_placed;
    int scale;        /* of the precedent's grid */
    double unit;      /* the usual length of an edge */
    double clearance; /* the least that a new place must have */
} Plot;

typedef struct {
    Point point;
    double cost;
} FreePoint;

/* Of FreePoint: at most `most`, the best first. From each, the edges to the placed neighbours have
 * integer lengths and cross nothing. */
GArray *list_free_points(const Plot *plot, int vertex, int most);
