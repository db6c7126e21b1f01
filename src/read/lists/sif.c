/* Cytoscape's Simple Interaction Format: a vertex, a type of relation, and the vertices that it has
 * this relation to. If the file has a tab, only tabs separate them. */
#include "read/formats.h"

#include <string.h>

/* Those that Cytoscape's manual lists. */
#define USUAL_RELATIONS "pp pd pr rc cr gl pm mp"

/* Without the empty ones. */
static GStrv split_fields(const char *line, const char *delimiter)
{
    g_autofree char *text = g_strndup(line, (gsize)(line_end(line) - line));
    GStrv fields = g_strsplit(text, delimiter, -1), kept = fields;
    for (GStrv field = fields; *field; field++) {
        if (*g_strstrip(*field))
            *kept++ = *field;
        else
            g_free(*field);
    }
    *kept = NULL;
    return fields;
}

static const char *delimiter_of(const char *text)
{
    return strchr(text, '\t') ? "\t" : " ";
}

static bool read_line(Builder *builder, const char *line, const char *delimiter, GError **error)
{
    g_auto(GStrv) fields = split_fields(line, delimiter);
    guint count = g_strv_length(fields);
    if (count == 2)
        return source_fail(builder->source, line, error,
                           "this line has a vertex and a relation, but no second vertex");
    int source = builder_find_or_declare(builder, fields[0], line, error);
    for (guint i = 2; source >= 0 && i < count; i++) {
        int target = builder_find_or_declare(builder, fields[i], line, error);
        attributes_take_for_edge(&builder->attributes, "label", fields[1]);
        attributes_take_chosen_edge_label(&builder->attributes, "interaction", fields[1]);
        if (target < 0 || !builder_join(builder, source, target, line, error))
            return false;
    }
    return source >= 0;
}

bool sif_read(Source *source, GError **error)
{
    const char *line = skip_space(source->at), *delimiter = delimiter_of(line);
    source->at = source_end(source);
    if (!*line)
        return true;
    g_auto(Builder) builder = builder_new(source);
    for (; *line; line = skip_space(line_end(line)))
        if (!read_line(&builder, line, delimiter, error))
            return false;
    return builder_deliver(&builder, error);
}

Likeness sif_sniff(const char *text)
{
    const char *delimiter = delimiter_of(text);
    Likeness likeness = LIKENESS_NONE;
    for (const char *line = skip_space(text); *line; line = skip_space(line_end(line))) {
        g_auto(GStrv) fields = split_fields(line, delimiter);
        guint count = g_strv_length(fields);
        if (count == 2)
            return LIKENESS_NONE;
        if (count == 1 ? strpbrk(fields[0], ",;|") != NULL
                       : !word_in_list(fields[1], USUAL_RELATIONS))
            return LIKENESS_POSSIBLE;
        likeness = count > 2 ? LIKENESS_CERTAIN : likeness;
    }
    return likeness;
}
