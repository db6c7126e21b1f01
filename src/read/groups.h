/* yEd writes a group as a vertex that others name as theirs. */
#pragma once

#include "read/source.h"

/* The graph, which is not finished yet, with a region in place of each such vertex. It takes the
 * graph over. Edges that end at a group are left out with a warning. */
Graph *dissolve_groups(const Source *source, Graph *graph);
