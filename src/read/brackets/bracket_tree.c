#include "read/brackets/bracket_tree.h"

#include "base/array.h"
#include "read/syntax/tex_scan.h"

#include <string.h>

BracketTree bracket_tree_new(Source *source)
{
    BracketTree tree = {builder_new(source), ARRAY_OF(int), source->at};
    builder_expect_hierarchy(&tree.builder);
    return tree;
}

void bracket_tree_clear(BracketTree *tree)
{
    builder_clear(&tree->builder);
    g_array_unref(tree->open);
}

bool bracket_goes_on(BracketTree *tree)
{
    Source *source = tree->builder.source;
    source->at = tex_skip_blank(source->at);
    return *source->at && (tree->open->len || source->at == tree->start);
}

int bracket_parent(const BracketTree *tree)
{
    return tree->open->len ? ITEMS(tree->open, int)[tree->open->len - 1] : -1;
}

bool bracket_open(BracketTree *tree, const char *name, GError **error)
{
    Builder *builder = &tree->builder;
    const char *place = builder->source->at;
    int parent = bracket_parent(tree), vertex = builder_declare_vertex(builder, NULL, place, error);
    if (vertex < 0 || (parent >= 0 && !builder_join(builder, parent, vertex, place, error)))
        return false;
    g_array_append_val(tree->open, vertex);
    attributes_reset(&builder->attributes);
    attributes_take_for_vertex(&builder->attributes, "name", name);
    builder->attributes.look.shape = SHAPE_TEXT;
    builder->attributes.is_root = parent < 0;
    return builder_describe_vertex(builder, vertex, place, error);
}

void bracket_put_under_roof(BracketTree *tree)
{
    Graph *graph = tree->builder.graph;
    Look look = graph_vertex_look(graph, graph->vertex_count - 1);
    look.shape = SHAPE_ROOF;
    graph_set_vertex_look(graph, graph->vertex_count - 1, look);
}

int bracket_close(BracketTree *tree)
{
    int vertex = bracket_parent(tree);
    g_array_set_size(tree->open, tree->open->len - 1);
    return vertex;
}

bool bracket_add_leaf(BracketTree *tree, const char *name, GError **error)
{
    if (!bracket_open(tree, name, error))
        return false;
    bracket_close(tree);
    return true;
}

void bracket_take_edge_options(BracketTree *tree, const char *options)
{
    Look *look = &tree->builder.attributes.look;
    look->is_hidden |= strstr(options, "draw=none") != NULL;
    if (strstr(options, "dashed"))
        look->dash = DASH_DASHED;
    else if (strstr(options, "dotted"))
        look->dash = DASH_DOTTED;
}

bool bracket_deliver(BracketTree *tree, GError **error)
{
    const Source *source = tree->builder.source;
    if (tree->open->len)
        return source_fail(source, tree->start, error,
                           "this tree ends with %d '[' still open; it is cut off or lacks a ']'",
                           LENGTH(tree->open));
    if (*source->at == ']')
        return source_fail(source, source->at, error, "this ']' closes nothing; a '[' is missing");
    return builder_deliver(&tree->builder, error);
}
