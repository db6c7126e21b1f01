/* Shortest paths. */
#pragma once

#include "graph/graph.h"

typedef struct {
    bool follows_arrows;
    bool heeds_texts; /* an edge is as long as the number on it, if all have one */
} RouteRules;

/* Of int: the edges of a shortest path, from the last to the first. NULL if there is none. */
GArray *find_route(const Graph *graph, int from, int to, RouteRules rules);
