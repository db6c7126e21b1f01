/* Graph families that need no file. */
#pragma once

#include "graph/graph.h"

NameTable family_names(void);

/* The graphs of a family for a range of sizes, and for each a range of seeds. */
typedef struct {
    int family;
    guint64 sizes[2], seeds[2]; /* the first and the last */
    guint64 size, seed;         /* of the next graph */
    bool names_seed;
    int made;
} FamilyRange;

/* The text is FAMILY:VERTICES or FAMILY:VERTICES:SEED. Either number may be FIRST..LAST. */
bool family_range_parse(FamilyRange *recipe, const char *text, GError **error);

/* A finished graph, or NULL after the last. */
Graph *family_range_next(FamilyRange *recipe);

/* For a text without a range. */
Graph *graph_generate(const char *text, GError **error);
