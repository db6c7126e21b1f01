/* Graph families that need no file. */
#pragma once

#include "graph/graph.h"

NameTable family_names(void);

/* `recipe` is FAMILY:VERTICES or FAMILY:VERTICES:SEED. The graph comes back finished. */
Graph *graph_generate(const char *recipe, GError **error);
