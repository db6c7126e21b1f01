/* How long a search may take, and where none is worth starting. */
#pragma once

#include "layout/layout.h"

/* The work per lane after which a search gives up. */
int64_t most_work_for(const LayoutSettings *settings, int vertex_count);

/* NULL if a search has a chance at this effort; else the reason why it has none. O(n). */
char *describe_hopelessness(const Graph *graph, const LayoutSettings *settings, bool has_sketch);

/* For an error: how near a search came. More bad edges than edges mean that it never reached the
 * grid. */
char *describe_nearest_miss(int bad_edges, int edge_count);
