/* A symmetry keeps distances. So vertices are paired from the middle of the graph outwards, each
 * with a random one that has the right distance from all that are paired already. In a planar graph
 * that leaves so little choice that a dead end is rare, and starting over is simpler than going
 * back. */
#include "layout/sketch/reflection.h"

#include "base/array.h"
#include "base/sort.h"
#include "graph/parts.h"

typedef struct {
    const Graph *graph;
    const int *distances;
    const uint64_t *outlook; /* per vertex; those that differ in it cannot be exchanged */
    int *image;
} Pairing;

static int distance(const Pairing *pairing, int a, int b)
{
    return pairing->distances[a * pairing->graph->vertex_count + b];
}

/* A hash of how far away the other vertices are, and of what they see in turn. */
static uint64_t *find_outlooks(const Pairing *pairing)
{
    int n = pairing->graph->vertex_count;
    uint64_t *outlook = NEW_ARRAY(uint64_t, n);
    g_autofree uint64_t *first = NEW_ARRAY(uint64_t, n);
    for (int v = 0; v < n; v++)
        for (int w = 0; w < n; w++)
            first[v] += mix_bits((uint64_t)distance(pairing, v, w) << 32 |
                                 (uint64_t)graph_degree(pairing->graph, w));
    for (int v = 0; v < n; v++)
        for (int w = 0; w < n; w++)
            outlook[v] += mix_bits(first[w] + (uint64_t)distance(pairing, v, w));
    return outlook;
}

/* The most central first, and equals at random. */
static Keyed *order_outwards(const Pairing *pairing, Random *random)
{
    enum { RANDOM_BITS = 10 };
    int n = pairing->graph->vertex_count;
    Keyed *order = NEW_ARRAY(Keyed, n);
    for (int v = 0; v < n; v++) {
        uint64_t total = 0;
        for (int w = 0; w < n; w++)
            total += (uint64_t)distance(pairing, v, w);
        order[v] =
            (Keyed){total << RANDOM_BITS | (uint64_t)random_below(random, 1 << RANDOM_BITS), v};
    }
    sort_keyed(order, n);
    return order;
}

static bool may_pair(const Pairing *pairing, int vertex, int partner)
{
    const int *image = pairing->image;
    if (image[partner] >= 0 || pairing->outlook[partner] != pairing->outlook[vertex])
        return false;
    int neighbours_on_axis = 0;
    for (int w = 0; w < pairing->graph->vertex_count; w++) {
        if (image[w] < 0)
            continue;
        int own = distance(pairing, vertex, w);
        /* A neighbour of both a vertex and its image is on neither's side. */
        bool is_between = own == 1 && image[w] != w && distance(pairing, vertex, image[w]) == 1;
        if (own != distance(pairing, partner, image[w]) || (is_between && partner != vertex))
            return false;
        neighbours_on_axis += own == 1 && image[w] == w;
    }
    return partner != vertex || neighbours_on_axis <= 2;
}

/* A vertex that could have a partner stays on the axis with this chance. */
static bool pair_all(Pairing *pairing, double staying_share, Random *random)
{
    int n = pairing->graph->vertex_count;
    g_autofree Keyed *order = order_outwards(pairing, random);
    for (int v = 0; v < n; v++)
        pairing->image[v] = -1;
    for (int i = 0; i < n; i++) {
        int v = order[i].index, partner = -1;
        if (pairing->image[v] >= 0)
            continue;
        for (int w = 0, count = 0; w < n; w++)
            if (w != v && may_pair(pairing, v, w) && random_below(random, ++count) == 0)
                partner = w;
        if ((partner < 0 || random_unit(random) < staying_share) && may_pair(pairing, v, v))
            partner = v;
        if (partner < 0)
            return false;
        pairing->image[v] = partner;
        pairing->image[partner] = v;
    }
    return true;
}

/* NULL if some vertex is joined to its image off the axis. */
static int *find_sides(const Graph *graph, const int *image)
{
    g_autofree int *side = NEW_ARRAY(int, graph->vertex_count);
    g_autofree int *queue = NEW_ARRAY(int, graph->vertex_count);
    for (int start = 0, next = 0, end = 0; start < graph->vertex_count; start++) {
        if (side[start] || image[start] == start)
            continue;
        queue[end++] = start;
        side[start] = 1;
        side[image[start]] = -1;
        for (; next < end; next++) {
            for (int k = 0; k < graph_degree(graph, queue[next]); k++) {
                int w = graph_neighbour(graph, queue[next], k);
                if (image[w] == w || image[w] == queue[next] || side[w] > 0)
                    continue;
                if (side[w] < 0)
                    return NULL;
                queue[end++] = w;
                side[w] = 1;
                side[image[w]] = -1;
            }
        }
    }
    return g_steal_pointer(&side);
}

/* Twice the distance along the axis, where a crossing edge counts from its middle. */
static void sort_from(const Pairing *pairing, int from, GArray *stations)
{
    const int *image = pairing->image;
    Keyed *items = ITEMS(stations, Keyed);
    for (int i = 0; i < LENGTH(stations); i++) {
        int v = items[i].index;
        int edges = MIN(distance(pairing, from, v), distance(pairing, from, image[v]));
        items[i].key = v == from ? 0 : 2 * (uint64_t)edges + (image[v] != v);
    }
    sort_keyed(items, LENGTH(stations));
}

static GArray *list_axis(const Pairing *pairing, const int *side, Random *random)
{
    g_autoptr(GArray) stations = ARRAY_OF(Keyed);
    for (int v = 0; v < pairing->graph->vertex_count; v++)
        if (side[v] >= 0 && distance(pairing, v, pairing->image[v]) <= 1)
            g_array_append_vals(stations, &(Keyed){0, v}, 1);
    const Keyed *items = ITEMS(stations, Keyed);
    int count = LENGTH(stations);
    sort_from(pairing, items[random_below(random, count)].index, stations);
    sort_from(pairing, items[count - 1].index, stations);
    GArray *axis = ARRAY_OF(int);
    for (int i = 0; i < count; i++)
        g_array_append_val(axis, items[i].index);
    return axis;
}

Reflection reflection_find(const Graph *graph, Random *random, int64_t *work)
{
    enum { TRIES = 6, WORK_PER_PAIR = 4 };
    static const double most_staying_share = 0.6;
    int n = graph->vertex_count;
    g_autofree int *distances = graph_distances(graph), *image = NEW_ARRAY(int, n);
    Pairing pairing = {graph, distances, NULL, image};
    g_autofree uint64_t *outlook = find_outlooks(&pairing);
    pairing.outlook = outlook;
    for (int i = 0; i < TRIES; i++) {
        *work += (int64_t)WORK_PER_PAIR * n * n;
        double staying_share = most_staying_share * pow(random_unit(random), 2);
        int *side = pair_all(&pairing, staying_share, random) ? find_sides(graph, image) : NULL;
        if (side) {
            GArray *axis = list_axis(&pairing, side, random);
            return (Reflection){g_steal_pointer(&image), side, axis};
        }
    }
    return (Reflection){0};
}

void reflection_clear(Reflection *reflection)
{
    g_clear_pointer(&reflection->image, g_free);
    g_clear_pointer(&reflection->side, g_free);
    g_clear_pointer(&reflection->axis, g_array_unref);
}
