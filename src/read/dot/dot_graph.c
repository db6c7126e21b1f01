#include "read/dot/dot_graph.h"

#include "base/array.h"
#include "base/sort.h"
#include "read/dot/dot_attributes.h"
#include "read/dot/dot_memory.h"
#include "read/dot/dot_ranks.h"

#include <string.h>

static bool add_vertex(Builder *builder, Agraph_t *dot, Agnode_t *node, bool has_other_shapes,
                       GError **error)
{
    const char *where = builder->source->text->str;
    if (!dot_check_length(builder, agnameof(node), error))
        return false;
    if (agnxtattr(dot, AGNODE, NULL) && !dot_take_node(builder, node, has_other_shapes, error))
        return false;
    g_autoptr(GString) id = g_string_new(agnameof(node));
    /* DOT cannot quote every name, so our own files keep such ids beside it. */
    if (*dot_attribute(node, "intfary_id")) {
        g_string_assign(id, dot_attribute(node, "intfary_id"));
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
        if (agnxtattr(dot, AGEDGE, NULL) && !dot_take_edge(builder, edge, error))
            return false;
        if (agnxtattr(dot, AGEDGE, NULL))
            dot_take_lead(builder, edge, vertex_of);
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
    int direction = names_index(NAME_TABLE(ranks), dot_attribute(dot, "rankdir"));
    graph->has_direction = direction >= 0;
    graph->direction = graph->has_direction ? (Direction)direction : DIRECTION_DOWN;
}

static bool add_cluster(Builder *builder, Agraph_t *cluster, const int *vertex_of, GError **error)
{
    /* A subgraph inherits the label that its parent had when it was opened. */
    bool has_label =
        strcmp(dot_attribute(cluster, "label"), dot_attribute(agparent(cluster), "label")) != 0;
    g_autofree char *text =
        has_label ? dot_text_of(builder, cluster, "label", error) : g_strdup("");
    if (!text)
        return false;
    if (has_label)
        dot_note_lost_markup(builder, cluster, "label", text, false);
    Region region = {ARRAY_OF(int), *text ? text : NULL, COLOUR_NONE, COLOUR_NONE,
                     .is_face = means_true(dot_attribute(cluster, "intfary_face"))};
    for (Agnode_t *node = agfstnode(cluster); node; node = agnxtnode(cluster, node))
        g_array_append_val(region.vertices, vertex_of[AGSEQ(node)]);
    static const char *const keys[] = {"pencolor", "color", "bgcolor", "fillcolor", "fontcolor"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *colour = dot_colour_of(builder, cluster, keys[i]);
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
static bool take_subgraphs(Builder *builder, Agraph_t *dot, const int *vertex_of, GError **error)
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
                          means_true(dot_attribute(sub, "cluster"));
        dot_take_rank(builder, sub, vertex_of);
        if (*dot_attribute(sub, "ordering") && !*dot_attribute(dot, "ordering"))
            dot_take_ordering(builder, sub, vertex_of);
        bool is_shown = agnnodes(sub) > 0 && !strstr(dot_attribute(sub, "style"), "invis");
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
    builder.attributes.is_ours = dot_is_ours(dot);
    dot_list_declared_looks(&memory, dot);
    builder.reader_state = &memory;
    int last_number = agnnodes(dot) ? (int)AGSEQ(aglstnode(dot)) : 0;
    bool has_other_shapes = false;
    for (Agnode_t *node = agfstnode(dot); node && !has_other_shapes; node = agnxtnode(dot, node))
        has_other_shapes = !dot_is_point(node);
    g_autofree int *vertex_of = NEW_ARRAY(int, last_number + 1);
    for (Agnode_t *node = agfstnode(dot); node; node = agnxtnode(dot, node)) {
        vertex_of[AGSEQ(node)] = builder.graph->vertex_count;
        if (!add_vertex(&builder, dot, node, has_other_shapes, error))
            return false;
    }
    builder.graph->is_ranked =
        (builder.is_directed || *dot_attribute(dot, "rankdir")) && !dot_is_ours(dot);
    take_direction(builder.graph, dot);
    dot_take_ordering(&builder, dot, vertex_of);
    g_autofree char *title = dot_text_of(&builder, dot, "label", error);
    if (!title || !take_subgraphs(&builder, dot, vertex_of, error))
        return false;
    graph_set_title(builder.graph, title);
    if (source->options->shows_all)
        dot_note_lost_markup(&builder, dot, "label", title, false);
    if (*dot_attribute(dot, "bgcolor") &&
        !word_in_list(dot_attribute(dot, "bgcolor"), "white transparent none #ffffff"))
        ignore_value(builder.attributes.ignored, "bgcolor", dot_attribute(dot, "bgcolor"));
    int root = graph_lookup(builder.graph, dot_attribute(dot, "root"));
    if (root >= 0 && *dot_attribute(dot, "root"))
        g_array_prepend_val(builder.graph->roots, root);
    return add_edges(&builder, dot, vertex_of, error) && builder_deliver(&builder, error);
}
