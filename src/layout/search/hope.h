/* How long a search may take, and where none is worth starting. */
#pragma once

#include "layout/layout.h"

/* The work per lane after which a search gives up. */
int64_t most_work_for(const LayoutOptions *options, int vertex_count);

/* NULL if a search has a chance at this effort; else the reason why it has none. O(n). */
char *describe_hopelessness(const Graph *graph, const LayoutOptions *options, bool has_sketch);
