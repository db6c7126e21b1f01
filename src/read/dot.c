/* DOT, through Graphviz's cgraph. Its parser lives in global variables, so one lock guards it and
 * all graphs of a text are read in one go. */
#include "read/dot_colour.h"
#include "read/dot_label.h"
#include "read/dot_survey.h"
#include "read/formats.h"

#include "base/array.h"
#include "base/sort.h"

#include <cgraph.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *at, *end;
} Feed;

static int feed_parser(void *channel, char *buffer, int size)
{
    Feed *feed = channel;
    size_t length = MIN((size_t)size, (size_t)(feed->end - feed->at));
    memcpy(buffer, feed->at, length);
    feed->at += length;
    return (int)length;
}

static const char *attribute(void *object, const char *key)
{
    const char *value = agget(object, (char *)key);
    return value ? value : "";
}

static char *colour_of(void *object, const char *key)
{
    return dot_plain_colour(attribute(object, key), attribute(object, "colorscheme"));
}

static bool has_unknown_colour(void *object, const char *key)
{
    g_autofree char *plain = *attribute(object, key) ? colour_of(object, key) : NULL;
    return plain && !word_in_list(plain, "none transparent invis") &&
           !colour_parse(plain, &(Colour){0});
}

/* Returns a colour of the graph that means nothing, or NULL. */
static const char *find_unknown_colour(Agraph_t *dot)
{
    for (Agnode_t *node = agfstnode(dot); node; node = agnxtnode(dot, node)) {
        if (has_unknown_colour(node, "color"))
            return attribute(node, "color");
        if (has_unknown_colour(node, "fillcolor"))
            return attribute(node, "fillcolor");
        for (Agedge_t *edge = agfstout(dot, node); edge; edge = agnxtout(dot, edge))
            if (has_unknown_colour(edge, "color"))
                return attribute(edge, "color");
    }
    return NULL;
}

static void take_vertex_colours(Attributes *attributes, Agnode_t *node)
{
    if (!*attribute(node, "color") && !*attribute(node, "fillcolor"))
        return;
    g_autofree char *outline = colour_of(node, "color");
    g_autofree char *fill = colour_of(node, "fillcolor");
    attributes_take_for_vertex(attributes, "outline", outline);
    /* A small dot shows a colour by its fill, so a lone `color` counts for both, except in our
     * files. */
    bool is_ours = *attribute(agraphof(node), "intfary_version");
    attributes_take_for_vertex(attributes, "fill", *fill || is_ours ? fill : outline);
}

/* Graphviz keeps no places, so the text is looked for by its start. */
static const char *place_of(const Source *source, const char *text)
{
    enum { SOUGHT_BYTES = 40 };
    g_autofree char *start = g_strndup(text, MIN(SOUGHT_BYTES, strcspn(text, "\"\n")));
    const char *stub_place = dot_stub_place(source, text);
    const char *found = stub_place ? stub_place : strstr(source->text->str, start);
    return found ? found : source->text->str;
}

static bool check_length(const Builder *builder, const char *text, GError **error)
{
    if (strlen(text) <= GRAPH_MOST_TEXT_BYTES && !dot_stub_place(builder->source, text))
        return true;
    return builder_fail_too_long(builder, place_of(builder->source, text), error);
}

static DotLabelKind kind_of_label(const Builder *builder, void *object, const char *key)
{
    if (aghtmlstr((char *)attribute(object, key)))
        return DOT_LABEL_HTML;
    if (strcmp(key, "label") == 0 && word_in_list(attribute(object, "shape"), "record mrecord"))
        return DOT_LABEL_RECORD;
    /* Our own files double every backslash. */
    bool is_ours = *attribute(agraphof(object), "intfary_version");
    return builder->source->options->tex_labels && !is_ours ? DOT_LABEL_TEX : DOT_LABEL_PLAIN;
}

/* Takes the text of the attribute `key` of a node or an edge as if it were called `role`. */
static bool take_text(Builder *builder, void *object, const char *key, const char *role,
                      GError **error)
{
    const char *raw = attribute(object, key);
    if (!*raw)
        return true;
    bool is_node = agobjkind(object) == AGNODE;
    g_autofree char *graph_name = g_strdup(agnameof(agraphof(object)));
    /* dot2tex's attribute is TeX as it stands. */
    g_autofree char *text = strcmp(key, "texlbl") == 0
                                ? g_strdup(raw)
                                : dot_label_text(raw, kind_of_label(builder, object, key),
                                                 is_node ? agnameof(object) : "", graph_name);
    if (!text || dot_stub_place(builder->source, raw))
        return builder_fail_too_long(builder, place_of(builder->source, raw), error);
    (is_node ? attributes_take_for_vertex : attributes_take_for_edge)(&builder->attributes, role,
                                                                      text);
    return true;
}

/* cgraph gives every object an empty label once one of them has any, so an empty one is none. */
static bool take_labels(Builder *builder, void *object, const char *chosen, GError **error)
{
    if (chosen)
        return take_text(builder, object, chosen, chosen, error);
    const char *label = attribute(object, "label");
    bool has_tex = builder->source->options->tex_labels && *attribute(object, "texlbl");
    bool has_label = *label && strcmp(label, "\\N") != 0;
    if (!has_tex && !has_label)
        return take_text(builder, object, "xlabel", "label", error);
    return take_text(builder, object, has_tex ? "texlbl" : "label", "label", error) &&
           take_text(builder, object, "xlabel", "xlabel", error);
}

static bool add_vertex(Builder *builder, Agraph_t *dot, Agnode_t *node, GError **error)
{
    static const char *const keys[] = {"pos", "shape", "style", "intfary_root"};
    const char *where = builder->source->text->str;
    Attributes *attributes = &builder->attributes;
    if (!check_length(builder, agnameof(node), error))
        return false;
    if (agnxtattr(dot, AGNODE, NULL)) {
        if (!take_labels(builder, node, attributes->label_attribute, error) ||
            !check_length(builder, attribute(node, "intfary_id"), error))
            return false;
        take_vertex_colours(attributes, node);
        for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
            if (*attribute(node, keys[i]))
                attributes_take_for_vertex(attributes, keys[i], attribute(node, keys[i]));
        /* `point` is how Graphviz is told to draw plain dots; it is no wish for a shape. */
        if (word_in_list(attribute(node, "shape"), "point"))
            attributes->look.shape = SHAPE_UNSET;
    }
    g_autoptr(GString) id = g_string_new(agnameof(node));
    /* DOT cannot quote every name, so our own files keep such ids beside it. */
    if (*attribute(node, "intfary_id")) {
        g_string_assign(id, attribute(node, "intfary_id"));
        g_string_replace(id, "&#0;", "", 1);
        decode_entities(id);
    }
    int vertex = builder_declare_vertex(builder, id->str, where, error);
    return vertex >= 0 && builder_describe_vertex(builder, vertex, where, error);
}

static bool add_edges(Builder *builder, Agraph_t *dot, const int *vertex_of, GError **error)
{
    g_autoptr(GPtrArray) edges = g_ptr_array_new();
    g_autoptr(GArray) order = ARRAY_OF(Keyed);
    for (Agnode_t *node = agfstnode(dot); node; node = agnxtnode(dot, node)) {
        for (Agedge_t *edge = agfstout(dot, node); edge; edge = agnxtout(dot, edge)) {
            Keyed place = {AGSEQ(edge), (int)edges->len};
            g_array_append_val(order, place);
            g_ptr_array_add(edges, edge);
        }
    }
    sort_keyed(ITEMS(order, Keyed), LENGTH(order));
    for (int i = 0; i < LENGTH(order); i++) {
        Agedge_t *edge = edges->pdata[ITEMS(order, Keyed)[i].index];
        if (agnxtattr(dot, AGEDGE, NULL)) {
            g_autofree char *colour = colour_of(edge, "color");
            attributes_take_for_edge(&builder->attributes, "color", colour);
            attributes_take_for_edge(&builder->attributes, "style", attribute(edge, "style"));
            attributes_take_for_edge(&builder->attributes, "dir", attribute(edge, "dir"));
            if (!take_labels(builder, edge, builder->attributes.edge_label_attribute, error) ||
                !take_text(builder, edge, "weight", "weight", error))
                return false;
        }
        if (!builder_join(builder, vertex_of[AGSEQ(agtail(edge))], vertex_of[AGSEQ(aghead(edge))],
                          builder->source->text->str, error))
            return false;
    }
    return true;
}

static bool convert_graph(Source *source, Agraph_t *dot, GError **error)
{
    g_auto(Builder) builder = builder_new(source);
    builder.is_directed = agisdirected(dot);
    int last_number = agnnodes(dot) ? (int)AGSEQ(aglstnode(dot)) : 0;
    g_autofree int *vertex_of = NEW_ARRAY(int, last_number + 1);
    for (Agnode_t *node = agfstnode(dot); node; node = agnxtnode(dot, node)) {
        vertex_of[AGSEQ(node)] = builder.graph->vertex_count;
        if (!add_vertex(&builder, dot, node, error))
            return false;
    }
    bool has_attributes = agnxtattr(dot, AGNODE, NULL) || agnxtattr(dot, AGEDGE, NULL);
    const char *unknown = has_attributes ? find_unknown_colour(dot) : NULL;
    if (unknown)
        report_warning(
            source->reporter,
            "%s: the colour '%s' is not known, so it is left out, as is any other unknown one",
            source->name, excerpt(unknown).text);
    int root = graph_lookup(builder.graph, attribute(dot, "root"));
    if (root >= 0 && *attribute(dot, "root"))
        g_array_prepend_val(builder.graph->roots, root);
    return add_edges(&builder, dot, vertex_of, error) && builder_deliver(&builder, error);
}

/* cgraph words it as "syntax error in line 3 near 'x'". */
static bool fail_as_cgraph_says(const Source *source, GError **error)
{
    char *said = aglasterr();
    g_autofree char *message = g_strdup(said ? said : "");
    free(said);
    const char *line = strstr(message, "in line "), *near = strstr(message, "near '");
    if (!line || !near)
        return source_fail(source, source_end(source), error,
                           "the DOT ends too early: it is cut off, or lacks a closing bracket");
    near += strlen("near '");
    g_autofree char *token = g_strndup(near, strcspn(near, "'\n"));
    const char *where =
        find_in_line(source_line(source, strtol(line + strlen("in line "), NULL, 10)), token);
    if (strstr(message, "memory exhausted"))
        return source_fail(
            source, where, error,
            "this edge chain or nesting is too long for Graphviz's parser; split it");
    return source_fail(source, where, error, "DOT syntax error near '%s'; %s", excerpt(token).text,
                       word_in_list(token, "-- ->") ? "a graph takes --, a digraph takes ->"
                                                    : "names with punctuation need double quotes");
}

/* A syntax error can stop the scanner within a comment or string, where it would stay for the next
 * input of this process. Each of these texts ends one of them, and is harmless otherwise. */
static void leave_comment_or_string(Agdisc_t *discipline)
{
    static const char *const endings[] = {"#*/", "#\"", "#>"};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        Feed feed = {endings[i], endings[i] + strlen(endings[i])};
        for (Agraph_t *dot; (dot = agread(&feed, discipline));)
            agclose(dot);
    }
}

/* Past a quoted string or an HTML label. */
static const char *skip_string(const char *at)
{
    bool is_html = *at++ == '<';
    for (long depth = 1; *at && depth > 0; at++) {
        depth += is_html ? (*at == '<') - (*at == '>') : -(*at == '"');
        at += !is_html && *at == '\\' && at[1];
    }
    return at;
}

/* Graphviz warns of this too, but only on its own standard error. */
static void warn_of_split_number(const Source *source)
{
    for (const char *at = dot_skip_comments(source->text->str); *at; at = dot_skip_comments(at)) {
        const char *end = at;
        while (g_ascii_isalnum(*end) || *end == '_' || *end == '.' || *end & 0x80)
            end++;
        if (g_ascii_isdigit(*at) && at + strspn(at, G_CSET_DIGITS ".") < end) {
            g_autofree char *word = g_strndup(at, (gsize)(end - at));
            report_warning(source->reporter,
                           "%s: the badly delimited number '%s' splits into two names, as in "
                           "Graphviz; put it in double quotes",
                           source->name, excerpt(word).text);
            return;
        }
        at = *at == '"' || *at == '<' ? skip_string(at) : MAX(end, at + 1);
    }
}

bool dot_read(Source *source, GError **error)
{
    static GMutex parser_lock;
    if (!*source->at)
        return true;
    source->at = source_end(source);
    g_autofree char *tamed = NULL;
    if (!dot_survey(source, &tamed, error))
        return false;
    const char *text = tamed ? tamed : source->text->str;
    Feed feed = {text, text + source->text->len};
    Agiodisc_t input = {.afread = feed_parser};
    Agdisc_t discipline = {.mem = &AgMemDisc, .id = &AgIdDisc, .io = &input};
    g_mutex_lock(&parser_lock);
    agerrlevel_t printed_level = agseterr(AGMAX);
    agreseterrors();
    agreadline(1);
    bool ok = true;
    /* After a failure the rest is still parsed, so that none of it stays in cgraph's buffer. */
    for (Agraph_t *dot; (dot = agread(&feed, &discipline)); agclose(dot))
        ok = ok && (agerrors() < AGERR ? convert_graph(source, dot, error)
                                       : fail_as_cgraph_says(source, error));
    if (ok && agerrors() >= AGERR)
        ok = fail_as_cgraph_says(source, error);
    if (!ok)
        leave_comment_or_string(&discipline);
    agreseterrors();
    agseterr(printed_level);
    g_mutex_unlock(&parser_lock);
    if (ok)
        warn_of_split_number(source);
    return ok;
}

Likeness dot_sniff(const char *text)
{
    const char *at = dot_skip_comments(text);
    if (starts_with_word(at, "strict"))
        at = dot_skip_comments(at + strlen("strict"));
    if (!starts_with_word(at, "graph") && !starts_with_word(at, "digraph"))
        return LIKENESS_NONE;
    at =
        dot_skip_comments(at + (g_ascii_tolower(*at) == 'd' ? strlen("digraph") : strlen("graph")));
    if (*at == '"') {
        for (at++; *at && *at != '"'; at++)
            at += *at == '\\' && at[1];
        at += *at != 0;
    } else {
        at += strcspn(at, " \t\n{[");
    }
    return *dot_skip_comments(at) == '{' ? LIKENESS_CERTAIN : LIKENESS_NONE;
}
