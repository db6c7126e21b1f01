/* Planarity through libplanarity, and the faces of a cubic plane graph. */
#pragma once

#include "graph/graph.h"

/* The branch vertices of a subdivision of K5 or K3,3. */
enum { MOST_BRANCH_VERTICES = 6 };
typedef struct {
    int count, vertices[MOST_BRANCH_VERTICES];
} Kuratowski;

/* The neighbours of each vertex in clockwise order, laid out as graph->incident. NULL if the graph
 * is not planar; then `obstacle`, if given, shows why. O(n). */
int *planar_embed(const Graph *graph, Kuratowski *obstacle);

bool graph_is_planar(const Graph *graph);
/* No two of the edges have the same ends. */
bool edges_are_planar(int vertex_count, const Edge *edges, int edge_count);

/* For a graph that is not. The message names its obstacle. */
bool fail_not_planar(const Graph *graph, GError **error);

/* A connected plane graph in which each vertex has three neighbours. Dart 3v + i leaves v towards
 * its i-th neighbour. */
typedef struct {
    int vertex_count, face_count;
    int *head; /* per dart */
    int *face; /* per dart: the face that cubic_next_dart walks around */
} CubicMap;

/* Takes over `rotation`, which holds three neighbours per vertex. */
CubicMap *cubic_map_new(int vertex_count, int *rotation);
void cubic_map_free(CubicMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CubicMap, cubic_map_free)

/* NULL unless the graph is 3-regular, planar and 3-connected. O(n). */
CubicMap *cubic_map_of_polyhedron(const Graph *graph);

static inline int cubic_twin(const CubicMap *map, int dart)
{
    int back = 3 * map->head[dart];
    return back + (map->head[back + 1] == dart / 3) + 2 * (map->head[back + 2] == dart / 3);
}

/* The next dart that leaves the same vertex. */
static inline int cubic_turn(int dart)
{
    return dart % 3 == 2 ? dart - 2 : dart + 1;
}

static inline int cubic_next_dart(const CubicMap *map, int dart)
{
    return cubic_turn(cubic_twin(map, dart));
}
