/* Finds a way to exchange the vertices of a connected graph in pairs that a mirror could show. */
#pragma once

#include "base/random.h"
#include "graph/graph.h"

typedef struct {
    int *image; /* per vertex; NULL if none was found */
    int *side;  /* per vertex: 1 or -1, and 0 on the axis */
    /* The vertices on the axis, and those on side 1 whose edge to their image crosses it: in the
     * order of their distance from an outermost one. */
    GArray *axis;
} Reflection;

/* A random one. Only edges from a vertex to its image join the sides, but it may still have no
 * planar drawing. O(n²) for each of a few tries. */
Reflection reflection_find(const Graph *graph, Random *random, int64_t *work);
void reflection_clear(Reflection *reflection);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reflection, reflection_clear)
