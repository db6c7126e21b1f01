/* A graph with an order of the edges around each vertex, and the faces that follow from it. A dart
 * is an edge with a direction. Those that leave v are graph->first[v] up to graph->first[v + 1],
 * counter-clockwise. A Plane borrows its graph. */
#pragma once

#include "graph/graph.h"

typedef struct {
    const Graph *graph;
    int *head, *edge, *twin, *face; /* per dart; its face lies on its left */
    int face_count;
    int *face_size, *face_dart; /* per face: how many darts it has, and one of them */
    int outer_face;             /* of a connected graph, where one was chosen */
} Plane;

/* Takes over `head`, which lists the neighbours of each vertex in order. O(n + m). */
Plane *plane_new(const Graph *graph, int *head);
void plane_free(Plane *plane);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plane, plane_free)

static inline int plane_tail(const Plane *plane, int dart)
{
    return plane->head[plane->twin[dart]];
}

/* The next dart counter-clockwise around its tail. */
static inline int plane_turn(const Plane *plane, int dart)
{
    const int *first = plane->graph->first + plane_tail(plane, dart);
    return dart + 1 < first[1] ? dart + 1 : first[0];
}

/* The next dart around its face. */
static inline int plane_next(const Plane *plane, int dart)
{
    const int *first = plane->graph->first + plane->head[dart];
    return plane->twin[dart] > first[0] ? plane->twin[dart] - 1 : first[1] - 1;
}
