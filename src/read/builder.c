#include "read/builder.h"

#include "base/array.h"
#include "read/groups.h"

#include <string.h>

/* Stands in for the graph's default, which GML may state after the edges. */
enum { ARROW_DEFAULT = 255 };

typedef struct {
    int edge;
    bool is_target;
    const char *id, *where;
} OpenEnd;

Builder builder_new(Source *source)
{
    return (Builder){.source = source,
                     .graph = graph_new(),
                     .attributes = attributes_new(source->options),
                     .open_ends = ARRAY_OF(OpenEnd)};
}

void builder_clear(Builder *builder)
{
    g_clear_pointer(&builder->graph, graph_unref);
    g_clear_pointer(&builder->open_ends, g_array_unref);
    g_clear_pointer(&builder->one_way, g_hash_table_unref);
    attributes_clear(&builder->attributes);
}

bool builder_fail_too_long(const Builder *builder, const char *where, GError **error)
{
    return source_fail(builder->source, where, error,
                       "this id or label is longer than the limit of %d bytes; is a quote missing?",
                       GRAPH_MOST_TEXT_BYTES);
}

static bool check_length(const Builder *builder, const char *text, const char *where,
                         GError **error)
{
    return strlen(text) <= GRAPH_MOST_TEXT_BYTES || builder_fail_too_long(builder, where, error);
}

static int add_vertex(Builder *builder, const char *id, const char *where, GError **error)
{
    if (builder->graph->vertex_count == GRAPH_MOST_VERTICES) {
        source_fail(builder->source, where, error, "the graph exceeds the limit of %d vertices",
                    GRAPH_MOST_VERTICES);
        return -1;
    }
    if (!id)
        return graph_add_numbered_vertex(builder->graph);
    return check_length(builder, id, where, error) ? graph_add_vertex(builder->graph, id) : -1;
}

int builder_declare_vertex(Builder *builder, const char *id, const char *where, GError **error)
{
    if (!id || graph_lookup(builder->graph, id) < 0)
        return add_vertex(builder, id, where, error);
    source_fail(builder->source, where, error, "the id '%s' is repeated; give each vertex its own",
                excerpt(id).text);
    return -1;
}

int builder_find_or_declare(Builder *builder, const char *id, const char *where, GError **error)
{
    int vertex = graph_lookup(builder->graph, id);
    return vertex >= 0 ? vertex : add_vertex(builder, id, where, error);
}

/* An empty text is none. */
static bool keep_text(Builder *builder, TextKind kind, int index, const GString *text,
                      const char *where, GError **error)
{
    if (text->len > GRAPH_MOST_TEXT_BYTES)
        return builder_fail_too_long(builder, where, error);
    if (text->len)
        graph_set_text(builder->graph, kind, index, text->str);
    return true;
}

bool builder_describe_vertex(Builder *builder, int vertex, const char *where, GError **error)
{
    Attributes *attributes = &builder->attributes;
    if (attributes->label_rank) {
        if (!check_length(builder, attributes->label->str, where, error))
            return false;
        graph_set_label(builder->graph, vertex, attributes->label->str);
    }
    for (TextKind kind = 0; kind < TEXT_EDGE_LABEL; kind++)
        if (!keep_text(builder, kind, vertex, attributes->texts[kind], where, error))
            return false;
    graph_set_vertex_look(builder->graph, vertex, attributes->look);
    graph_set_position(builder->graph, vertex, attributes->position);
    if (attributes->is_root)
        g_array_append_val(builder->graph->roots, vertex);
    attributes_reset(attributes);
    return true;
}

bool builder_keep_edge_texts(Builder *builder, int edge, const char *where, GError **error)
{
    Attributes *attributes = &builder->attributes;
    bool ok = !attributes->label_rank ||
              keep_text(builder, TEXT_EDGE_LABEL, edge, attributes->label, where, error);
    for (TextKind kind = TEXT_EDGE_WEIGHT; ok && kind < TEXT_KINDS; kind++)
        ok = keep_text(builder, kind, edge, attributes->texts[kind], where, error);
    attributes_reset(attributes);
    return ok;
}

bool builder_join(Builder *builder, int source, int target, const char *where, GError **error)
{
    Graph *graph = builder->graph;
    if (graph->edge_count == GRAPH_MOST_EDGES)
        return source_fail(builder->source, where, error, "the graph exceeds the limit of %d edges",
                           GRAPH_MOST_EDGES);
    int edge = graph_add_edge(graph, source, target, ARROW_NONE);
    graph->arrow[edge] =
        (uint8_t)(builder->attributes.arrow < 0 ? ARROW_DEFAULT : builder->attributes.arrow);
    Look look = builder->attributes.look;
    look.is_hidden |= look.stroke == COLOUR_CLEAR && !builder->attributes.label_rank;
    graph_set_edge_look(graph, edge, look);
    return builder_keep_edge_texts(builder, edge, where, error);
}

static gint64 key_of(int source, int target)
{
    return (gint64)source * GRAPH_MOST_VERTICES + target;
}

bool builder_join_once(Builder *builder, int source, int target, const char *where, GError **error)
{
    if (!builder->one_way)
        builder->one_way = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free);
    gint64 own = key_of(source, target), reverse = key_of(target, source);
    int *waiting = g_hash_table_lookup(builder->one_way, &reverse);
    if (waiting) {
        if (--*waiting == 0)
            g_hash_table_remove(builder->one_way, &reverse);
        attributes_reset(&builder->attributes);
        return true;
    }
    int *count = g_hash_table_lookup(builder->one_way, &own);
    if (!count) {
        count = g_new0(int, 1);
        g_hash_table_insert(builder->one_way, g_memdup2(&own, sizeof own), count);
    }
    ++*count;
    return builder_join(builder, source, target, where, error);
}

bool builder_has_one_way_edges(const Builder *builder)
{
    return builder->one_way && g_hash_table_size(builder->one_way) > 0;
}

bool builder_join_ids(Builder *builder, const char *const ids[2], const char *const where[2],
                      GError **error)
{
    int ends[2];
    for (int i = 0; i < 2; i++) {
        ends[i] = graph_lookup(builder->graph, ids[i]);
        if (ends[i] >= 0)
            continue;
        OpenEnd open = {builder->graph->edge_count, i,
                        g_string_chunk_insert(builder->graph->strings, ids[i]), where[i]};
        g_array_append_val(builder->open_ends, open);
    }
    return builder_join(builder, ends[0], ends[1], where[0], error);
}

bool builder_fail_unknown(const Builder *builder, const char *id, const char *where, GError **error)
{
    return source_fail(builder->source, where, error,
                       "this edge ends at the unknown vertex '%s'; declare it or correct the id",
                       excerpt(id).text);
}

void builder_expect_hierarchy(Builder *builder)
{
    builder->is_directed = builder->graph->is_hierarchy = true;
}

bool builder_deliver(Builder *builder, GError **error)
{
    builder->graph->is_export = builder->attributes.is_ours;
    Graph *graph = builder->graph;
    if (graph->title && strlen(graph->title) > GRAPH_MOST_TEXT_BYTES)
        return builder_fail_too_long(builder, builder->source->text->str, error);
    for (int i = 0; i < LENGTH(builder->open_ends); i++) {
        OpenEnd open = ITEMS(builder->open_ends, OpenEnd)[i];
        int vertex = graph_lookup(graph, open.id);
        if (vertex < 0)
            return builder_fail_unknown(builder, open.id, open.where, error);
        if (open.is_target)
            graph->edges[open.edge].target = vertex;
        else
            graph->edges[open.edge].source = vertex;
    }
    for (int e = 0; e < graph->edge_count; e++)
        if (graph->arrow[e] == ARROW_DEFAULT)
            graph->arrow[e] = builder->is_directed ? ARROW_FORWARD : ARROW_NONE;
    warn_of_ignored(builder->attributes.ignored, builder->source, graph);
    graph->is_y_down = builder->source->is_y_down;
    g_queue_push_tail(&builder->source->ready,
                      dissolve_groups(builder->source, g_steal_pointer(&builder->graph)));
    return true;
}
