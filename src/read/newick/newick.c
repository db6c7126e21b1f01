/* Newick, after Olsen's description of the 1986 standard. Vertices are numbered in preorder, since
 * names may be missing or repeated. The path to the root is an array, so depth costs no stack. */
#include "read/formats.h"
#include "read/newick/newick_hybrids.h"
#include "read/newick/newick_tags.h"

#include "base/array.h"
#include "graph/support.h"

#include <string.h>

const char *newick_skip(const char *at)
{
    for (at = skip_space(at); *at == '['; at = skip_space(at)) {
        const char *end = at;
        size_t depth = 0;
        do {
            depth += *end == '[';
            depth -= *end == ']';
        } while (*end && *++end && depth);
        if (depth)
            return at;
        at = end;
    }
    return at;
}

static const char *read_quoted(const Source *source, const char *start, GString *name,
                               GError **error)
{
    for (const char *at = start + 1; *at; at++) {
        if (*at == *start && *++at != *start)
            return at;
        g_string_append_c(name, *at);
    }
    source_fail(source, start, error, "this quoted name never ends; add its closing quote");
    return NULL;
}

/* Beyond the standard, a bare name may hold spaces and apostrophes, and may be wrapped. */
const char *newick_name(const Source *source, const char *at, const char *stops, GString *name,
                        GError **error)
{
    g_string_truncate(name, 0);
    at = newick_skip(at);
    if (*at == '\'' || *at == '"') {
        at = read_quoted(source, at, name, error);
    } else {
        for (; *at && *at != '[' && !strchr(stops, *at); at++)
            if (*at != '\n')
                g_string_append_c(name, *at == '_' || *at == '\t' ? ' ' : *at);
        g_string_truncate(name, strlen(g_strchomp(name->str)));
    }
    at = at ? newick_skip(at) : NULL;
    if (at && *at == '[') {
        source_fail(source, at, error, "this comment never ends; add its ']'");
        return NULL;
    }
    return at;
}

/* PAML marks branches and clades with #1 and $1, which are no part of the name. */
static void drop_paml_mark(GString *name)
{
    size_t length = name->len;
    while (length && g_ascii_isdigit(name->str[length - 1]))
        length--;
    if (length && length < name->len && strchr("#$", name->str[length - 1]) &&
        (length == 1 || name->str[length - 2] == ' ')) {
        g_string_truncate(name, length - 1);
        g_string_truncate(name, strlen(g_strchomp(name->str)));
    }
}

/* Empty or a number; PAML's marks and other programs' remarks may follow it. */
static bool is_branch_value(const char *text)
{
    char *rest;
    g_ascii_strtod(text, &rest);
    return !*skip_space(rest) || strchr("#$@<>'{/", *skip_space(rest));
}

/* The numbers after a name, each with a colon before it. All but the first are Rich Newick's. */
static const char *const branch_keys[] = {"length", "support", "probability"};
enum { BRANCH_LENGTH = 0, BRANCH_VALUES = G_N_ELEMENTS(branch_keys) };

/* What follows a subtree. It describes both its top vertex and the branch above that. */
typedef struct {
    GString *name, *word;
    GString *values[BRANCH_VALUES];
    const char *start, *end;
    GHashTable *taxa, *remarks; /* as for newick_read_tree */
    const char *remark;         /* on its taxon, or NULL */
    GArray *tagged;             /* of the whole tree */
    bool has_support_for_name;  /* as most programs write it, for an inner vertex */
} Ending;

static Ending ending_new(GHashTable *taxa, GHashTable *remarks)
{
    Ending ending = {g_string_new(""), g_string_new(""), .taxa = taxa, .remarks = remarks,
                     .tagged = ARRAY_OF(Tagged)};
    for (int i = 0; i < BRANCH_VALUES; i++)
        ending.values[i] = g_string_new("");
    return ending;
}

static void ending_clear(Ending *ending)
{
    g_string_free(ending->name, TRUE);
    g_string_free(ending->word, TRUE);
    for (int i = 0; i < BRANCH_VALUES; i++)
        g_string_free(ending->values[i], TRUE);
    g_array_unref(ending->tagged);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Ending, ending_clear)

#define PUNCTUATION "(),:;"

/* Returns the text after the name; NULL on error. */
static const char *read_name(Builder *builder, int vertex, bool is_leaf, Ending *ending,
                             GError **error)
{
    const Source *source = builder->source;
    const char *start = newick_skip(source->at);
    const char *at = newick_name(source, start, PUNCTUATION, ending->name, error);
    /* A hybrid's tag stands outside the quotes. */
    if (at && *at == '#') {
        at = newick_name(source, at, PUNCTUATION, ending->word, error);
        g_string_append(ending->name, ending->word->str);
    }
    const char *name = ending->name->str;
    if (strchr(name, '#')) {
        Tagged tagged = {vertex, g_string_chunk_insert(builder->graph->strings, name), is_leaf};
        g_array_append_val(ending->tagged, tagged);
    }
    if (*start != '\'' && *start != '"' && !(is_leaf && *name == '#'))
        drop_paml_mark(ending->name);
    ending->has_support_for_name = !is_leaf && is_support_value(name);
    builder->graph->has_support_names |= ending->has_support_for_name;
    return at;
}

static bool read_ending(Builder *builder, int vertex, bool is_leaf, Ending *ending, GError **error)
{
    Source *source = builder->source;
    ending->start = source->at;
    const char *at = read_name(builder, vertex, is_leaf, ending, error);
    for (int i = 0; i < BRANCH_VALUES; i++)
        g_string_truncate(ending->values[i], 0);
    for (size_t i = 0; at && *at == ':'; i++) {
        const char *place = at + 1;
        GString *value = i < BRANCH_VALUES ? ending->values[i] : ending->word;
        at = newick_name(source, place, PUNCTUATION, value, error);
        if (at && !is_branch_value(value->str))
            return source_fail(source, place, error,
                               "expected only a number after this ':'; a ',' is missing, or a name "
                               "with a colon needs single quotes");
    }
    ending->end = at;
    if (at)
        source->at = at;
    return at != NULL;
}

/* NULL if the subtree has no such attribute. */
static char *value_of(const Ending *ending, const char *key)
{
    int index =
        word_in_list(key, "weight") ? BRANCH_LENGTH : names_index(NAME_TABLE(branch_keys), key);
    if (index >= 0 && ending->values[index]->len)
        return g_strdup(ending->values[index]->str);
    if (index == BRANCH_LENGTH)
        return NULL;
    char *tag = newick_tag(ending->start, ending->end, key);
    if (!tag && ending->remark)
        tag = newick_tag(ending->remark, strchr(ending->remark, 0), key);
    bool is_name = word_in_list(key, "support") && ending->has_support_for_name;
    return !tag && is_name ? g_strdup(ending->name->str) : tag;
}

/* FigTree writes #rrggbb, or in old files the colour as a negative number. */
static void take_figtree_colour(Builder *builder, Colour *colour, const char *start,
                                const char *end)
{
    g_autofree char *value = newick_tag(start, end, "!color");
    if (value && g_str_has_prefix(value, "#-"))
        *colour = (Colour)(g_ascii_strtoll(value + 1, NULL, 10) & COLOUR_WHITE);
    else if (value)
        take_colour(colour, "!color", value, builder->attributes.ignored);
}

static void take_figtree_looks(Builder *builder, int vertex, const Ending *ending)
{
    static const char *const unshown[] = {"!hilight", "!rotate", "!collapse", "!cartoon", "!font"};
    Look look = LOOK_UNSET;
    if (!memchr(ending->start, '!', (size_t)(ending->end - ending->start)))
        return;
    take_figtree_colour(builder, &look.stroke, ending->start, ending->end);
    if (vertex > 0)
        graph_set_edge_look(builder->graph, vertex - 1, look);
    for (size_t i = 0; i < G_N_ELEMENTS(unshown); i++) {
        g_autofree char *value = newick_tag(ending->start, ending->end, unshown[i]);
        if (value && !word_in_list(value, "false"))
            ignore_value(builder->attributes.ignored, unshown[i], value);
    }
}

/* Vertices are numbered in preorder, so the branch above a vertex has the number before it. */
static bool describe_branch(Builder *builder, int vertex, const Ending *ending, GError **error)
{
    Attributes *attributes = &builder->attributes;
    const ReadOptions *options = builder->source->options;
    const char *keys[] = {options->edge_label_attribute, options->category_attribute,
                          options->measure_attribute};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *value = keys[i] ? value_of(ending, keys[i]) : NULL;
        if (value)
            attributes_take_chosen_edge_label(attributes, keys[i], value);
    }
    if (ending->values[BRANCH_LENGTH]->len)
        attributes_take_for_edge(attributes, "weight", ending->values[BRANCH_LENGTH]->str);
    return builder_keep_edge_texts(builder, vertex - 1, ending->start, error);
}

static bool describe(Builder *builder, int vertex, bool is_leaf, Ending *ending, GError **error)
{
    Attributes *attributes = &builder->attributes;
    if (!read_ending(builder, vertex, is_leaf, ending, error))
        return false;
    const char *name = ending->name->str, *edge_key = attributes->edge_label_attribute;
    const char *taxon = is_leaf && ending->taxa ? g_hash_table_lookup(ending->taxa, name) : NULL;
    ending->remark = is_leaf && ending->remarks
                         ? g_hash_table_lookup(ending->remarks, taxon ? taxon : name)
                         : NULL;
    if (vertex > 0 && !describe_branch(builder, vertex, ending, error))
        return false;
    take_figtree_looks(builder, vertex, ending);
    if (ending->remark)
        take_figtree_colour(builder, &attributes->look.text, ending->remark,
                            strchr(ending->remark, 0));
    g_autofree char *shown_name = value_of(ending, "!name");
    taxon = shown_name ? shown_name : taxon;
    bool is_on_branch =
        ending->has_support_for_name && edge_key && word_in_list(edge_key, "support");
    attributes_take_for_vertex(attributes, "name", taxon ? taxon : is_on_branch ? "" : name);
    const char *keys[] = {attributes->label_attribute, attributes->options->category_attribute};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *value = keys[i] ? value_of(ending, keys[i]) : NULL;
        if (value)
            attributes_take_chosen_label(attributes, keys[i], value);
    }
    attributes->is_root = vertex == 0;
    return builder_describe_vertex(builder, vertex, newick_skip(ending->start), error);
}

static int start_subtree(Builder *builder, const GArray *ancestors, GError **error)
{
    const char *at = builder->source->at;
    int vertex = builder_declare_vertex(builder, NULL, at, error);
    if (vertex >= 0 && ancestors->len &&
        !builder_join(builder, ITEMS(ancestors, int)[ancestors->len - 1], vertex, at, error))
        return -1;
    return vertex;
}

static bool fail_at_punctuation(const Source *source, int open, GError **error)
{
    const char *at = source->at;
    if (open && (!*at || *at == ';'))
        return source_fail(source, at, error,
                           "the tree ends with %d '(' still open; it is cut off or lacks a ')'",
                           open);
    if (!open && (*at == ')' || *at == ','))
        return source_fail(source, at, error, "this '%c' stands outside the tree; a '(' is missing",
                           *at);
    return source_fail(source, at, error,
                       "expected %s here; a name with punctuation needs single quotes",
                       open ? "',' or ')'" : "';'");
}

bool newick_read_tree(Source *source, GHashTable *taxa, GHashTable *remarks, GError **error)
{
    g_auto(Builder) builder = builder_new(source);
    builder_expect_hierarchy(&builder);
    g_autoptr(GArray) ancestors = ARRAY_OF(int);
    g_auto(Ending) ending = ending_new(taxa, remarks);
    for (;;) {
        source->at = newick_skip(source->at);
        int vertex = start_subtree(&builder, ancestors, error);
        if (vertex < 0)
            return false;
        if (*source->at == '(') {
            g_array_append_val(ancestors, vertex);
            source->at++;
            continue;
        }
        if (!describe(&builder, vertex, true, &ending, error))
            return false;
        while (*source->at == ')' && ancestors->len) {
            vertex = ITEMS(ancestors, int)[ancestors->len - 1];
            g_array_set_size(ancestors, ancestors->len - 1);
            source->at++;
            if (!describe(&builder, vertex, false, &ending, error))
                return false;
        }
        if (!ancestors->len && (*source->at == ';' || !*source->at)) {
            source->at += *source->at == ';';
            merge_hybrids(&builder, ending.tagged);
            return builder_deliver(&builder, error);
        }
        if (!ancestors->len || *source->at != ',')
            return fail_at_punctuation(source, LENGTH(ancestors), error);
        source->at++;
    }
}

/* Past comments, and the line of counts that PHYLIP and PAML put before the trees. */
static const char *skip_preamble(const char *at)
{
    for (at = newick_skip(at); *at == '#' || g_str_has_prefix(at, "//");)
        at = newick_skip(line_end(at));
    const char *after_counts = newick_skip(at + strspn(at, "0123456789 \t"));
    return *after_counts == '(' ? after_counts : at;
}

bool newick_read(Source *source, GError **error)
{
    source->at = skip_preamble(source->at);
    return !*source->at || newick_read_tree(source, NULL, NULL, error);
}

Likeness newick_sniff(const char *text)
{
    const char *at = skip_preamble(text);
    size_t name_length = strcspn(at, ",;\t\n");
    if (*at != '(')
        return name_length && at[name_length] == ';' && !*skip_space(at + name_length + 1)
                   ? LIKENESS_POSSIBLE
                   : LIKENESS_NONE;
    /* Lists in Lisp's style have spaces for punctuation. */
    if (!strpbrk(at, ",:;") && at[strcspn(at, " \t)")] != ')')
        return LIKENESS_NONE;
    /* An edge list of tuples, "(0, 1) (0, 2)", closes its parenthesis and opens another. */
    long depth = 0;
    do {
        depth += (*at == '(') - (*at == ')');
    } while (*++at && depth);
    return at[strcspn(at, "(;")] == '(' && !strchr(text, '\'') ? LIKENESS_POSSIBLE
                                                               : LIKENESS_CERTAIN;
}
