#include "api/api.h"

#include "graph/generate.h"
#include "layout/summary.h"

static bool fill_graph(Graph *graph, size_t vertex_count, const char *const *labels,
                       size_t edge_count, const size_t *ends, GError **error)
{
    if (vertex_count > GRAPH_MOST_VERTICES || edge_count > GRAPH_MOST_EDGES)
        return fail(error, ERROR_USAGE, "a graph has at most %d vertices and %d edges",
                    GRAPH_MOST_VERTICES, GRAPH_MOST_EDGES);
    for (size_t v = 0; v < vertex_count; v++) {
        graph_add_numbered_vertex(graph);
        if (!labels || !labels[v])
            continue;
        if (!g_utf8_validate(labels[v], -1, NULL) || strlen(labels[v]) > GRAPH_MOST_TEXT_BYTES)
            return fail(error, ERROR_USAGE,
                        "the label of vertex %zu is not UTF-8 of at most %d bytes", v,
                        GRAPH_MOST_TEXT_BYTES);
        graph_set_label(graph, (int)v, labels[v]);
    }
    for (size_t e = 0; e < edge_count; e++) {
        if (MAX(ends[2 * e], ends[2 * e + 1]) >= vertex_count)
            return fail(error, ERROR_USAGE, "edge %zu ends at vertex %zu, but there are only %zu",
                        e, MAX(ends[2 * e], ends[2 * e + 1]), vertex_count);
        graph_add_edge(graph, (int)ends[2 * e], (int)ends[2 * e + 1], ARROW_NONE);
    }
    graph->origin = g_strdup("<graph>");
    graph_finish(graph);
    return true;
}

intfary_graph_t *intfary_graph_new(size_t vertex_count, const char *const *labels,
                                   size_t edge_count, const size_t *ends, intfary_error_t **error)
{
    if (edge_count > 0 && !REQUIRE(ends, error))
        return NULL;
    GError *problem = NULL;
    g_autoptr(Graph) graph = graph_new();
    fill_graph(graph, vertex_count, labels, edge_count, ends, &problem);
    return deliver(problem, error) ? (void *)g_steal_pointer(&graph) : NULL;
}

intfary_graph_t *intfary_graph_new_family(const char *recipe, intfary_error_t **error)
{
    if (!REQUIRE(recipe, error))
        return NULL;
    GError *problem = NULL;
    Graph *graph = graph_generate(recipe, &problem);
    deliver(problem, error);
    return (void *)graph;
}

void intfary_graph_free(intfary_graph_t *graph)
{
    graph_unref((void *)graph);
}

size_t intfary_graph_vertex_count(const intfary_graph_t *graph)
{
    return graph ? (size_t)as_graph(graph)->vertex_count : 0;
}

size_t intfary_graph_edge_count(const intfary_graph_t *graph)
{
    return graph ? (size_t)as_graph(graph)->edge_count : 0;
}

const char *intfary_graph_format(const intfary_graph_t *graph)
{
    return graph ? as_graph(graph)->format : NULL;
}

const char *intfary_graph_classify(const intfary_graph_t *graph)
{
    return graph ? class_of_graph(as_graph(graph)) : NULL;
}

const char *intfary_graph_vertex_id(const intfary_graph_t *graph, size_t vertex)
{
    return vertex < intfary_graph_vertex_count(graph) ? as_graph(graph)->id[vertex] : NULL;
}

const char *intfary_graph_vertex_label(const intfary_graph_t *graph, size_t vertex)
{
    return vertex < intfary_graph_vertex_count(graph)
               ? graph_label_or_id(as_graph(graph), (int)vertex)
               : NULL;
}

int intfary_graph_edge(const intfary_graph_t *graph, size_t edge, size_t *source, size_t *target)
{
    if (edge >= intfary_graph_edge_count(graph))
        return 0;
    if (source)
        *source = (size_t)as_graph(graph)->edges[edge].source;
    if (target)
        *target = (size_t)as_graph(graph)->edges[edge].target;
    return 1;
}

int intfary_graph_find_edge(const intfary_graph_t *graph, size_t first, size_t second, size_t *edge)
{
    if (MAX(first, second) >= intfary_graph_vertex_count(graph))
        return 0;
    int found = graph_edge_between(as_graph(graph), (int)first, (int)second);
    if (found >= 0 && edge)
        *edge = (size_t)found;
    return found >= 0;
}

size_t intfary_graph_kuratowski(const intfary_graph_t *graph, size_t vertices[6])
{
    Kuratowski obstacle = {0};
    if (graph)
        g_free(planar_embed(as_graph(graph), &obstacle));
    for (int i = 0; vertices && i < obstacle.count; i++)
        vertices[i] = (size_t)obstacle.vertices[i];
    return (size_t)obstacle.count;
}
