#include "read/dot/dot_attributes.h"

#include "base/array.h"
#include "read/dot/dot_colour.h"
#include "read/dot/dot_label.h"
#include "read/dot/dot_memory.h"
#include "read/dot/dot_survey.h"
#include "read/syntax/html.h"

#include <string.h>

const char *dot_attribute(void *object, const char *key)
{
    const char *value = agget(object, (char *)key);
    return value ? value : "";
}

bool dot_is_ours(void *object)
{
    return *dot_attribute(agroot(object), "intfary_version");
}

bool dot_is_point(void *node)
{
    return word_in_list(dot_attribute(node, "shape"), "point");
}

static DotMemory *memory_of(const Builder *builder)
{
    return builder->reader_state;
}

char *dot_colour_of(const Builder *builder, void *object, const char *key)
{
    return dot_plain_colour(memory_of(builder), dot_attribute(object, key),
                            dot_attribute(object, "colorscheme"));
}

/* Graphviz fills in light grey. Without their shapes, the vertices are the style's dots. */
static void take_default_fill(Attributes *attributes)
{
    if (attributes->options->shows_all)
        attributes_take_for_vertex(attributes, "fillcolor", "lightgrey");
    else
        ignore_if_it_differs(attributes->ignored, "filling", "lightgrey");
}

static void take_vertex_colours(Builder *builder, Agnode_t *node)
{
    Attributes *attributes = &builder->attributes;
    bool is_filled = strstr(dot_attribute(node, "style"), "filled");
    if (!*dot_attribute(node, "color") && !*dot_attribute(node, "fillcolor")) {
        if (is_filled && !dot_is_point(node))
            take_default_fill(attributes);
        return;
    }
    g_autofree char *outline = dot_colour_of(builder, node, "color");
    g_autofree char *fill = dot_colour_of(builder, node, "fillcolor");
    take_colour(&attributes->look.stroke, "color", outline, attributes->ignored);
    /* A small dot shows a colour by its fill, so a lone `color` counts for both, except in our
     * files. */
    attributes_take_for_vertex(attributes, *fill ? "fillcolor" : "color",
                               *fill || dot_is_ours(node) ? fill : outline);
    attributes->look.is_hollow |= !*fill && !is_filled && !dot_is_ours(node);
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

bool dot_check_length(const Builder *builder, const char *text, GError **error)
{
    if (strlen(text) <= GRAPH_MOST_TEXT_BYTES && !dot_stub_place(builder->source, text))
        return true;
    return builder_fail_too_long(builder, place_of(builder->source, text), error);
}

static DotLabelKind kind_of_label(const Builder *builder, void *object, const char *key)
{
    if (aghtmlstr((char *)dot_attribute(object, key)))
        return DOT_LABEL_HTML;
    if (strcmp(key, "label") == 0 && word_in_list(dot_attribute(object, "shape"), "record mrecord"))
        return DOT_LABEL_RECORD;
    /* Our own files double every backslash. */
    return builder->source->options->tex_labels && !dot_is_ours(object) ? DOT_LABEL_TEX
                                                                        : DOT_LABEL_PLAIN;
}

static char *text_of_kind(void *object, const char *raw, DotLabelKind kind)
{
    bool is_edge = agobjkind(object) != AGNODE && agobjkind(object) != AGRAPH;
    /* cgraph has one buffer for the names that it makes up. */
    g_autofree char *graph = g_strdup(agnameof(agraphof(object))),
                    *tail = is_edge ? g_strdup(agnameof(agtail((Agedge_t *)object))) : NULL,
                    *head = is_edge ? g_strdup(agnameof(aghead((Agedge_t *)object))) : NULL,
                    *edge = is_edge
                                ? g_strconcat(tail, agisdirected(agraphof(object)) ? "->" : "--",
                                              head, NULL)
                                : NULL;
    return dot_label_text(
        raw, kind,
        &(DotNames){agobjkind(object) == AGNODE ? agnameof(object) : "", graph, edge, tail, head});
}

char *dot_text_of(const Builder *builder, void *object, const char *key, GError **error)
{
    const char *raw = dot_attribute(object, key);
    /* dot2tex's attribute is TeX as it stands. */
    g_autofree char *text = strcmp(key, "texlbl") == 0
                                ? g_strdup(raw)
                                : text_of_kind(object, raw, kind_of_label(builder, object, key));
    if (text && !dot_stub_place(builder->source, raw))
        return g_steal_pointer(&text);
    builder_fail_too_long(builder, place_of(builder->source, raw), error);
    return NULL;
}

static void take(Builder *builder, void *object, const char *key, const char *value)
{
    (agobjkind(object) == AGNODE ? attributes_take_for_vertex
                                 : attributes_take_for_edge)(&builder->attributes, key, value);
}

void dot_note_lost_markup(const Builder *builder, void *object, const char *key, const char *text,
                          bool shows_emphasis)
{
    if (kind_of_label(builder, object, key) == DOT_LABEL_HTML)
        ignore_markup(builder->attributes.ignored, key, dot_attribute(object, key), text,
                      shows_emphasis);
}

/* Takes the text of the attribute `key` of a node or an edge as if it were called `role`. */
static bool take_text(Builder *builder, void *object, const char *key, const char *role,
                      GError **error)
{
    if (!key || !*dot_attribute(object, key))
        return true;
    g_autofree char *text = dot_text_of(builder, object, key, error);
    if (!text)
        return false;
    take(builder, object, role, text);
    dot_note_lost_markup(builder, object, key, text, strcmp(role, "label") == 0);
    DotLabelKind kind = kind_of_label(builder, object, key);
    g_autofree char *detail =
        strcmp(role, "label") != 0 ? NULL
        : kind == DOT_LABEL_HTML   ? emphasis_of_html(dot_attribute(object, key), text)
        : kind == DOT_LABEL_RECORD
            ? text_of_kind(object, dot_attribute(object, key), DOT_LABEL_FIELDS)
            : NULL;
    if (detail)
        take(builder, object, kind == DOT_LABEL_HTML ? "intfary_emphasis" : "intfary_fields",
             detail);
    return true;
}

/* Where Graphviz shows no label, an xlabel takes its place. */
static bool take_labels(Builder *builder, void *object, const char *chosen, GError **error)
{
    if (chosen)
        return take_text(builder, object, chosen, chosen, error);
    const char *label = agget(object, (char *)"label");
    bool is_node = agobjkind(object) == AGNODE, is_name = !label || strcmp(label, "\\N") == 0;
    bool has_tex = builder->source->options->tex_labels && *dot_attribute(object, "texlbl");
    bool shows_name = is_node && !dot_is_point(object);
    if (!has_tex && (is_name ? !shows_name : !*label)) {
        if (is_node && !is_name)
            take(builder, object, "label", "");
        return take_text(builder, object, "xlabel", "label", error);
    }
    const char *key = has_tex ? "texlbl" : is_name ? NULL : "label";
    if (!take_text(builder, object, key, "label", error))
        return false;
    if (is_node || !*dot_attribute(object, "xlabel"))
        return take_text(builder, object, "xlabel", "xlabel", error);
    g_autofree char *second = dot_text_of(builder, object, "xlabel", error);
    if (second)
        g_string_append_printf(builder->attributes.label, "\n%s", second);
    return second != NULL;
}

/* The keys are separated by spaces. */
static void take_plain(Builder *builder, void *object, const char *keys)
{
    g_auto(GStrv) names = g_strsplit(keys, " ", -1);
    for (char **key = names; *key; key++)
        if (*dot_attribute(object, *key))
            take(builder, object, *key, dot_attribute(object, *key));
}

/* DOT has rules of its own for these. */
#define TAKEN_APART "color fillcolor width height arrowhead arrowtail"

/* All other attributes that paint, in the order of their table. */
static void take_looks(Builder *builder, void *object)
{
    KeyScope scope = agobjkind(object) == AGNODE ? OF_VERTEX : OF_EDGE;
    const GArray *declared = memory_of(builder)->declared[scope == OF_EDGE];
    for (const DeclaredLook *look = ITEMS(declared, DeclaredLook);
         look < ITEMS(declared, DeclaredLook) + declared->len; look++) {
        const char *value = dot_attribute(object, look->name);
        if (!*value || word_in_list(look->name, TAKEN_APART))
            continue;
        g_autofree char *colour =
            look->key->is_colour ? dot_colour_of(builder, object, look->name) : NULL;
        take(builder, object, look->name, colour ? colour : value);
    }
}

/* What nodes and edges have in common. */
static bool take_shared(Builder *builder, void *object, const char *chosen_label, GError **error)
{
    const ReadOptions *options = builder->source->options;
    take_looks(builder, object);
    if (strchr(dot_attribute(object, "color"), ':'))
        ignore_value(builder->attributes.ignored, "color", dot_attribute(object, "color"));
    if (builder->attributes.is_ours &&
        (!take_text(builder, object, "intfary_emphasis", "intfary_emphasis", error) ||
         !take_text(builder, object, "intfary_fields", "intfary_fields", error)))
        return false;
    return take_labels(builder, object, chosen_label, error) &&
           take_text(builder, object, options->category_attribute, options->category_attribute,
                     error) &&
           take_text(builder, object, options->measure_attribute, options->measure_attribute,
                     error);
}

static void take_arrowheads(Builder *builder, Agedge_t *edge)
{
    static const char *const keys[] = {[ARROW_FORWARD] = "arrowhead", [ARROW_BACK] = "arrowtail"};
    Attributes *attributes = &builder->attributes;
    take_plain(builder, edge, "dir");
    if (attributes->arrow < 0)
        attributes->arrow = builder->is_directed ? ARROW_FORWARD : ARROW_NONE;
    for (int head = ARROW_FORWARD; head <= ARROW_BACK; head++) {
        const char *shape = dot_attribute(edge, keys[head]);
        if (word_in_list(shape, "none"))
            attributes->arrow &= ~head;
        else if (attributes->arrow & head)
            attributes_take_for_edge(attributes, keys[head], shape);
    }
}

static void take_size(Builder *builder, Agnode_t *node)
{
    /* Graphviz's text has 14 points, and its sizes are in inches. */
    static const double inches_per_em = 14.0 / 72;
    static const char *const keys[] = {"width", "height"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        const char *value = dot_attribute(node, keys[i]);
        if (*value && dot_is_point(node))
            ignore_if_it_differs(builder->attributes.ignored, keys[i], value);
        else if (*value)
            attributes_take_size(&builder->attributes, keys[i], value, inches_per_em);
    }
}

bool dot_take_node(Builder *builder, Agnode_t *node, bool has_other_shapes, GError **error)
{
    Attributes *attributes = &builder->attributes;
    if (!take_shared(builder, node, attributes->label_attribute, error) ||
        !dot_check_length(builder, dot_attribute(node, "intfary_id"), error))
        return false;
    take_vertex_colours(builder, node);
    take_plain(builder, node, "pos intfary_root");
    /* After a layout, each node has the size that its label needs. */
    if (!*dot_attribute(agroot(node), "bb"))
        take_size(builder, node);
    /* `point` is how Graphviz is told to draw plain dots; it is no wish for a shape. */
    if (dot_is_point(node) && !*dot_attribute(node, "intfary_shape"))
        attributes->look.shape = SHAPE_UNSET;
    attributes->look.is_point = dot_is_point(node) && has_other_shapes && !dot_is_ours(node);
    if (attributes->look.is_point && !attributes->label_rank)
        take(builder, node, "label", "");
    return true;
}

bool dot_take_edge(Builder *builder, Agedge_t *edge, GError **error)
{
    g_autofree char *colour = dot_colour_of(builder, edge, "color");
    attributes_take_for_edge(&builder->attributes, "color", colour);
    take_arrowheads(builder, edge);
    if (!take_shared(builder, edge, builder->attributes.edge_label_attribute, error) ||
        !take_text(builder, edge, "weight", "weight", error) ||
        !take_text(builder, edge, "taillabel", "taillabel", error) ||
        !take_text(builder, edge, "headlabel", "headlabel", error))
        return false;
    return true;
}
