/* From the options that name vertices to the wishes of a graph. */
#pragma once

#include "api/api.h"

/* The graph itself, or a copy that has the wishes, the shaded regions and, with `ties`, hidden
 * edges after its own. NULL on error. */
Graph *steered_graph(const Graph *graph, const intfary_options_t *options, bool ties,
                     GError **error);
