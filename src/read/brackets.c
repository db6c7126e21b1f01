/* Trees in square brackets, in three dialects:
 *
 *   plain    [S [NP We] [VP draw]]        the first word names a vertex; the rest is one leaf
 *   qtree    \Tree [.S [.NP We ] draw ]   a dot starts the name; each other word is a leaf
 *   forest   [S [NP, red [We]]]           all text up to a comma is the name
 */
#include "read/formats.h"

#include "base/array.h"

#include <string.h>

typedef enum { DIALECT_PLAIN, DIALECT_QTREE, DIALECT_FOREST } Dialect;

typedef struct {
    Builder builder;
    Dialect dialect;
    GArray *ancestors;
    bool has_bare_words;
} BracketParser;

/* Past white space and TeX's comments. */
static const char *skip_blank(const char *at)
{
    for (at = skip_space(at); *at == '%';)
        at = skip_space(line_end(at));
    return at;
}

/* The first of `stops` outside braces, or the end. */
static const char *find_stop(const char *at, const char *stops)
{
    for (long depth = 0; *at && (depth > 0 || !strchr(stops, *at)); at++) {
        depth += (*at == '{') - (*at == '}');
        at += *at == '\\' && at[1];
    }
    return at;
}

/* The first place outside a comment that has this command; NULL if there is none. */
static const char *find_command(const char *at, const char *command)
{
    for (at += strcspn(at, "%\\"); *at; at += strcspn(at, "%\\")) {
        if (g_str_has_prefix(at, command) && !g_ascii_isalpha(at[strlen(command)]))
            return at + strlen(command);
        at = *at == '%' ? line_end(at) : at + 1 + (at[1] != 0);
    }
    return NULL;
}

static int add_vertex(BracketParser *parser, const char *start, const char *end, GError **error)
{
    Builder *builder = &parser->builder;
    int vertex = builder_declare_vertex(builder, NULL, start, error),
        depth = LENGTH(parser->ancestors);
    if (vertex < 0 || (depth && !builder_join(builder, ITEMS(parser->ancestors, int)[depth - 1],
                                              vertex, start, error)))
        return -1;
    g_autofree char *name =
        g_strstrip(g_strdelimit(g_strndup(start, (gsize)(end - start)), "\n\t", ' '));
    attributes_take_for_vertex(&builder->attributes, "name", name);
    builder->attributes.is_root = depth == 0;
    return builder_describe_vertex(builder, vertex, start, error) ? vertex : -1;
}

/* Returns the text after the name; NULL on error. */
static const char *open_subtree(BracketParser *parser, const char *at, GError **error)
{
    const char *start = skip_blank(at + 1), *end, *next;
    if (parser->dialect == DIALECT_FOREST) {
        end = find_stop(start, ",[]%");
        next = find_stop(end, "[]%");
    } else {
        bool has_name = parser->dialect == DIALECT_PLAIN || *start == '.';
        start += parser->dialect == DIALECT_QTREE && has_name;
        next = end = has_name ? find_stop(start, " \t\n[]") : start;
    }
    int vertex = add_vertex(parser, start, end, error);
    g_array_append_val(parser->ancestors, vertex);
    return vertex < 0 ? NULL : next;
}

/* qtree may name a subtree after its bracket, too. */
static const char *close_subtree(BracketParser *parser, const char *at)
{
    int vertex = ITEMS(parser->ancestors, int)[parser->ancestors->len - 1];
    g_array_set_size(parser->ancestors, parser->ancestors->len - 1);
    if (parser->dialect != DIALECT_QTREE || at[1] != '.')
        return at + 1;
    const char *end = find_stop(at + 2, " \t\n[]");
    g_autofree char *name = g_strndup(at + 2, MIN((gsize)(end - at - 2), GRAPH_MOST_TEXT_BYTES));
    if (*name && g_utf8_validate(name, -1, NULL))
        graph_set_label(parser->builder.graph, vertex, name);
    return end;
}

static const char *read_words(BracketParser *parser, const char *at, GError **error)
{
    if (parser->dialect == DIALECT_FOREST)
        return find_stop(at, "[]%");
    if (parser->dialect == DIALECT_QTREE &&
        (starts_with_word(at, "\\edge") || starts_with_word(at, "\\qroof") ||
         starts_with_word(at, "\\node") || *at == '!')) {
        source_fail(parser->builder.source, at, error,
                    "this command of qtree is not read; leave only brackets and names");
        return NULL;
    }
    const char *end = find_stop(at, parser->dialect == DIALECT_QTREE ? " \t\n[]" : "[]");
    parser->has_bare_words = true;
    return add_vertex(parser, at, end, error) < 0 ? NULL : end;
}

static bool read_tree(BracketParser *parser, const char *at, GError **error)
{
    Source *source = parser->builder.source;
    const char *start = at;
    if (*at != '[')
        return source_fail(source, at, error, "expected '[' here, which starts a tree");
    do {
        at = skip_blank(at);
        if (!*at)
            return source_fail(
                source, start, error,
                "this tree ends with %d '[' still open; it is cut off or lacks a ']'",
                LENGTH(parser->ancestors));
        at = *at == '['   ? open_subtree(parser, at, error)
             : *at == ']' ? close_subtree(parser, at)
                          : read_words(parser, at, error);
    } while (at && parser->ancestors->len);
    if (!at)
        return false;
    source->at = at;
    if (*skip_blank(at) == ']')
        return source_fail(source, skip_blank(at), error,
                           "this ']' closes nothing; a '[' is missing");
    if (parser->dialect == DIALECT_PLAIN && parser->has_bare_words)
        report_note(source->reporter,
                    "%s: words after the first in a bracket were taken for a leaf; --from forest "
                    "takes them for part of the name",
                    source->name);
    return builder_deliver(&parser->builder, error);
}

/* In a document, all but the trees is skipped. */
static bool read_next(Source *source, Dialect bare_dialect, GError **error)
{
    const char *at = skip_blank(source->at);
    const char *qtree = *at == '[' ? NULL : find_command(at, "\\Tree"),
               *forest = *at == '[' ? NULL : find_command(at, "\\begin{forest}");
    Dialect dialect = *at == '[' && at[1] == '.' ? DIALECT_QTREE : bare_dialect;
    bool is_in_tex = qtree || forest;
    if (forest && (!qtree || forest < qtree)) {
        dialect = DIALECT_FOREST;
        for (at = find_stop(forest, "[%"); *at == '%';)
            at = find_stop(line_end(at), "[%");
    } else if (qtree) {
        dialect = DIALECT_QTREE;
        at = skip_blank(qtree);
    } else if (!*at || (*at != '[' && source->state)) {
        source->at = source_end(source);
        return true;
    }
    /* The state only says that this is a document. */
    if (is_in_tex)
        source_keep_state(source, source, NULL);
    g_autoptr(GArray) ancestors = ARRAY_OF(int);
    BracketParser parser = {builder_new(source), dialect, ancestors, false};
    parser.builder.is_directed = true;
    parser.builder.graph->has_tex_labels = dialect != DIALECT_PLAIN;
    bool ok = read_tree(&parser, at, error);
    builder_clear(&parser.builder);
    return ok;
}

bool brackets_read(Source *source, GError **error)
{
    return read_next(source, DIALECT_PLAIN, error);
}

bool forest_read(Source *source, GError **error)
{
    return read_next(source, DIALECT_FOREST, error);
}

/* Lists in JSON or Python have a comma before their second bracket, and settings files a closer. */
Likeness brackets_sniff(const char *text)
{
    const char *at = skip_blank(text);
    if (*at == '\\')
        return find_command(at, "\\Tree") || find_command(at, "\\begin{forest}") ? LIKENESS_CERTAIN
                                                                                 : LIKENESS_NONE;
    if (*at != '[')
        return LIKENESS_NONE;
    const char *name = skip_space(at + 1);
    bool is_named = !strchr("[({\"'&", *name) || (*name == '{' && *skip_space(name + 1) != '"');
    return is_named && (*find_stop(name, "[],") == '[' || *name == '.') && *name ? LIKENESS_CERTAIN
                                                                                 : LIKENESS_NONE;
}
