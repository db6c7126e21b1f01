#include "read/dot/dot_graph.h"

#include "base/array.h"
#include "base/sort.h"
#include "read/builder.h"
#include "read/dot/dot_colour.h"
#include "read/dot/dot_label.h"
#include "read/dot/dot_memory.h"
#include "read/dot/dot_survey.h"
#include "read/syntax/html.h"

#include <string.h>

static const char *attribute(void *object, const char *key)
{
    const char *value = agget(object, (char *)key);
    return value ? value : "";
}

static bool is_ours(void *object)
{
    return *attribute(agroot(object), "intfary_version");
}

static bool is_point(void *node)
{
    return word_in_list(attribute(node, "shape"), "point");
}

static DotMemory *memory_of(const Builder *builder)
{
    return builder->reader_state;
}

static char *colour_of(const Builder *builder, void *object, const char *key)
{
    return dot_plain_colour(memory_of(builder)->colours, attribute(object, key),
                            attribute(object, "colorscheme"));
}

static void take_vertex_colours(Builder *builder, Agnode_t *node)
{
    Attributes *attributes = &builder->attributes;
    bool is_filled = strstr(attribute(node, "style"), "filled");
    if (!*attribute(node, "color") && !*attribute(node, "fillcolor"))
        return;
    g_autofree char *outline = colour_of(builder, node, "color");
    g_autofree char *fill = colour_of(builder, node, "fillcolor");
    take_colour(&attributes->look.stroke, "color", outline, attributes->ignored);
    /* A small dot shows a colour by its fill, so a lone `color` counts for both, except in our
     * files. */
    attributes_take_for_vertex(attributes, *fill ? "fillcolor" : "color",
                               *fill || is_ours(node) ? fill : outline);
    attributes->look.is_hollow |= !*fill && !is_filled && !is_ours(node);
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
    return builder->source->options->tex_labels && !is_ours(object) ? DOT_LABEL_TEX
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

/* NULL on error. */
static char *text_of(const Builder *builder, void *object, const char *key, GError **error)
{
    const char *raw = attribute(object, key);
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

/* Takes the text of the attribute `key` of a node or an edge as if it were called `role`. */
static bool take_text(Builder *builder, void *object, const char *key, const char *role,
                      GError **error)
{
    if (!key || !*attribute(object, key))
        return true;
    g_autofree char *text = text_of(builder, object, key, error);
    if (!text)
        return false;
    take(builder, object, role, text);
    DotLabelKind kind = kind_of_label(builder, object, key);
    g_autofree char *detail =
        strcmp(role, "label") != 0 ? NULL
        : kind == DOT_LABEL_HTML   ? emphasis_of_html(attribute(object, key), text)
        : kind == DOT_LABEL_RECORD ? text_of_kind(object, attribute(object, key), DOT_LABEL_FIELDS)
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
    bool has_tex = builder->source->options->tex_labels && *attribute(object, "texlbl");
    bool shows_name = is_node && !is_point(object);
    if (!has_tex && (is_name ? !shows_name : !*label)) {
        if (is_node && !is_name)
            take(builder, object, "label", "");
        return take_text(builder, object, "xlabel", "label", error);
    }
    const char *key = has_tex ? "texlbl" : is_name ? NULL : "label";
    if (!take_text(builder, object, key, "label", error))
        return false;
    if (is_node || !*attribute(object, "xlabel"))
        return take_text(builder, object, "xlabel", "xlabel", error);
    g_autofree char *second = text_of(builder, object, "xlabel", error);
    if (second)
        g_string_append_printf(builder->attributes.label, "\n%s", second);
    return second != NULL;
}

/* The keys are separated by spaces. */
static void take_plain(Builder *builder, void *object, const char *keys)
{
    g_auto(GStrv) names = g_strsplit(keys, " ", -1);
    for (char **key = names; *key; key++)
        if (*attribute(object, *key))
            take(builder, object, *key, attribute(object, *key));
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
        const char *value = attribute(object, look->name);
        if (!*value || word_in_list(look->name, TAKEN_APART))
            continue;
        g_autofree char *colour =
            look->key->is_colour ? colour_of(builder, object, look->name) : NULL;
        take(builder, object, look->name, colour ? colour : value);
    }
}

/* What nodes and edges have in common. */
static bool take_shared(Builder *builder, void *object, const char *chosen_label, GError **error)
{
    const ReadOptions *options = builder->source->options;
    take_looks(builder, object);
    if (strchr(attribute(object, "color"), ':'))
        ignore_value(builder->attributes.ignored, "color", attribute(object, "color"));
    return take_labels(builder, object, chosen_label, error) &&
           take_text(builder, object, "intfary_emphasis", "intfary_emphasis", error) &&
           take_text(builder, object, "intfary_fields", "intfary_fields", error) &&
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
        const char *shape = attribute(edge, keys[head]);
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
        const char *value = attribute(node, keys[i]);
        if (*value && is_point(node))
            ignore_if_it_differs(builder->attributes.ignored, keys[i], value);
        else if (*value)
            attributes_take_size(&builder->attributes, keys[i], value, inches_per_em);
    }
}

static bool add_vertex(Builder *builder, Agraph_t *dot, Agnode_t *node, bool has_other_shapes,
                       GError **error)
{
    const char *where = builder->source->text->str;
    Attributes *attributes = &builder->attributes;
    if (!check_length(builder, agnameof(node), error))
        return false;
    if (agnxtattr(dot, AGNODE, NULL)) {
        if (!take_shared(builder, node, attributes->label_attribute, error) ||
            !check_length(builder, attribute(node, "intfary_id"), error))
            return false;
        take_vertex_colours(builder, node);
        take_plain(builder, node, "pos intfary_root");
        /* After a layout, each node has the size that its label needs. */
        if (!*attribute(dot, "bb"))
            take_size(builder, node);
        /* `point` is how Graphviz is told to draw plain dots; it is no wish for a shape. */
        if (is_point(node) && !*attribute(node, "intfary_shape"))
            attributes->look.shape = SHAPE_UNSET;
        attributes->look.is_point = is_point(node) && has_other_shapes && !is_ours(node);
        if (attributes->look.is_point && !attributes->label_rank)
            take(builder, node, "label", "");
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
            g_autofree char *colour = colour_of(builder, edge, "color");
            attributes_take_for_edge(&builder->attributes, "color", colour);
            take_arrowheads(builder, edge);
            if (!take_shared(builder, edge, builder->attributes.edge_label_attribute, error) ||
                !take_text(builder, edge, "weight", "weight", error) ||
                !take_text(builder, edge, "taillabel", "taillabel", error) ||
                !take_text(builder, edge, "headlabel", "headlabel", error))
                return false;
        }
        if (!builder_join(builder, vertex_of[AGSEQ(agtail(edge))], vertex_of[AGSEQ(aghead(edge))],
                          builder->source->text->str, error))
            return false;
    }
    return true;
}

static void take_direction(Graph *graph, Agraph_t *dot)
{
    static const char *const ranks[] = {[DIRECTION_DOWN] = "TB",
                                        [DIRECTION_UP] = "BT",
                                        [DIRECTION_LEFT] = "RL",
                                        [DIRECTION_RIGHT] = "LR"};
    int direction = names_index(NAME_TABLE(ranks), attribute(dot, "rankdir"));
    graph->has_direction = direction >= 0;
    graph->direction = graph->has_direction ? (Direction)direction : DIRECTION_DOWN;
}

static bool add_cluster(Builder *builder, Agraph_t *cluster, const int *vertex_of, GError **error)
{
    /* A subgraph inherits the label that its parent had when it was opened. */
    bool has_label =
        strcmp(attribute(cluster, "label"), attribute(agparent(cluster), "label")) != 0;
    g_autofree char *text = has_label ? text_of(builder, cluster, "label", error) : g_strdup("");
    if (!text)
        return false;
    Region region = {ARRAY_OF(int), *text ? text : NULL, COLOUR_NONE, COLOUR_NONE,
                     .is_face = means_true(attribute(cluster, "intfary_face"))};
    for (Agnode_t *node = agfstnode(cluster); node; node = agnxtnode(cluster, node))
        g_array_append_val(region.vertices, vertex_of[AGSEQ(node)]);
    static const char *const keys[] = {"pencolor", "color", "bgcolor", "fillcolor", "fontcolor"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *colour = colour_of(builder, cluster, keys[i]);
        take_colour(strcmp(keys[i], "fontcolor") == 0 ? &region.text_colour : &region.fill, keys[i],
                    colour, builder->attributes.ignored);
    }
    graph_add_region(builder->graph, region);
    return true;
}

static int compare_ages(const void *a, const void *b)
{
    return (int)AGSEQ(*(Agraph_t *const *)a) - (int)AGSEQ(*(Agraph_t *const *)b);
}

/* In the order of the text, so that outer ones come before those within them. */
static bool add_clusters(Builder *builder, Agraph_t *dot, const int *vertex_of, GError **error)
{
    g_autoptr(GPtrArray) graphs = g_ptr_array_new();
    g_ptr_array_add(graphs, dot);
    for (guint i = 0; i < graphs->len; i++)
        for (Agraph_t *sub = agfstsubg(graphs->pdata[i]); sub; sub = agnxtsubg(sub))
            g_ptr_array_add(graphs, sub);
    g_ptr_array_remove_index_fast(graphs, 0);
    g_ptr_array_sort(graphs, compare_ages);
    for (guint i = 0; i < graphs->len; i++) {
        Agraph_t *sub = graphs->pdata[i];
        bool is_cluster = g_ascii_strncasecmp(agnameof(sub), "cluster", strlen("cluster")) == 0 ||
                          means_true(attribute(sub, "cluster"));
        bool is_shown = agnnodes(sub) > 0 && !strstr(attribute(sub, "style"), "invis");
        if (is_cluster && is_shown && !add_cluster(builder, sub, vertex_of, error))
            return false;
    }
    return true;
}

bool dot_deliver(Source *source, Agraph_t *dot, GError **error)
{
    g_auto(DotMemory) memory = dot_memory_new();
    g_auto(Builder) builder = builder_new(source);
    builder.is_directed = agisdirected(dot);
    builder.attributes.is_ours = is_ours(dot);
    dot_list_declared_looks(&memory, dot);
    builder.reader_state = &memory;
    int last_number = agnnodes(dot) ? (int)AGSEQ(aglstnode(dot)) : 0;
    bool has_other_shapes = false;
    for (Agnode_t *node = agfstnode(dot); node && !has_other_shapes; node = agnxtnode(dot, node))
        has_other_shapes = !is_point(node);
    g_autofree int *vertex_of = NEW_ARRAY(int, last_number + 1);
    for (Agnode_t *node = agfstnode(dot); node; node = agnxtnode(dot, node)) {
        vertex_of[AGSEQ(node)] = builder.graph->vertex_count;
        if (!add_vertex(&builder, dot, node, has_other_shapes, error))
            return false;
    }
    builder.graph->is_ranked = (builder.is_directed || *attribute(dot, "rankdir")) && !is_ours(dot);
    take_direction(builder.graph, dot);
    g_autofree char *title = text_of(&builder, dot, "label", error);
    if (!title || !add_clusters(&builder, dot, vertex_of, error))
        return false;
    graph_set_title(builder.graph, title);
    int root = graph_lookup(builder.graph, attribute(dot, "root"));
    if (root >= 0 && *attribute(dot, "root"))
        g_array_prepend_val(builder.graph->roots, root);
    return add_edges(&builder, dot, vertex_of, error) && builder_deliver(&builder, error);
}
