/* What the DOT reader works out once, and not for each node and edge. */
#pragma once

#include "graph/look_keys.h"
#include "read/source.h"

#include <gvc.h>

typedef struct {
    const char *name;
    const LookKey *key;
} DeclaredLook;

typedef struct {
    GArray *declared[2]; /* of DeclaredLook: those of the graph at hand, for nodes and for edges */
    GHashTable *colours; /* that Graphviz was asked for */
    GVC_t *context;      /* for those questions; NULL before the first */
} DotMemory;

DotMemory dot_memory_new(void);
void dot_memory_clear(DotMemory *memory);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DotMemory, dot_memory_clear)

/* Lists the graph's attributes that paint, in the order of their table. */
void dot_list_declared_looks(DotMemory *memory, Agraph_t *dot);
