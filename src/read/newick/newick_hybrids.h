/* Extended Newick (Cardona, Rosselló and Valiente, 2008) writes a vertex with several parents once
 * under each, with one tag such as #H1 at the end of its name. */
#pragma once

#include "read/builder.h"

/* A vertex with a # in its name. */
typedef struct {
    int vertex;
    const char *name; /* as written */
    bool is_leaf;
} Tagged;

/* Replaces the builder's tree by the network that it stands for, if it has such vertices. */
void merge_hybrids(Builder *builder, const GArray *tagged);
