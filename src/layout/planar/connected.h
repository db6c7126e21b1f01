/* The search for a drawing of one connected planar graph with a cycle. */
#pragma once

#include "layout/search/driver.h"

typedef struct {
    Point *at;            /* NULL if there is no drawing; the caller frees it */
    bool is_mirrored;     /* left to right */
    int fewest_bad_edges; /* as for a Search */
} SearchResult;

SearchResult draw_connected(const Graph *graph, double aspect, Budget budget, Lanes *lanes);
