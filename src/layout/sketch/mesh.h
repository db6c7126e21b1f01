/* A connected plane graph with extra vertices and edges that cut all its inner faces into
 * triangles, and give it a simple cycle as its rim. */
#pragma once

#include "graph/plane.h"

typedef struct {
    int vertex_count; /* the graph's own come first */
    GArray *edges;    /* of Edge; the graph's own come first */
    GArray *rim;      /* of int, clockwise */
} Mesh;

Mesh mesh_new(const Plane *plane);
void mesh_clear(Mesh *mesh);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Mesh, mesh_clear)
