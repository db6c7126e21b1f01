#include "layout/levels/layering.h"

#include "base/buckets.h"

#include <string.h>

static void add_leaps(Layering *layering)
{
    const Graph *graph = layering->graph;
    int item = graph->vertex_count, leap = 0;
    for (int e = 0; e < graph->edge_count; e++) {
        Edge ends = edge_downwards(layering, e);
        for (int upper = ends.source; layering->level[upper] < layering->level[ends.target];) {
            int level = layering->level[upper] + 1,
                lower = level < layering->level[ends.target] ? item++ : ends.target;
            layering->level[lower] = level;
            layering->edge[lower] = lower == ends.target ? -1 : e;
            layering->leap_edge[leap] = e;
            layering->leaps[leap++] = (Edge){upper, lower};
            upper = lower;
        }
        layering->first_leap[e + 1] = leap;
    }
    list_incident_edges(layering->leaps, leap, item, &layering->first_at, &layering->leaps_at);
}

/* The last comes first, and those of a vertex are in the graph's order. */
static void push_neighbours(const Layering *layering, int item, bool lower, GArray *stack)
{
    const Graph *graph = layering->graph;
    bool is_vertex = is_vertex_item(layering, item);
    for (int k = is_vertex ? graph_degree(graph, item) : 2; k-- > 0;) {
        int edge = is_vertex ? graph->incident[graph->first[item] + k] : layering->edge[item],
            other;
        if (!is_vertex) {
            Edge leap = layering->leaps[layering->leaps_at[layering->first_at[item] + k]];
            other = leap.source ^ leap.target ^ item;
        } else {
            other = edge_span(layering, edge) ? item_after(layering, edge, item)
                                              : graph_other_end(graph, edge, item);
        }
        if ((layering->level[other] > layering->level[item]) == lower)
            g_array_append_val(stack, other);
    }
}

/* It goes down before it goes up, so a tree comes out in its own order. */
static void order_by_search(Layering *layering)
{
    const Graph *graph = layering->graph;
    Buckets levels = buckets_new(layering->level_count);
    for (int i = 0; i < layering->item_count; i++)
        buckets_count(levels, layering->level[i]);
    buckets_open(levels);
    g_autofree int *starts =
        order_by_bucket(layering->level, graph->vertex_count, layering->level_count);
    g_autoptr(GArray) stack = ARRAY_OF(int);
    for (int i = graph->vertex_count; i-- > 0;)
        g_array_append_val(stack, starts[i]);
    while (stack->len) {
        int item = ITEMS(stack, int)[stack->len - 1];
        g_array_set_size(stack, stack->len - 1);
        if (layering->place[item] >= 0)
            continue;
        layering->place[item] = buckets_place(levels, layering->level[item]);
        layering->order[layering->place[item]] = item;
        push_neighbours(layering, item, false, stack);
        push_neighbours(layering, item, true, stack);
    }
    layering->start = levels.first;
}

Layering *layering_new(const Graph *graph, const int *level)
{
    enum { MOST_LEAPS = 100 * 1000 };
    int n = graph->vertex_count, items = n, leaps = 0, level_count = 0;
    for (int e = 0; e < graph->edge_count && leaps <= MOST_LEAPS; e++) {
        int span = ABS(level[graph->edges[e].source] - level[graph->edges[e].target]);
        leaps += span;
        items += MAX(0, span - 1);
    }
    if (leaps > MOST_LEAPS)
        return NULL;
    for (int v = 0; v < n; v++)
        level_count = MAX(level_count, level[v] + 1);
    Layering *layering = g_new0(Layering, 1);
    *layering = (Layering){.graph = graph,
                           .item_count = items,
                           .level_count = level_count,
                           .level = NEW_ARRAY(int, items),
                           .edge = ints_filled(items, -1),
                           .order = NEW_ARRAY(int, items),
                           .place = ints_filled(items, -1),
                           .leaps = NEW_ARRAY(Edge, leaps),
                           .leap_edge = NEW_ARRAY(int, leaps),
                           .first_leap = NEW_ARRAY(int, graph->edge_count + 1),
                           .leap_count = leaps,
                           .is_open = graph->edge_episodes || graph->may_cross};
    memcpy(layering->level, level, (size_t)n * sizeof *level);
    add_leaps(layering);
    order_by_search(layering);
    return layering;
}

void layering_free(Layering *layering)
{
    if (!layering)
        return;
    void *arrays[] = {layering->level,     layering->edge,       layering->start,
                      layering->order,     layering->place,      layering->leaps,
                      layering->leap_edge, layering->first_leap, layering->first_at,
                      layering->leaps_at,  layering->image};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
    g_free(layering);
}

static int compare_by_key(const void *a, const void *b, void *keys)
{
    double first = ((const double *)keys)[*(const int *)a],
           second = ((const double *)keys)[*(const int *)b];
    return (first > second) - (first < second);
}

void layering_sort(Layering *layering, const double *key)
{
    for (int l = 0; l < layering->level_count; l++)
        g_qsort_with_data(layering->order + layering->start[l], level_width(layering, l),
                          sizeof(int), compare_by_key, (void *)key);
    for (int i = 0; i < layering->item_count; i++)
        layering->place[layering->order[i]] = i;
}

int *layering_copy_order(const Layering *layering)
{
    return g_memdup2(layering->order, (size_t)layering->item_count * sizeof(int));
}

void layering_set_order(Layering *layering, const int *order)
{
    for (int i = 0; i < layering->item_count; i++) {
        layering->order[i] = order[i];
        layering->place[order[i]] = i;
    }
}

void layering_shuffle(Layering *layering, Random *random)
{
    g_autofree double *key = NEW_ARRAY(double, layering->item_count);
    for (int i = 0; i < layering->item_count; i++)
        key[i] = random_unit(random);
    layering_sort(layering, key);
}
