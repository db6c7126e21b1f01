/* The Trivial Graph Format: a line for each vertex, a line with just #, and a line for each edge.
 * What follows the ids is a label. */
#include "read/formats.h"

#include <string.h>

/* The next word of the line; moves past it and the spaces after it. */
static char *take_word(const char **at)
{
    size_t length = strcspn(*at, " \t\n");
    char *word = g_strndup(*at, length);
    *at += length + strspn(*at + length, " \t");
    return word;
}

static char *rest_of_line(const char *at)
{
    return g_strchomp(g_strndup(at, (gsize)(line_end(at) - at)));
}

static bool is_divider(const char *line)
{
    return *line == '#' && line + 1 + strspn(line + 1, " \t") == line_end(line);
}

/* Past empty lines, and comments such as "# edges". */
static const char *skip_comments(const char *at)
{
    for (at = skip_space(at); g_str_has_prefix(at, "# ") && !is_divider(at);)
        at = skip_space(line_end(at));
    return at;
}

static bool read_vertex(Builder *builder, const char *line, GError **error)
{
    const char *at = line;
    g_autofree char *id = take_word(&at), *label = rest_of_line(at);
    int vertex = builder_declare_vertex(builder, id, line, error);
    if (*label)
        attributes_take_for_vertex(&builder->attributes, "label", label);
    return vertex >= 0 && builder_describe_vertex(builder, vertex, line, error);
}

static bool read_edge(Builder *builder, const char *line, GError **error)
{
    const char *at = line;
    g_autofree char *source = take_word(&at);
    const char *second = at;
    g_autofree char *target = take_word(&at), *label = rest_of_line(at);
    if (!*target)
        return source_fail(builder->source, second, error, "this edge has only one end");
    attributes_take_for_edge(&builder->attributes, "label", label);
    return builder_join_ids(builder, (const char *[]){source, target},
                            (const char *[]){line, second}, error);
}

bool tgf_read(Source *source, GError **error)
{
    const char *line = skip_comments(source->at);
    source->at = source_end(source);
    if (!*line)
        return true;
    g_auto(Builder) builder = builder_new(source);
    builder.is_directed = true;
    for (bool is_past_divider = false; *line; line = skip_comments(line_end(line))) {
        if (!is_past_divider && is_divider(line))
            is_past_divider = true;
        else if (!(is_past_divider ? read_edge : read_vertex)(&builder, line, error))
            return false;
    }
    return builder_deliver(&builder, error);
}

/* An edge list can have a line with just # too. Then its "labels" would be other vertices. */
Likeness tgf_sniff(const char *text)
{
    const char *line = skip_comments(text);
    if (*line == '#' || !strstr(line, "\n#"))
        return LIKENESS_NONE;
    g_autoptr(GHashTable) labels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (; *line && !is_divider(line); line = skip_comments(line_end(line))) {
        char *id = take_word(&line);
        if (!g_hash_table_insert(labels, id, rest_of_line(line)))
            return LIKENESS_NONE;
    }
    if (!*line)
        return LIKENESS_NONE;
    Likeness likeness = *skip_comments(line + 1) ? LIKENESS_CERTAIN : LIKENESS_POSSIBLE;
    for (line = skip_comments(line + 1); *line; line = skip_comments(line_end(line))) {
        g_autofree char *source = take_word(&line);
        g_autofree char *target = take_word(&line);
        if (!g_hash_table_contains(labels, source) || !g_hash_table_contains(labels, target))
            return LIKENESS_NONE;
    }
    GHashTableIter entries;
    g_hash_table_iter_init(&entries, labels);
    for (void *id, *label; g_hash_table_iter_next(&entries, &id, &label);)
        if (strcmp(id, label) != 0 && g_hash_table_contains(labels, label))
            likeness = LIKENESS_POSSIBLE;
    return likeness;
}
