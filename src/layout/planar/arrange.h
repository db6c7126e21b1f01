/* Puts the drawn components of a graph together. */
#pragma once

#include "drawing/geometry.h"
#include "graph/graph.h"

typedef struct {
    Graph *graph;
    const int *vertices; /* their numbers in the whole graph */
    Point *at;
    bool is_mirrored; /* left to right */
} Component;

/* Turns it to suit the aspect, and on its broad side. An upright mirror axis is worth more than a
 * slightly better shape. */
void turn_component(Component *component, double aspect);

/* Turns each, enlarges those that are far tighter than the
 * others, and packs them. False on overflow. */
bool arrange_components(Component *components, int count, double aspect, Point *at);
