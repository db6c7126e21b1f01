/* Lists of neighbours, a vertex a line: "1: 2 3 4" as House of Graphs and the Edge Addition
 * Planarity Suite write them, or without the colon as networkx and Gephi do. */
#include "read/formats.h"
#include "read/table/table_rows.h"

#include <string.h>

/* Each line as its names, the head first. A NULL in place of a line is an empty line. */
typedef struct {
    GPtrArray *lines; /* of GStrv */
    GPtrArray *places;
    GHashTable *heads;
} Lists;

static void lists_clear(Lists *lists)
{
    g_ptr_array_unref(lists->lines);
    g_ptr_array_unref(lists->places);
    g_hash_table_unref(lists->heads);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lists, lists_clear)

static void free_names(void *names)
{
    g_strfreev(names);
}

/* The first colon before a space or the line's end; NULL if there is none. */
static const char *find_colon(const char *line)
{
    for (const char *at = line; *at && *at != '\n'; at++)
        if (*at == ':' && at > line && (!at[1] || g_ascii_isspace(at[1]) || at[1] == '['))
            return at;
    return NULL;
}

/* The number of vertices, as the "N=4" of the Planarity Suite or alone above lists with colons;
 * else NULL. */
static const char *find_count(const char *line)
{
    const char *digits = g_str_has_prefix(line, "N=") ? line + strlen("N=") : line;
    if (!g_ascii_isdigit(*digits))
        return NULL;
    const char *next = skip_space(digits + strspn(digits, G_CSET_DIGITS));
    return digits > line || (next > line_end(line) && find_colon(next)) ? digits : NULL;
}

/* Past comments and the count. */
static const char *skip_preamble(const char *at)
{
    at = skip_space(at);
    while (*at == '#' || *at == '%' || find_count(at))
        at = skip_space(line_end(at));
    return at;
}

static GStrv split_at_colon(const char *line, const char *colon, bool has_commas)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_autofree char *head = g_strstrip(g_strndup(line, (gsize)(colon - line)));
    g_autofree char *rest = g_strndup(colon + 1, (gsize)(line_end(colon) - colon - 1));
    g_auto(GStrv) words = g_strsplit_set(rest, has_commas ? ",;[]" : " \t;[]", -1);
    g_strv_builder_add(names, head);
    for (GStrv word = words; *word; word++)
        if (*g_strstrip(*word))
            g_strv_builder_add(names, *word);
    return g_strv_builder_end(names);
}

static GStrv split_as_row(const char *line, char delimiter, bool *has_open_quote)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_autofree char *text = g_strndup(line, (gsize)(line_end(line) - line));
    g_auto(Row) row = row_new();
    if (!row_read(&row, text, delimiter))
        return NULL;
    *has_open_quote = row.open_quote != NULL;
    if (*has_open_quote)
        return NULL;
    row_take_arrow(&row, delimiter);
    for (int i = 0; i < row_width(&row); i++)
        if (*row_text(&row, i))
            g_strv_builder_add(names, row_text(&row, i));
    return g_strv_builder_end(names);
}

static bool may_terminate(const char *name)
{
    return strcmp(name, "0") == 0 || (*name == '-' && is_integer(name));
}

/* Some programs end each list with 0 or a negative number, which is then no vertex. */
static void drop_terminators(Lists *lists)
{
    const char *terminator = NULL;
    for (guint i = 0; i < lists->lines->len; i++) {
        GStrv names = lists->lines->pdata[i];
        const char *last = names ? names[g_strv_length(names) - 1] : terminator;
        if (names && (!may_terminate(last) || g_hash_table_contains(lists->heads, last) ||
                      (terminator && strcmp(last, terminator) != 0)))
            return;
        terminator = last;
    }
    for (guint i = 0; i < lists->lines->len; i++) {
        GStrv names = lists->lines->pdata[i],
              last = names ? names + g_strv_length(names) - 1 : NULL;
        if (last)
            g_clear_pointer(last, g_free);
    }
}

/* With a delimiter of 0, lines have colons. `*stray` is the first line that lacks its colon or a
 * closing quote, or NULL. */
static Lists split_lists(const char *text, char delimiter, const char **stray)
{
    Lists lists = {g_ptr_array_new_with_free_func(free_names), g_ptr_array_new(),
                   g_hash_table_new(g_str_hash, g_str_equal)};
    bool has_commas = strchr(text, ',');
    *stray = NULL;
    for (const char *line = text; *line && !*stray;
         line = line_end(line) + (*line_end(line) != 0)) {
        const char *start = line + strspn(line, " \t"),
                   *colon = delimiter ? NULL : find_colon(start);
        bool is_empty = *start == '\n' || !*start || *start == '#';
        bool has_open_quote = false;
        GStrv names = is_empty    ? NULL
                      : delimiter ? split_as_row(start, delimiter, &has_open_quote)
                      : colon     ? split_at_colon(start, colon, has_commas)
                                  : NULL;
        /* Without commas, a name with a space in it would fall apart where it is a neighbour. */
        if (has_open_quote ||
            (!delimiter && !is_empty && (!names || (!has_commas && strchr(names[0], ' ')))))
            *stray = start;
        g_ptr_array_add(lists.lines, names);
        g_ptr_array_add(lists.places, (void *)start);
        if (names)
            g_hash_table_add(lists.heads, names[0]);
    }
    if (!delimiter)
        drop_terminators(&lists);
    return lists;
}

/* Reads from line `*next` up to where the first head comes again after an empty line. */
static bool read_graph(Source *source, const Lists *lists, guint *next, GError **error)
{
    g_auto(Builder) builder = builder_new(source);
    GStrv *lines = (GStrv *)lists->lines->pdata;
    guint first = *next;
    for (; *next < lists->lines->len; ++*next) {
        if (*next > first && lines[*next] && !lines[*next - 1] && lines[first] &&
            strcmp(lines[*next][0], lines[first][0]) == 0)
            break;
        if (lines[*next] && builder_find_or_declare(&builder, lines[*next][0],
                                                    lists->places->pdata[*next], error) < 0)
            return false;
    }
    for (guint i = first; i < *next; i++) {
        const char *place = lists->places->pdata[i];
        for (GStrv name = lines[i] ? lines[i] + 1 : NULL; name && *name; name++) {
            int neighbour = builder_find_or_declare(&builder, *name, place, error);
            if (neighbour < 0 ||
                !builder_join_once(&builder, graph_lookup(builder.graph, lines[i][0]), neighbour,
                                   place, error))
                return false;
        }
    }
    return builder_deliver(&builder, error);
}

/* "a: b 3 c 5". Returns the first line with a number unlike all heads beside a neighbour that is a
 * head, or NULL. */
static const char *find_weights(const Lists *lists)
{
    bool has_number_head = false, has_decimal_head = false;
    for (guint i = 0; i < lists->lines->len; i++) {
        GStrv names = lists->lines->pdata[i];
        has_number_head |= names && is_number(names[0]);
        has_decimal_head |= names && is_decimal(names[0]);
    }
    for (guint i = 0; i < lists->lines->len; i++) {
        GStrv names = lists->lines->pdata[i];
        bool has_head = false, has_weight = false;
        for (GStrv name = names ? names + 1 : NULL; name && *name; name++) {
            has_head |= g_hash_table_contains(lists->heads, *name);
            has_weight |=
                is_decimal(*name) ? !has_decimal_head : is_number(*name) && !has_number_head;
        }
        if (has_head && has_weight)
            return lists->places->pdata[i];
    }
    return NULL;
}

bool adjacency_read(Source *source, GError **error)
{
    const char *whole = skip_space(source->at), *text = skip_preamble(whole), *stray;
    source->at = source_end(source);
    if (!*text)
        return true;
    char delimiter = find_colon(text) ? '\0' : table_delimiter(source->options->delimiter, text);
    g_auto(Lists) lists = split_lists(text, delimiter, &stray);
    if (stray && delimiter)
        return source_fail(source, stray, error, "a quote in this line never closes");
    if (stray)
        return source_fail(source, stray, error,
                           "expected a vertex, a colon and its neighbours; names with spaces need "
                           "commas between them");
    const char *weights = find_weights(&lists);
    if (weights)
        return source_fail(
            source, weights, error,
            "the numbers in this list may be weights; write each edge as a row of two names and a "
            "weight, or if they are vertices, give one a list of its own");
    if (find_count(whole) &&
        g_ascii_strtoull(find_count(whole), NULL, 10) != g_hash_table_size(lists.heads))
        return source_fail(
            source, whole, error,
            "the file has lists for %u vertices; it is cut off, or this count needs correcting",
            g_hash_table_size(lists.heads));
    for (guint next = 0; next < lists.lines->len;)
        if (!read_graph(source, &lists, &next, error))
            return false;
    return true;
}

/* Whether some line has nothing to do with the others, such as "Acyclic: No" below the lists. */
static bool has_setting(const Lists *lists, GHashTable *named)
{
    GStrv first = lists->lines->pdata[0];
    for (guint i = 0; i < lists->lines->len; i++) {
        GStrv names = lists->lines->pdata[i];
        bool is_apart = names && names[1] && !g_hash_table_contains(named, names[0]);
        /* The value of "Girth: 5" passes for a vertex. */
        if (is_apart && first && is_number(first[0]) && !is_number(names[0]))
            return true;
        for (GStrv name = is_apart ? names + 1 : NULL; name && *name; name++)
            is_apart &= !g_hash_table_contains(lists->heads, *name);
        if (is_apart)
            return true;
    }
    return false;
}

/* Settings are written "key: value" too. In a graph, the heads come again as neighbours. */
Likeness adjacency_sniff(const char *text)
{
    const char *stray;
    text = skip_preamble(text);
    if (!find_colon(text))
        return LIKENESS_POSSIBLE;
    g_auto(Lists) lists = split_lists(text, 0, &stray);
    g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);
    bool is_closed = true;
    for (guint i = 0; i < lists.lines->len; i++) {
        GStrv names = lists.lines->pdata[i];
        for (GStrv name = names ? names + 1 : NULL; name && *name; name++) {
            if (g_hash_table_contains(lists.heads, *name))
                g_hash_table_add(named, *name);
            else
                is_closed = false;
        }
    }
    bool hangs_together = g_hash_table_size(named) > 0 &&
                          g_hash_table_size(named) + 1 >= g_hash_table_size(lists.heads);
    return !stray && (is_closed || hangs_together) && !has_setting(&lists, named)
               ? LIKENESS_CERTAIN
               : LIKENESS_POSSIBLE;
}
