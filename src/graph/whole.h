/* The whole of a series: one graph with the vertices and edges of all its episodes. */
#pragma once

#include "graph/graph.h"

/* `vertices` receives for each episode a new array: the numbers of its vertices in the whole. A
 * vertex is known by its id; where the input has none, by its position, or else by its label. */
Graph *graph_of_episodes(const Graph *const *episodes, int count, int **vertices);
