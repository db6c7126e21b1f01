/* Trees of the LaTeX package forest: [S [NP, key=value [We]]]. Every vertex has its brackets, with
 * its name up to the first comma and then its keys. The keys are a programming language. A few
 * plain ones are followed, those that rebuild the tree are refused, and the rest only set looks. */
#include "read/brackets/bracket_tree.h"

#include "base/array.h"
#include "read/syntax/tex_scan.h"

#include <string.h>

/* The keys that "for tree" can hand down. */
typedef struct {
    bool has_roof, is_phantom, has_no_edge, is_maths;
} Switches;

typedef struct {
    Switches own, of_subtree;
} VertexKeys;

typedef struct {
    BracketTree tree;
    GArray *keys;           /* of VertexKeys, for each vertex */
    GString *name;          /* of the vertex that is being read */
    const char *unfollowed; /* the first key that a rule or a style applies; or NULL */
} Forest;

static const char *const rebuilding_keys[] = {
    "append", "prepend",  "insert after",    "insert before",   "replace by",
    "remove", "set root", "opening bracket", "closing bracket", "action character"};
static const char *const followed_keys[] = {"phantom", "no edge", "math content", "content",
                                            "edge label"};

/* The first of these keys in a list, at any depth of braces; or NULL. A prime makes no odds. */
static const char *find_key(const char *list, NameTable keys)
{
    g_auto(GStrv) words = g_strsplit_set(list, ",={}", -1);
    for (GStrv word = words; *word; word++) {
        int index = names_index(keys, g_strstrip(g_strdelimit(*word, "'", ' ')));
        if (index >= 0)
            return names_at(keys, index);
    }
    return NULL;
}

static bool check_keys(const Source *source, const char *list, const char *place, GError **error)
{
    const char *key = find_key(list, NAME_TABLE(rebuilding_keys));
    return !key || source_fail(source, place, error,
                               "with forest's key '%s', only TeX can tell what the tree is; write "
                               "each vertex in brackets of its own, and remove the key",
                               key);
}

bool forest_check_settings(const Source *source, GError **error)
{
    static const char *const commands[] = {"\\forestset", "\\bracketset"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        for (const char *at = source->text->str; (at = tex_find_command(at, commands[i]));) {
            const char *start = tex_skip_blank(at);
            at = *start == '{' ? tex_find_stop(start + 1, "}") : start;
            g_autofree char *list = tex_argument(start, at);
            if (!check_keys(source, list, start, error))
                return false;
        }
    }
    return true;
}

typedef struct {
    char *name, *value;
} ForestKey;

static void key_clear(ForestKey *key)
{
    g_free(key->name);
    g_free(key->value);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ForestKey, key_clear)

/* Moves past the next key of a list. */
static ForestKey take_key(const char **at)
{
    const char *start = *at, *sign = tex_find_stop(start, "=,"), *end = tex_find_stop(sign, ",");
    *at = end + (*end != 0);
    return (ForestKey){tex_argument(start, sign), tex_argument(sign + (sign < end), end)};
}

static void take_switch(Forest *forest, ForestKey key, Switches *switches)
{
    bool is_on = strcmp(key.value, "false") != 0;
    if (strcmp(key.name, "phantom") == 0)
        switches->is_phantom = is_on;
    else if (strcmp(key.name, "no edge") == 0)
        switches->has_no_edge = is_on;
    else if (word_in_list(key.name, "roof triangle"))
        switches->has_roof = is_on;
    else if (strcmp(key.name, "math content") == 0)
        switches->is_maths = is_on;
    else if (!forest->unfollowed) {
        g_autofree char *whole = g_strjoin("=", key.name, key.value, NULL);
        forest->unfollowed = find_key(whole, NAME_TABLE(followed_keys));
    }
}

static void take_subtree_keys(Forest *forest, const char *list, VertexKeys *keys)
{
    while (*list) {
        g_auto(ForestKey) key = take_key(&list);
        take_switch(forest, key, &keys->own);
        take_switch(forest, key, &keys->of_subtree);
    }
}

static bool read_keys(Forest *forest, const char *start, const char *end, VertexKeys *keys,
                      GError **error)
{
    g_autofree char *list = tex_argument(start, end);
    for (const char *at = list; *at;) {
        g_auto(ForestKey) key = take_key(&at);
        if (strcmp(key.name, "content") == 0 && !strchr(key.value, '#')) {
            g_string_assign(forest->name, key.value);
        } else if (strcmp(key.name, "edge label") == 0) {
            g_autofree char *label = tex_node_text(key.value);
            attributes_take_for_edge(&forest->tree.builder.attributes, "label", label);
        } else if (word_in_list(key.name, "edge edge+")) {
            bracket_take_edge_options(&forest->tree, key.value);
        } else if (strcmp(key.name, "for tree") == 0) {
            take_subtree_keys(forest, key.value, keys);
        } else {
            take_switch(forest, key, &keys->own);
        }
    }
    return check_keys(forest->tree.builder.source, list, start, error);
}

/* `above` holds the keys of the parent, or of the preamble. */
static bool read_opening(Forest *forest, VertexKeys above, GError **error)
{
    Builder *builder = &forest->tree.builder;
    const char *start = builder->source->at + 1, *comma = tex_find_stop(start, ",[]"),
               *end = tex_find_stop(comma, "[]");
    g_autofree char *name = tex_argument(start, comma);
    g_string_assign(forest->name, name);
    bool is_root = bracket_parent(&forest->tree) < 0;
    VertexKeys keys = {is_root ? above.own : above.of_subtree, above.of_subtree};
    if (!read_keys(forest, comma, end, &keys, error))
        return false;
    g_array_append_val(forest->keys, keys);
    if (keys.own.is_maths && forest->name->len && !strchr(forest->name->str, '$'))
        g_string_append_c(g_string_prepend_c(forest->name, '$'), '$');
    builder->attributes.look.is_hidden |=
        keys.own.has_no_edge || keys.own.is_phantom || above.own.is_phantom;
    if (!bracket_open(&forest->tree, forest->name->str, error))
        return false;
    Look look = graph_vertex_look(builder->graph, bracket_parent(&forest->tree));
    look.is_hidden = keys.own.is_phantom;
    graph_set_vertex_look(builder->graph, bracket_parent(&forest->tree), look);
    if (keys.own.has_roof)
        bracket_put_under_roof(&forest->tree);
    builder->source->at = end;
    return true;
}

static bool read_brackets(Forest *forest, const char *preamble, GError **error)
{
    Source *source = forest->tree.builder.source;
    VertexKeys of_preamble = {0};
    if (!read_keys(forest, preamble, source->at, &of_preamble, error))
        return false;
    while (bracket_goes_on(&forest->tree)) {
        int parent = bracket_parent(&forest->tree);
        if (*source->at == '[') {
            VertexKeys above = parent < 0 ? of_preamble : ITEMS(forest->keys, VertexKeys)[parent];
            if (!read_opening(forest, above, error))
                return false;
        } else if (*source->at == ']') {
            bracket_close(&forest->tree);
            source->at++;
        } else {
            /* Text after a bracket decorates the picture. */
            source->at = tex_find_stop(source->at, "[]");
        }
    }
    if (forest->unfollowed)
        report_warning(source->reporter,
                       "%s: forest's key '%s' is not followed where a rule or a style applies it",
                       source->name, forest->unfollowed);
    return bracket_deliver(&forest->tree, error);
}

bool forest_read_tree(Source *source, const char *preamble, GError **error)
{
    g_autoptr(GArray) keys = ARRAY_OF(VertexKeys);
    g_autoptr(GString) name = g_string_new("");
    Forest forest = {bracket_tree_new(source), keys, name, NULL};
    forest.tree.builder.graph->has_tex_labels = true;
    bool ok = read_brackets(&forest, preamble, error);
    bracket_tree_clear(&forest.tree);
    return ok;
}
