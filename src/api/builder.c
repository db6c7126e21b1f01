/* A graph in memory takes the way of one in a file, so that its attributes mean the same. All that
 * a reader would report with a place in the text is checked here first. */
#include "api/api.h"

#include "base/array.h"
#include "graph/embedding.h"
#include "read/coordinate.h"
#include "read/settle.h"

#include <math.h>

struct intfary_builder {
    intfary_options_t *options;
    Source source;
    Builder inner;
    GPtrArray *orders; /* per vertex: NULL, or a GArray of its neighbours */
};

static void release_order(void *order)
{
    if (order)
        g_array_unref(order);
}

intfary_builder_t *intfary_builder_new(const char *name, const intfary_options_t *options)
{
    intfary_builder_t *builder = g_new0(intfary_builder_t, 1);
    builder->options = options_copy(options);
    builder->source = (Source){.name = g_utf8_make_valid(name ? name : "<graph>", -1),
                               .options = &builder->options->read,
                               .reporter = &builder->options->reporter};
    builder->inner = builder_new(&builder->source);
    builder->orders = g_ptr_array_new_with_free_func(release_order);
    return builder;
}

void intfary_builder_free(intfary_builder_t *builder)
{
    if (!builder)
        return;
    g_ptr_array_unref(builder->orders);
    builder_clear(&builder->inner);
    g_free(builder->source.name);
    intfary_options_free(builder->options);
    g_free(builder);
}

static bool check_text(const char *text, GError **error)
{
    return (g_utf8_validate(text, -1, NULL) && strlen(text) <= GRAPH_MOST_TEXT_BYTES) ||
           fail(error, ERROR_USAGE, "the text '%s' is not UTF-8 of at most %d bytes",
                excerpt(text).text, GRAPH_MOST_TEXT_BYTES);
}

static bool check_attributes(const char *const *attributes, GError **error)
{
    for (; attributes && attributes[0]; attributes += 2) {
        if (!attributes[1])
            return fail(error, ERROR_USAGE, "the attribute '%s' has no value",
                        excerpt(attributes[0]).text);
        if (!check_text(attributes[0], error) || !check_text(attributes[1], error))
            return false;
    }
    return true;
}

static bool check_vertex(const intfary_builder_t *builder, size_t vertex, GError **error)
{
    int count = builder->inner.graph->vertex_count;
    return vertex < (size_t)count ||
           fail(error, ERROR_USAGE, "there is no vertex %zu, since only %d were added", vertex,
                count);
}

static bool add_vertex(Builder *inner, const char *id, const char *const *attributes,
                       GError **error)
{
    if (inner->graph->vertex_count == GRAPH_MOST_VERTICES)
        return fail(error, ERROR_USAGE, "a graph has at most %d vertices", GRAPH_MOST_VERTICES);
    if (!check_text(id, error) || !check_attributes(attributes, error))
        return false;
    if (graph_lookup(inner->graph, id) >= 0)
        return fail(error, ERROR_USAGE, "the id '%s' is repeated", excerpt(id).text);
    for (; attributes && attributes[0]; attributes += 2)
        attributes_take_for_vertex(&inner->attributes, attributes[0], attributes[1]);
    return builder_describe_vertex(inner, graph_add_vertex(inner->graph, id), NULL, error);
}

int intfary_builder_add_vertex(intfary_builder_t *builder, const char *id,
                               const char *const *attributes, intfary_error_t **error)
{
    if (!REQUIRE(builder, error))
        return 0;
    GError *problem = NULL;
    Digits number = format_decimal(builder->inner.graph->vertex_count, 0);
    add_vertex(&builder->inner, id ? id : number.text, attributes, &problem);
    return deliver(problem, error);
}

int intfary_builder_add_edge(intfary_builder_t *builder, size_t source, size_t target,
                             int is_directed, const char *const *attributes,
                             intfary_error_t **error)
{
    if (!REQUIRE(builder, error))
        return 0;
    GError *problem = NULL;
    Builder *inner = &builder->inner;
    if (inner->graph->edge_count == GRAPH_MOST_EDGES)
        fail(&problem, ERROR_USAGE, "a graph has at most %d edges", GRAPH_MOST_EDGES);
    if (problem || !check_vertex(builder, MAX(source, target), &problem) ||
        !check_attributes(attributes, &problem))
        return deliver(problem, error);
    inner->attributes.arrow = is_directed ? ARROW_FORWARD : ARROW_NONE;
    for (; attributes && attributes[0]; attributes += 2)
        attributes_take_for_edge(&inner->attributes, attributes[0], attributes[1]);
    builder_join(inner, (int)source, (int)target, NULL, &problem);
    return deliver(problem, error);
}

int intfary_builder_set_title(intfary_builder_t *builder, const char *title,
                              intfary_error_t **error)
{
    if (!REQUIRE(builder, error) || !REQUIRE(title, error))
        return 0;
    GError *problem = NULL;
    if (check_text(title, &problem))
        graph_set_title(builder->inner.graph, title);
    return deliver(problem, error);
}

int intfary_builder_set_position(intfary_builder_t *builder, size_t vertex, double x, double y,
                                 intfary_error_t **error)
{
    if (!REQUIRE(builder, error))
        return 0;
    GError *problem = NULL;
    if (!isfinite(x) || !isfinite(y))
        fail(&problem, ERROR_USAGE, "the position of vertex %zu is not finite", vertex);
    if (problem || !check_vertex(builder, vertex, &problem))
        return deliver(problem, error);
    Position position = {0};
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    coordinate_parse(&position, 0, g_ascii_dtostr(text, sizeof text, x));
    coordinate_parse(&position, 1, g_ascii_dtostr(text, sizeof text, y));
    graph_set_position(builder->inner.graph, (int)vertex, position);
    return 1;
}

int intfary_builder_set_neighbours(intfary_builder_t *builder, size_t vertex,
                                   const size_t *neighbours, size_t count, intfary_error_t **error)
{
    if (!REQUIRE(builder, error) || (count > 0 && !REQUIRE(neighbours, error)))
        return 0;
    GError *problem = NULL;
    g_autoptr(GArray) order = ARRAY_OF(int);
    bool ok = check_vertex(builder, vertex, &problem);
    for (size_t i = 0; ok && i < count; i++) {
        ok = check_vertex(builder, neighbours[i], &problem);
        g_array_append_vals(order, &(int){(int)neighbours[i]}, 1);
    }
    if (!ok)
        return deliver(problem, error);
    g_ptr_array_set_size(builder->orders, builder->inner.graph->vertex_count);
    release_order(builder->orders->pdata[vertex]);
    builder->orders->pdata[vertex] = g_steal_pointer(&order);
    return 1;
}

intfary_graph_t *intfary_builder_finish(intfary_builder_t *builder, intfary_error_t **error)
{
    if (!REQUIRE(builder, error))
        return NULL;
    /* It fails only for an edge to a vertex that was never added. */
    builder_deliver(&builder->inner, NULL);
    g_autoptr(Graph) graph = g_queue_pop_head(&builder->source.ready);
    graph->origin = g_strdup(builder->source.name);
    graph_finish(graph);
    settle_graph(&builder->source, graph);
    GError *problem = NULL;
    if (builder->orders->len)
        graph_bind_embedding(graph, builder->orders, &problem);
    g_ptr_array_set_size(builder->orders, 0);
    builder_clear(&builder->inner);
    builder->inner = builder_new(&builder->source);
    return deliver(problem, error) ? (void *)g_steal_pointer(&graph) : NULL;
}
