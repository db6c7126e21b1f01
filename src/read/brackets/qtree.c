/* Trees of the LaTeX packages qtree and tikz-qtree: \Tree [.S [.NP We ] draw ]. White space divides
 * the words. A word with a dot before it, at either bracket, names the vertex; any other is a leaf.
 */
#include "read/brackets/bracket_tree.h"

#include "read/syntax/tex_scan.h"

#include <string.h>

typedef struct {
    BracketTree tree;
    GPtrArray *names; /* as given at each open bracket */
} Qtree;

#define WORD_STOPS " \t\n[]}\\"

/* TeX drops the spaces after a command made of letters, so the word goes on there. */
static const char *skip_command(const char *at)
{
    if (!g_ascii_isalpha(at[1]))
        return at + 1 + (at[1] != 0);
    at += 1 + strspn(at + 1, G_CSET_a_2_z G_CSET_A_2_Z);
    return *skip_space(at) == '[' ? at : skip_space(at);
}

/* Brackets that close within a word, as in V[+past], are part of it. */
static const char *end_of_word(const char *at)
{
    if (tex_starts_with_command(at, "\\node")) {
        at = tex_find_stop(at, ";");
        return at + (*at != 0);
    }
    for (const char *start = at;;) {
        at = tex_find_stop(at, WORD_STOPS);
        bool may_be_feature = *at == '[' && at > start && at[1] != '.';
        const char *closer = may_be_feature ? tex_find_stop(at + 1, " \t\n[]") : "";
        if (*at == '\\')
            at = skip_command(at);
        else if (*closer == ']')
            at = closer + 1;
        else
            return at;
    }
}

/* Appends a subscript, superscript or prime as maths, and returns the text after it. */
static const char *take_script(GString *maths, const char *at)
{
    static const char *const primes[] = {"^0", "'", "''"};
    if (*at == '\\' && at[1] >= '0' && at[1] <= '2') {
        g_string_append(maths, primes[at[1] - '0']);
        return at + 2;
    }
    if ((*at != '_' && *at != '^') || !at[1])
        return at;
    const char *end = at[1] == '{'    ? tex_find_stop(at + 2, "}")
                      : at[1] == '\\' ? skip_command(at + 1)
                                      : g_utf8_next_char(at + 1);
    end += at[1] == '{' && *end;
    g_string_append_len(maths, at, end - at);
    return end;
}

/* Within a tree, NP_i and X\1 need no dollars. Anywhere else in TeX they do. */
static char *with_explicit_maths(const char *at)
{
    GString *text = g_string_new("");
    g_autoptr(GString) maths = g_string_new("");
    for (bool is_in_maths = false; *at;) {
        for (const char *before = NULL; !is_in_maths && at != before;) {
            before = at;
            at = take_script(maths, at);
        }
        if (maths->len)
            g_string_append_printf(text, "$%s$", maths->str);
        g_string_truncate(maths, 0);
        gssize length = (*at != 0) + (*at == '\\' && at[1]);
        is_in_maths ^= *at == '$' || (*at == '\\' && (at[1] == '(' || at[1] == ')'));
        g_string_append_len(text, at, length);
        at += length;
    }
    return g_string_free(text, FALSE);
}

static char *take_word(Source *source)
{
    const char *start = source->at;
    source->at = end_of_word(start);
    g_autofree char *word = tex_argument(start, source->at);
    g_autofree char *node = tex_starts_with_command(word, "\\node") ? tex_node_text(word) : NULL;
    return with_explicit_maths(node ? node : word);
}

/* The name after a dot; empty without one. */
static char *take_name(Source *source)
{
    if (*source->at != '.')
        return g_strdup("");
    source->at++;
    return take_word(source);
}

static bool read_opening(Qtree *qtree, GError **error)
{
    Source *source = qtree->tree.builder.source;
    source->at = tex_skip_blank(source->at + 1);
    char *name = take_name(source);
    g_ptr_array_add(qtree->names, name);
    return bracket_open(&qtree->tree, name, error);
}

static bool read_closing(Qtree *qtree, GError **error)
{
    Builder *builder = &qtree->tree.builder;
    const char *place = builder->source->at++;
    int vertex = bracket_close(&qtree->tree);
    g_autofree char *first = g_ptr_array_steal_index(qtree->names, qtree->names->len - 1);
    g_autofree char *second = take_name(builder->source);
    if (*first && *second && strcmp(first, second) != 0)
        return source_fail(builder->source, place, error,
                           "this bracket has the name '%s', but closes '%s'; one is missing or "
                           "misspelt",
                           excerpt(second).text, excerpt(first).text);
    attributes_reset(&builder->attributes);
    attributes_take_for_vertex(&builder->attributes, "name", *first ? first : second);
    return builder_describe_vertex(builder, vertex, place, error);
}

/* \qroof{the book}.NP is the vertex NP above the leaf "the book". */
static bool read_roof(BracketTree *tree, GError **error)
{
    Source *source = tree->builder.source;
    const char *opener = tex_skip_blank(source->at + strlen("\\qroof"));
    const char *closer = *opener == '{' ? tex_find_stop(opener + 1, "}") : "";
    if (!g_str_has_prefix(closer, "}."))
        return source_fail(source, source->at, error, "expected \\qroof{PHRASE}.NAME here");
    g_autofree char *phrase = tex_argument(opener + 1, closer);
    g_autofree char *leaf = with_explicit_maths(phrase);
    source->at = closer + 1;
    g_autofree char *name = take_name(source);
    if (!bracket_open(tree, name, error) || !bracket_add_leaf(tree, leaf, error))
        return false;
    bracket_put_under_roof(tree);
    bracket_close(tree);
    return true;
}

/* \edge[options] node {label}; describes the edge to the next vertex. */
static bool read_edge(BracketTree *tree, GError **error)
{
    Source *source = tree->builder.source;
    const char *end = tex_find_stop(source->at, ";");
    if (!*end)
        return source_fail(source, source->at, error, "this \\edge lacks its ';'");
    g_autofree char *path = tex_argument(source->at, end);
    g_autofree char *label = tex_node_text(path);
    bracket_take_edge_options(tree, path);
    attributes_take_for_edge(&tree->builder.attributes, "label", label);
    source->at = end + 1;
    return true;
}

static bool only_adjusts(const char *command)
{
    static const char *const adjustments[] = {"\\qsetw", "\\faketreewidth", "\\qbalance",
                                              "\\qframesubtree"};
    for (size_t i = 0; i < G_N_ELEMENTS(adjustments); i++)
        if (tex_starts_with_command(command, adjustments[i]))
            return true;
    return false;
}

static bool read_word(BracketTree *tree, GError **error)
{
    Source *source = tree->builder.source;
    const char *start = source->at;
    if (tex_starts_with_command(start, "\\qroof"))
        return read_roof(tree, error);
    if (tex_starts_with_command(start, "\\edge"))
        return read_edge(tree, error);
    if (*start == '}')
        return source_fail(source, start, error, "this '}' closes nothing; is a ']' missing?");
    g_autofree char *word = take_word(source);
    if (*start != '!')
        return bracket_add_leaf(tree, word, error);
    return only_adjusts(start + 1 + (start[1] == '{')) ||
           source_fail(source, start, error,
                       "a command after ! may add vertices that only TeX knows; write them out");
}

bool qtree_read_tree(Source *source, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    Qtree qtree = {bracket_tree_new(source), names};
    qtree.tree.builder.graph->has_tex_labels = true;
    bool ok = true;
    while (ok && bracket_goes_on(&qtree.tree))
        ok = *source->at == '['   ? read_opening(&qtree, error)
             : *source->at == ']' ? read_closing(&qtree, error)
                                  : read_word(&qtree.tree, error);
    ok = ok && bracket_deliver(&qtree.tree, error);
    bracket_tree_clear(&qtree.tree);
    return ok;
}
