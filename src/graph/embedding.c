#include "graph/embedding.h"

#include "base/array.h"
#include "graph/parts.h"
#include "graph/plane.h"

/* `waits_for` is scratch: per vertex, the one whose list must still name it. */
static bool lists_each_neighbour(const Graph *graph, int vertex, const GArray *order,
                                 int *waits_for)
{
    for (int k = 0; k < graph_degree(graph, vertex); k++)
        waits_for[graph_neighbour(graph, vertex, k)] = vertex;
    for (int k = 0; k < LENGTH(order); k++) {
        if (waits_for[ITEMS(order, int)[k]] != vertex)
            return false;
        waits_for[ITEMS(order, int)[k]] = -1;
    }
    return LENGTH(order) == graph_degree(graph, vertex);
}

/* Euler's formula, summed over the components. A lone vertex has no face here. */
static bool has_planar_embedding(const Graph *graph)
{
    int *head = NEW_ARRAY(int, 2 * graph->edge_count);
    for (int dart = 0; dart < 2 * graph->edge_count; dart++)
        head[dart] = ITEMS(graph->embedding, int)[dart];
    g_autoptr(Plane) plane = plane_new(graph, head);
    g_auto(Parts) components = graph_components(graph);
    int faces = plane->face_count;
    for (int v = 0; v < graph->vertex_count; v++)
        faces += graph_degree(graph, v) == 0;
    return graph->vertex_count - graph->edge_count + faces == 2 * components.count;
}

bool graph_bind_embedding(Graph *graph, const GPtrArray *orders, GError **error)
{
    g_autofree int *waits_for = ints_filled(graph->vertex_count, -1);
    graph->embedding = ARRAY_OF(int);
    graph->binds_embedding = true;
    for (int v = 0; v < graph->vertex_count; v++) {
        const GArray *order = v < LENGTH(orders) ? orders->pdata[v] : NULL;
        int degree = graph_degree(graph, v);
        if (order ? !lists_each_neighbour(graph, v, order, waits_for) : degree > 2)
            return fail(error, ERROR_USAGE,
                        "the embedding must list each neighbour of the vertex %s once",
                        graph_vertex_name(graph, v).text);
        for (int k = 0; k < degree; k++) {
            int neighbour = order ? ITEMS(order, int)[k] : graph_neighbour(graph, v, k);
            g_array_append_val(graph->embedding, neighbour);
        }
    }
    return has_planar_embedding(graph) ||
           fail(error, ERROR_USAGE,
                "the embedding is not planar: with these orders of neighbours, edges must cross");
}
