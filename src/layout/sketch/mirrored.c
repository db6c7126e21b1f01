/* Only one half is embedded: one side and the axis. An edge that crosses the axis ends there, in a
 * vertex of its own; those and the vertices on the axis are the stations. A new vertex, the apex,
 * stands for the other side and is joined to all stations, which keeps the half on one side of
 * them. The whole is then the half and its mirror image. */
#include "layout/sketch/mirrored.h"

#include "base/array.h"
#include "graph/parts.h"
#include "graph/planar.h"
#include "layout/sketch/embed.h"

/* A vertex of the half stands for a vertex of the graph, and the end of a crossing edge for that on
 * the other side. The apex comes last. */
typedef struct {
    const Graph *graph;
    const Reflection *reflection;
    int *rank;     /* per vertex of the graph: its number in the half, or -1 */
    int *vertex;   /* per vertex of the half */
    int *stations; /* in the graph's numbers, from the bottom up */
    int station_count, apex;
} Half;

static Graph *half_graph(const Half *half, bool fixes_order)
{
    const Graph *graph = half->graph;
    const int *side = half->reflection->side, *rank = half->rank;
    g_autoptr(GArray) edges = ARRAY_OF(Edge);
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (MAX(side[edge->source], side[edge->target]) > 0 ||
            (!side[edge->source] && !side[edge->target]))
            g_array_append_vals(edges, &(Edge){rank[edge->source], rank[edge->target]}, 1);
    for (int i = 0; i < half->station_count; i++) {
        g_array_append_vals(edges, &(Edge){rank[half->stations[i]], half->apex}, 1);
        if (fixes_order && i > 0)
            g_array_append_vals(edges,
                                &(Edge){rank[half->stations[i - 1]], rank[half->stations[i]]}, 1);
    }
    return graph_of_edges(half->apex + 1, ITEMS(edges, Edge), LENGTH(edges));
}

/* Orders the stations as some embedding has them around the apex, from its outer face on. */
static bool order_by_embedding(Half *half, double variety, Random *random)
{
    g_autoptr(Graph) graph = half_graph(half, false);
    if (!graph_is_planar(graph))
        return false;
    g_autoptr(Plane) plane = embed_with_outside(graph, half->apex, variety, random);
    int dart = graph->first[half->apex];
    while (plane->face[dart] != plane->outer_face)
        dart++;
    for (int i = 0; i < half->station_count; i++) {
        dart = plane_turn(plane, dart);
        half->stations[i] = half->vertex[plane->head[dart]];
    }
    return true;
}

/* Around a vertex on the axis: the edge up, the side, the edge down and the other side. False if it
 * has an edge along the axis to a station that is not next to it. */
static bool fill_station(const Half *half, const Plane *plane, int index, int *head)
{
    const Reflection *reflection = half->reflection;
    int v = half->stations[index], own = half->rank[v], count = 0;
    int dart = plane->graph->first[own];
    while (plane->head[dart] != half->apex)
        dart++;
    int next[2] = {index + 1 < half->station_count ? half->stations[index + 1] : v,
                   index > 0 ? half->stations[index - 1] : v};
    if (!reflection->side[next[0]] && graph_edge_between(half->graph, v, next[0]) >= 0)
        head[count++] = next[0];
    int first = count;
    for (dart = plane_turn(plane, dart); plane->head[dart] != half->apex;
         dart = plane_turn(plane, dart))
        if (reflection->side[half->vertex[plane->head[dart]]] > 0)
            head[count++] = half->vertex[plane->head[dart]];
    int last = count - 1;
    if (!reflection->side[next[1]] && graph_edge_between(half->graph, v, next[1]) >= 0)
        head[count++] = next[1];
    for (int i = last; i >= first; i--)
        head[count++] = reflection->image[head[i]];
    return count == graph_degree(half->graph, v);
}

static Plane *doubled(const Half *half, const Plane *plane)
{
    const Graph *graph = half->graph;
    const Reflection *reflection = half->reflection;
    g_autofree int *head = NEW_ARRAY(int, 2 * graph->edge_count);
    for (int v = 0; v < graph->vertex_count; v++) {
        for (int k = 0; reflection->side[v] > 0 && k < graph_degree(graph, v); k++) {
            int w = half->vertex[plane->head[plane->graph->first[half->rank[v]] + k]];
            head[graph->first[v] + k] = w;
            head[graph->first[reflection->image[v] + 1] - 1 - k] = reflection->image[w];
        }
    }
    for (int i = 0; i < half->station_count; i++) {
        int v = half->stations[i];
        if (!reflection->side[v] && !fill_station(half, plane, i, head + graph->first[v]))
            return NULL;
    }
    g_autoptr(Plane) whole = plane_new(graph, g_steal_pointer(&head));
    if (graph->vertex_count - graph->edge_count + whole->face_count != 2)
        return NULL;
    /* The outer face lies above the top station. */
    int top = half->stations[half->station_count - 1], dart = graph->first[top + 1] - 1;
    while (reflection->side[top] && whole->head[dart] != reflection->image[top])
        dart--;
    whole->outer_face = whole->face[reflection->side[top] ? whole->twin[dart] : dart];
    return g_steal_pointer(&whole);
}

static Plane *embed_in_order(Half *half, double variety, Random *random)
{
    g_autoptr(Graph) graph = half_graph(half, true);
    if (!graph_is_planar(graph))
        return NULL;
    g_autoptr(Plane) plane = embed_with_outside(graph, half->apex, variety, random);
    /* The embedding may be either way up, and only one of them doubles. */
    Plane *whole = doubled(half, plane);
    for (int i = 0; !whole && 2 * i < half->station_count; i++)
        SWAP(int, half->stations[i], half->stations[half->station_count - 1 - i]);
    return whole ? whole : doubled(half, plane);
}

Plane *embed_mirrored(const Graph *graph, const Reflection *reflection, double variety,
                      Random *random)
{
    int n = graph->vertex_count;
    g_autofree int *rank = ints_filled(n, -1), *vertex = NEW_ARRAY(int, n);
    g_autofree int *stations = NEW_ARRAY(int, n);
    Half half = {graph, reflection, rank, vertex, stations, LENGTH(reflection->axis), 0};
    for (int v = 0; v < n; v++) {
        if (reflection->side[v] < 0 && graph_edge_between(graph, v, reflection->image[v]) < 0)
            continue;
        vertex[half.apex] = v;
        rank[v] = half.apex++;
    }
    for (int i = 0; i < half.station_count; i++)
        stations[i] = reflection->image[ITEMS(reflection->axis, int)[i]];
    /* The order by distance lays a graph out flat, but one with nested faces needs another. */
    Plane *plane =
        random_unit(random) < variety / 2 ? NULL : embed_in_order(&half, variety, random);
    if (!plane && order_by_embedding(&half, variety, random))
        plane = embed_in_order(&half, variety, random);
    return plane;
}
