#include "read/attributed/json_tree.h"

#include "base/array.h"
#include "read/syntax/json_scan.h"

#include <string.h>

typedef struct {
    json_t *node;
    int parent;
    const char *place;
} Pending;

/* The first child ends up on top. A null keeps the place of a child that is missing. */
static void push_children(GArray *stack, const json_t *children, const char *children_place,
                          int parent)
{
    int count = (int)json_array_size(children), nulls = 0;
    for (int i = 0; i < count; i++)
        nulls += json_is_null(json_array_get(children, (size_t)i));
    if (nulls == count)
        return;
    int top = LENGTH(stack) + count - 1;
    g_array_set_size(stack, (guint)top + 1);
    const char *place = json_scan_first(children_place);
    for (int i = 0; i < count; i++) {
        ITEMS(stack, Pending)
        [top - i] = (Pending){json_array_get(children, (size_t)i), parent, place};
        if (i + 1 < count)
            place = json_scan_next(place);
    }
}

static bool has_sides(const json_t *node)
{
    return json_is_object(json_object_get(node, "left")) ||
           json_is_object(json_object_get(node, "right"));
}

/* The same for a binary tree whose nodes have "left" and "right". */
static void push_sides(GArray *stack, Pending node, int vertex)
{
    static const char *const keys[] = {"right", "left"};
    for (size_t i = 0; has_sides(node.node) && i < G_N_ELEMENTS(keys); i++) {
        json_t *child = json_object_get(node.node, keys[i]);
        Pending pending = {child ? child : json_null(), vertex,
                           json_scan_member(node.place, keys[i])};
        g_array_append_val(stack, pending);
    }
}

/* A child holds the attributes of the edge to its parent. */
static void take_edge_to_parent(Builder *builder, const json_t *child, const char *place)
{
    const ReadOptions *options = builder->source->options;
    const char *keys[] = {options->edge_label_attribute, options->measure_attribute};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        const json_t *value = keys[i] ? json_object_get(child, keys[i]) : NULL;
        g_autofree char *text = value ? member_text(keys[i], value, place) : NULL;
        if (text)
            attributes_take_chosen_edge_label(&builder->attributes, keys[i], text);
    }
    builder->attributes.look.is_hidden = json_is_null(child);
}

static bool is_list_of_objects(const json_t *value)
{
    return json_is_object(json_array_get(value, 0));
}

static bool any_has_list(const json_t *list, const char *key)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (json_is_array(json_object_get(json_array_get(list, i), key)))
            return true;
    return false;
}

const char *json_children_key(json_t *object)
{
    if (json_object_get(object, "children"))
        return "children";
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value)
    {
        bool is_usual =
            word_in_list(key, "children _children child childnodes kids subtrees branches");
        if (is_list_of_objects(value) && (is_usual || any_has_list(value, key)))
            return key;
    }
    return NULL;
}

bool json_is_tree(json_t *object)
{
    return json_children_key(object) || has_sides(object);
}

/* Fails if the node holds a part of the graph under another key than that of its children. */
static bool check_all_is_read(const Source *source, Pending node, const char *children_key,
                              GError **error)
{
    const char *key;
    json_t *value;
    json_object_foreach(node.node, key, value)
    {
        if (!is_list_of_objects(value) || strcmp(key, children_key) == 0)
            continue;
        if (word_in_list(key, "edges links"))
            return source_fail(
                source, json_scan_member(node.place, key), error,
                "this nested graph has \"%s\" too; list all nodes and edges side by side", key);
        if (word_in_list(key, "children _children nodes") || any_has_list(value, children_key) ||
            any_has_list(value, key))
            return source_fail(source, json_scan_member(node.place, key), error,
                               "this node has children under \"%s\", and the tree has them under "
                               "\"%s\"; use one key",
                               excerpt(key).text, excerpt(children_key).text);
    }
    return true;
}

static bool add_node(Builder *builder, Pending node, const char *id_key, GError **error)
{
    g_autofree char *id = id_key ? value_text(json_object_get(node.node, id_key)) : NULL;
    if (!id)
        id = g_strdup_printf(id_key ? "node %d" : "%d", builder->graph->vertex_count);
    int vertex = builder_declare_vertex(builder, id, node.place, error);
    if (node.parent >= 0)
        take_edge_to_parent(builder, node.node, node.place);
    if (vertex < 0 ||
        (node.parent >= 0 && !builder_join(builder, node.parent, vertex, node.place, error)))
        return false;
    if (json_is_string(node.node))
        attributes_take_for_vertex(&builder->attributes, "name", json_string_value(node.node));
    take_members(builder, node.node, node.place, true);
    builder->attributes.look.is_hidden |= json_is_null(node.node);
    builder->attributes.is_root = node.parent < 0;
    return builder_describe_vertex(builder, vertex, node.place, error);
}

bool json_read_tree(Source *source, json_t *root, const char *place, GError **error)
{
    static const char *const id_keys[] = {"id",  "nodeid", "node_id", "nodeId",
                                          "_id", "uid",    "ID",      NULL};
    const char *id_key,
        *children_key = json_children_key(root) ? json_children_key(root) : "children";
    /* Below a root without one, some nodes may still have an id. */
    bool has_ids = first_member(root, id_keys, &id_key);
    g_auto(Builder) builder = builder_new(source);
    builder_expect_hierarchy(&builder);
    g_autoptr(GArray) stack = ARRAY_OF(Pending);
    g_array_append_vals(stack, &(Pending){root, -1, place}, 1);
    while (stack->len) {
        Pending next = ITEMS(stack, Pending)[stack->len - 1];
        g_array_set_size(stack, stack->len - 1);
        json_t *children = json_object_get(next.node, children_key);
        if (children && !json_is_array(children) && !json_is_null(children))
            return source_fail(source, next.place, error, "this node's \"%s\" is not an array",
                               excerpt(children_key).text);
        if (!has_ids && !first_member(next.node, id_keys, &id_key))
            id_key = NULL;
        if (!check_all_is_read(source, next, children_key, error) ||
            !add_node(&builder, next, id_key, error))
            return false;
        int vertex = builder.graph->vertex_count - 1;
        if (children)
            push_children(stack, children, json_scan_member(next.place, children_key), vertex);
        else
            push_sides(stack, next, vertex);
    }
    return builder_deliver(&builder, error);
}
