/* Fills one Graph for a reader, and turns what can go wrong in any format into located errors:
 * limits, repeated ids, edges to unknown vertices. `where` points into the source's text. */
#pragma once

#include "read/attributes.h"

typedef struct {
    Source *source;
    Graph *graph;
    Attributes attributes; /* of the vertex or edge that is being read */
    GArray *open_ends;     /* edge ends that named a vertex before its declaration */
    GHashTable *one_way;   /* for builder_join_once: how often each edge still lacks its reverse */
    bool is_directed;      /* the default for edges that do not say */
    void *reader_state;    /* what the format's reader keeps beside it; or NULL */
} Builder;

Builder builder_new(Source *source);
void builder_clear(Builder *builder);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Builder, builder_clear)

/* For a format of rooted trees. Each edge leads to a child. */
void builder_expect_hierarchy(Builder *builder);

/* These return the vertex, or -1 on error. A NULL id numbers the vertex. */
int builder_declare_vertex(Builder *builder, const char *id, const char *where, GError **error);
int builder_find_or_declare(Builder *builder, const char *id, const char *where, GError **error);

/* Moves the collected attributes to a vertex. */
bool builder_describe_vertex(Builder *builder, int vertex, const char *where, GError **error);

/* Moves the collected label and weight to an edge that exists. */
bool builder_keep_edge_texts(Builder *builder, int edge, const char *where, GError **error);

/* These add an edge with the collected attributes. */
bool builder_join(Builder *builder, int source, int target, const char *where, GError **error);
bool builder_join_ids(Builder *builder, const char *const ids[2], const char *const where[2],
                      GError **error);

/* For formats that list an edge at both of its ends: the second mention adds nothing. */
bool builder_join_once(Builder *builder, int source, int target, const char *where, GError **error);
bool builder_has_one_way_edges(const Builder *builder);

bool builder_fail_too_long(const Builder *builder, const char *where, GError **error);
bool builder_fail_unknown(const Builder *builder, const char *id, const char *where,
                          GError **error);

/* Resolves the open ends and puts the graph into the source's queue. */
bool builder_deliver(Builder *builder, GError **error);
