/* Finds the vertices and edges that may lie in a region, given a rectangle that each vertex keeps
 * within. For one thread at a time. */
#pragma once

#include "drawing/spot.h"
#include "graph/graph.h"

typedef struct Nearby Nearby;

/* It lasts until the next question. */
typedef struct {
    const int *vertices, *edges;
    int vertex_count, edge_count;
} Found;

/* `reach` is the usual size of the regions that will be asked for. */
Nearby *nearby_new(const Graph *graph, const Rect *homes, double reach);
/* For vertices that stay where they are. */
Nearby *nearby_of_spots(const Graph *graph, const Spot *at, double reach);
/* For rectangles alone, which count as vertices. */
Nearby *nearby_of_rects(const Rect *rects, int count);
void nearby_free(Nearby *nearby);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Nearby, nearby_free)

/* All that meet the region, and for a small graph simply all. */
Found nearby_find(Nearby *nearby, Rect region);
