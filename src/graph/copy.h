/* Graphs that are made from others, with their texts and looks. The results are not finished yet.
 */
#pragma once

#include "graph/graph.h"

/* Empty, with all that the model says of itself as a whole. */
Graph *graph_like(const Graph *model);

/* Return the new vertex or edge. */
int graph_copy_vertex(Graph *graph, const char *id, const Graph *model, int vertex);
int graph_copy_edge(Graph *graph, Edge ends, const Graph *model, int edge);

/* In place of its own. */
void graph_copy_categories(Graph *graph, const Graph *model);

Graph *graph_copy(const Graph *model);
