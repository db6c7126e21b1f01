/* DOT's ranks, and what its edges and ports say about them. */
#pragma once

#include "read/builder.h"

#include <cgraph.h>

/* `vertex_of` goes by the sequence number of a node. */
void dot_take_rank(Builder *builder, Agraph_t *subgraph, const int *vertex_of);
void dot_take_ordering(Builder *builder, Agraph_t *dot, const int *vertex_of);
void dot_take_lead(Builder *builder, Agedge_t *edge, const int *vertex_of);
