/* JSON, through Jansson: node-link form, and nested trees. One graph per value. */
#include "read/formats.h"

#include "base/array.h"
#include "read/attributed/json_tree.h"
#include "read/doubts/sample.h"
#include "read/syntax/json_scan.h"

#include <jansson.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

/* Cytoscape wraps each element's members in `data`. */
static json_t *unwrapped(json_t *element)
{
    json_t *data = json_object_get(element, "data");
    bool is_bare = json_object_get(element, "id") || json_object_get(element, "source");
    return json_is_object(data) && !is_bare ? data : element;
}

typedef struct {
    Builder builder;
    json_t *nodes, *edges;
    const char *nodes_place, *edges_place;
    const char *id_key; /* NULL: the vertices are numbered */
    bool ends_by_position;
    const char *place; /* of the whole object */
    bool is_ours;
    bool is_flat; /* nodes and edges are in one array, as Cytoscape allows */
} NodeLink;

static json_t *edge_end(json_t *edge, int end)
{
    static const char *const keys[2][4] = {{"source", "from", "u", NULL},
                                           {"target", "to", "v", NULL}};
    return json_is_array(edge) ? json_array_get(edge, (size_t)end)
                               : first_member(unwrapped(edge), keys[end], NULL);
}

static bool is_edge(json_t *element)
{
    return edge_end(element, 0) && edge_end(element, 1);
}

/* Without ids, edges name vertices by position, or by name if their ends are strings. */
static const char *choose_id_key(const NodeLink *graph)
{
    static const char *const id_keys[] = {"id", "key", NULL}, *const name_keys[] = {"name", "label",
                                                                                    NULL};
    json_t *node = unwrapped(json_array_get(graph->nodes, 0));
    const char *key;
    if (first_member(node, id_keys, &key) ||
        (json_is_string(edge_end(json_array_get(graph->edges, 0), 0)) &&
         first_member(node, name_keys, &key)))
        return key;
    return NULL;
}

/* Cytoscape has `position`, with y down; Gephi and graphology have `attributes`. */
static void take_inner_coordinates(Builder *builder, const json_t *node, const char *place)
{
    static const char *const holders[] = {"position", "attributes"}, *const axes[] = {"x", "y"};
    for (size_t i = 0; i < G_N_ELEMENTS(holders); i++) {
        const json_t *holder = json_object_get(node, holders[i]);
        for (int axis = 0; holder && axis < 2; axis++) {
            const json_t *value = json_object_get(holder, axes[axis]);
            if (!json_is_number(value) || json_object_get(node, axes[axis]))
                continue;
            const char *at = json_scan_member(json_scan_member(place, holders[i]), axes[axis]);
            g_autofree char *text = coordinate_text(value, at);
            attributes_take_for_vertex(&builder->attributes, axes[axis], text);
            builder->source->is_y_down = strcmp(holders[i], "position") == 0;
        }
    }
}

static bool read_nodes(NodeLink *graph, GError **error)
{
    const char *place = json_scan_first(graph->nodes_place);
    for (size_t i = 0; i < json_array_size(graph->nodes); i++, place = json_scan_next(place)) {
        json_t *node = unwrapped(json_array_get(graph->nodes, i));
        if (graph->is_flat && is_edge(node))
            continue;
        g_autofree char *id = !json_is_object(node) ? value_text(node)
                              : graph->id_key ? value_text(json_object_get(node, graph->id_key))
                                              : g_strdup_printf("%zu", i);
        if (!id)
            return source_fail(graph->builder.source, place, error,
                               "this node has no \"%s\"; give it one like the others",
                               graph->id_key ? graph->id_key : "id");
        if (json_is_object(json_array_get(json_object_get(node, "nodes"), 0)) ||
            json_is_object(json_array_get(json_object_get(node, "children"), 0)))
            return source_fail(graph->builder.source, place, error,
                               "this node holds further nodes; list all nodes side by side, or "
                               "write a tree without \"edges\"");
        int vertex = builder_declare_vertex(&graph->builder, id, place, error);
        bool is_wrapped = node != json_array_get(graph->nodes, i);
        take_members(&graph->builder, node, is_wrapped ? json_scan_member(place, "data") : place,
                     true);
        take_inner_coordinates(&graph->builder, json_array_get(graph->nodes, i), place);
        if (json_is_true(json_object_get(node, "root")))
            graph->builder.attributes.is_root = true;
        if (vertex < 0 || !builder_describe_vertex(&graph->builder, vertex, place, error))
            return false;
    }
    return true;
}

/* D3 and networkx 1 number the ends although the nodes have ids. That is so if all ends can be
 * positions and most are no id; a few that are none are mistakes. */
static bool ends_are_positions(const NodeLink *graph, bool is_from_networkx_1)
{
    size_t unknown = 0, count = 2 * json_array_size(graph->edges);
    for (size_t i = 0; i < count; i++) {
        json_t *end = edge_end(json_array_get(graph->edges, i / 2), (int)(i % 2));
        if (!json_is_integer(end) || json_integer_value(end) < 0 ||
            json_integer_value(end) >= graph->builder.graph->vertex_count)
            return false;
        g_autofree char *id = value_text(end);
        unknown += graph_lookup(graph->builder.graph, id) < 0;
    }
    return 2 * unknown > count || (unknown && is_from_networkx_1);
}

static bool read_edge(NodeLink *graph, json_t *edge, const char *place, GError **error)
{
    Builder *builder = &graph->builder;
    int ends[2];
    for (int i = 0; i < 2; i++) {
        json_t *end = edge_end(edge, i);
        /* D3's simulation replaces the ends by the nodes themselves. */
        if (graph->id_key && json_object_get(end, graph->id_key))
            end = json_object_get(end, graph->id_key);
        g_autofree char *id = value_text(end);
        if (!id)
            return source_fail(builder->source, place, error, "this edge has no \"%s\"; add one",
                               i ? "target" : "source");
        ends[i] = graph->ends_by_position ? (int)json_integer_value(end)
                  : graph->nodes          ? graph_lookup(builder->graph, id)
                                          : builder_find_or_declare(builder, id, place, error);
        if (ends[i] < 0)
            return graph->nodes && builder_fail_unknown(builder, id, place, error);
    }
    /* An edge as an array may have its weight or its attributes third. */
    json_t *third = json_array_get(edge, 2);
    g_autofree char *weight = json_is_object(third) ? NULL : value_text(third);
    if (weight)
        attributes_take_for_edge(&builder->attributes, json_is_number(third) ? "weight" : "label",
                                 weight);
    if (json_is_object(third))
        take_members(builder, third, json_scan_next(json_scan_next(json_scan_first(place))), false);
    if (json_object_get(edge, "attributes"))
        take_members(builder, json_object_get(edge, "attributes"),
                     json_scan_member(place, "attributes"), false);
    take_members(builder, unwrapped(edge),
                 unwrapped(edge) == edge ? place : json_scan_member(place, "data"), false);
    return builder_join(builder, ends[0], ends[1], place, error);
}

/* Our own files keep the edges that were merged into one, and the loops, in such lists. */
static bool read_edges_in(NodeLink *graph, const json_t *object, const char *key, const char *place,
                          GError **error)
{
    const json_t *edges = json_object_get(object, key);
    const char *at = json_array_size(edges) ? json_scan_first(json_scan_member(place, key)) : NULL;
    for (size_t i = 0; i < json_array_size(edges); i++, at = json_scan_next(at))
        if (!read_edge(graph, json_array_get(edges, i), at, error))
            return false;
    return true;
}

static bool read_regions(Builder *builder, const json_t *regions, const char *place, GError **error)
{
    for (size_t i = 0; i < json_array_size(regions); i++) {
        const json_t *own = json_array_get(regions, i), *ids = json_object_get(own, "vertices");
        g_autoptr(GArray) vertices = ARRAY_OF(int);
        for (size_t k = 0; k < json_array_size(ids); k++) {
            g_autofree char *id = value_text(json_array_get(ids, k));
            int vertex = id ? graph_lookup(builder->graph, id) : -1;
            if (vertex < 0)
                return source_fail(builder->source, place, error,
                                   "a region has the unknown vertex '%s'",
                                   excerpt(id ? id : "null").text);
            g_array_append_val(vertices, vertex);
        }
        Region region = {NULL, json_string_value(json_object_get(own, "label")), COLOUR_NONE,
                         COLOUR_NONE, json_is_true(json_object_get(own, "face"))};
        if (region.text && strlen(region.text) > GRAPH_MOST_TEXT_BYTES)
            return builder_fail_too_long(builder, place, error);
        for (int is_text = 0; is_text < 2; is_text++) {
            const char *key = is_text ? "fontcolor" : "fill",
                       *value = json_string_value(json_object_get(own, key));
            take_colour(is_text ? &region.text_colour : &region.fill, key, value ? value : "",
                        builder->attributes.ignored);
        }
        region.vertices = g_steal_pointer(&vertices);
        graph_add_region(builder->graph, region);
    }
    return true;
}

static bool read_members(NodeLink *graph, const json_t *object, GError **error)
{
    graph->id_key = graph->is_flat ? "id" : choose_id_key(graph);
    if (!read_nodes(graph, error))
        return false;
    /* House of Graphs states the number of vertices, and lists only edges. */
    json_int_t stated =
        graph->nodes ? 0 : json_integer_value(json_object_get(object, "vertexSize"));
    for (json_int_t v = 0; v < stated; v++)
        if (builder_declare_vertex(&graph->builder, NULL, graph->edges_place, error) < 0)
            return false;
    graph->ends_by_position =
        ends_are_positions(graph, json_is_array(json_object_get(object, "graph")));
    const char *place = json_scan_first(graph->edges_place);
    for (size_t i = 0; i < json_array_size(graph->edges); i++, place = json_scan_next(place)) {
        json_t *edge = json_array_get(graph->edges, i);
        bool is_merged = graph->is_ours && json_array_size(json_object_get(edge, "parallels"));
        if (is_merged ? !read_edges_in(graph, edge, "parallels", place, error)
                      : (!graph->is_flat || is_edge(edge)) && !read_edge(graph, edge, place, error))
            return false;
    }
    if (graph->is_ours &&
        (!read_edges_in(graph, object, "loops", graph->place, error) ||
         !read_regions(&graph->builder, json_object_get(object, "regions"), graph->place, error)))
        return false;
    return builder_deliver(&graph->builder, error);
}

static bool read_node_link(Source *source, json_t *object, const char *place, GError **error)
{
    static const char *const edge_keys[] = {"edges", "links", NULL};
    const char *edge_key = "edges";
    NodeLink graph = {.nodes = json_object_get(object, "nodes"),
                      .edges = first_member(object, edge_keys, &edge_key),
                      .nodes_place = json_scan_member(place, "nodes")};
    graph.edges_place = json_scan_member(place, edge_key);
    if (graph.nodes && !json_is_array(graph.nodes))
        return source_fail(source, graph.nodes_place, error, "\"nodes\" must be an array");
    if (!json_is_array(graph.edges) && (graph.edges || json_object_get(object, "adjacency")))
        return source_fail(source, graph.edges_place, error,
                           "expected an array under \"edges\" or \"links\"; write node-link data");
    graph.place = place;
    graph.is_ours = json_object_get(json_object_get(object, "graph"), "layout");
    graph.builder = builder_new(source);
    graph.builder.attributes.is_ours =
        json_object_get(json_object_get(object, "graph"), "layout") != NULL;
    graph.builder.is_directed = json_is_true(json_object_get(object, "directed"));
    graph_set_title(graph.builder.graph,
                    json_string_value(json_object_get(json_object_get(object, "graph"), "label")));
    bool ok = read_members(&graph, object, error);
    builder_clear(&graph.builder);
    return ok;
}

static bool read_flat(Source *source, json_t *elements, const char *place, GError **error)
{
    NodeLink graph = {builder_new(source), elements, elements, place, place, .is_flat = true};
    bool ok = read_members(&graph, NULL, error);
    builder_clear(&graph.builder);
    return ok;
}

static bool holds_node_link(const json_t *object)
{
    return json_is_array(json_object_get(object, "nodes")) ||
           json_is_array(json_object_get(object, "edges")) ||
           json_is_array(json_object_get(object, "links"));
}

static bool has_edge_list(const json_t *object)
{
    return json_object_get(object, "edges") || json_object_get(object, "links");
}

static bool is_tree(json_t *value)
{
    return json_is_tree(value) &&
           !(has_edge_list(value) && holds_node_link(value) && !json_object_get(value, "children"));
}

static bool is_graph(json_t *value)
{
    return is_tree(value) || holds_node_link(value);
}

static bool read_bare(Source *source, json_t *value, const char *place, GError **error)
{
    return (is_tree(value) ? json_read_tree : read_node_link)(source, value, place, error);
}

/* A graph or a list of graphs under one key, beside facts about the file. */
static bool read_wrapped(Source *source, json_t *wrapper, const char *place, GError **error)
{
    const char *key, *found = NULL;
    json_t *value;
    json_object_foreach(wrapper, key, value)
    {
        if (!is_graph(json_is_array(value) ? json_array_get(value, 0) : value))
            continue;
        if (found)
            return source_fail(
                source, json_scan_member(place, key), error,
                "there is a graph under \"%s\" and another under \"%s\"; put them in a list",
                excerpt(found).text, excerpt(key).text);
        found = key;
    }
    if (!found)
        return source_fail(
            source, place, error,
            "this JSON is no graph; it needs \"nodes\" with \"edges\" or \"links\", or "
            "nested \"children\", at its top or under one key");
    value = json_object_get(wrapper, found);
    place = json_scan_member(place, found);
    if (!json_is_array(value))
        return read_bare(source, value, place, error);
    place = json_scan_first(place);
    for (size_t i = 0; i < json_array_size(value); i++, place = json_scan_next(place))
        if (!(holds_node_link(json_array_get(value, i)) ? read_bare : json_read_tree)(
                source, json_array_get(value, i), place, error))
            return false;
    return true;
}

static bool read_graph(Source *source, json_t *value, const char *place, GError **error)
{
    if (is_graph(value))
        return read_bare(source, value, place, error);
    if (json_is_array(json_object_get(value, "elements")))
        return read_flat(source, json_object_get(value, "elements"),
                         json_scan_member(place, "elements"), error);
    return read_wrapped(source, value, place, error);
}

bool json_read(Source *source, GError **error)
{
    if (source->at == source->text->str) {
        json_scan_blank_non_numbers(source->text->str);
        json_scan_quote_huge_numbers(source->text);
        source->at = source->text->str;
    }
    source->is_y_down = false;
    source->at = skip_space(source->at);
    const char *start = source->at;
    if (!*start)
        return true;
    json_error_t problem;
    g_autoptr(json_t) value =
        json_loadb(start, (size_t)(source_end(source) - start), JSON_DISABLE_EOF_CHECK, &problem);
    source->at += problem.position;
    if (!value) {
        g_autofree char *text = g_utf8_make_valid(problem.text, -1);
        enum json_error_code code = json_error_code(&problem);
        return source_fail(source, source->at - (source->at > start), error, "invalid JSON: %s%s",
                           text,
                           code == json_error_premature_end_of_input ? "; the file is cut off"
                           : code == json_error_stack_overflow
                               ? "; write a tree this deep as nodes and edges, or as Newick"
                               : "");
    }
    if (!json_is_array(value) || json_array_size(value) == 0)
        return read_graph(source, value, start, error);
    json_t *first = json_array_get(value, 0);
    if (unwrapped(first) != first && !holds_node_link(first) &&
        !json_object_get(first, "elements") && !json_object_get(first, "children"))
        return read_flat(source, value, start, error);
    const char *place = json_scan_first(start);
    for (size_t i = 0; i < json_array_size(value); i++, place = json_scan_next(place))
        if (!read_graph(source, json_array_get(value, i), place, error))
            return false;
    return true;
}

Likeness json_sniff(const char *text)
{
    const char *at = skip_space(text);
    bool is_array = *at == '[';
    while (*at == '[')
        at = skip_space(at + 1);
    if (*at != '{')
        return is_array && *at == '"' ? LIKENESS_POSSIBLE : LIKENESS_NONE;
    at = skip_space(at + 1);
    return *at == '"' || *at == '}' ? LIKENESS_CERTAIN : LIKENESS_POSSIBLE;
}
