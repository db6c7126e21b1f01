/* What the options make of a graph once it is read, and what is said of all that it lost. */
#pragma once

#include "read/source.h"

/* The graph is finished. */
void settle_graph(const Source *source, Graph *graph);
