/* Dijkstra's algorithm. Of equal paths it takes the one that a breadth-first search would. */
#include "graph/route.h"

#include "base/array.h"
#include "graph/arcs.h"

#include <math.h>

/* NAN unless the text is a number from 0 on. */
static double length_in(const char *text)
{
    char *end = NULL;
    double length = text ? g_ascii_strtod(text, &end) : NAN;
    return end && end > text && !*end && length >= 0 ? length : NAN;
}

/* The length from the edge's source is at 2e, and that from its target at 2e + 1. False if the
 * rules ask for a number, and the arc has none. */
static bool offer_arc(const Graph *graph, const Arc *arc, RouteRules rules, double *lengths)
{
    double length = rules.heeds_texts ? length_in(arc->label) : 1;
    length = isnan(length) ? length_in(arc->weight) : length;
    for (int from_target = 0; from_target < 2; from_target++) {
        bool is_against = arc->arrow == (from_target ? ARROW_FORWARD : ARROW_BACK);
        bool is_reversed = arc->ends.source != graph->edges[arc->edge].source;
        double *own = &lengths[2 * arc->edge + (from_target != is_reversed)];
        if (!(rules.follows_arrows && is_against))
            *own = fmin(*own, length);
    }
    return !isnan(length);
}

/* NULL if some edge lacks its number. */
static double *list_lengths(const Graph *graph, RouteRules rules)
{
    g_autofree double *lengths = NEW_ARRAY(double, 2 * graph->edge_count);
    g_autofree bool *has_arcs = NEW_ARRAY(bool, graph->edge_count);
    for (int i = 0; i < 2 * graph->edge_count; i++)
        lengths[i] = INFINITY;
    bool has_all = true;
    for (int i = 0; i < LENGTH(graph->arcs); i++) {
        const Arc *arc = &ITEMS(graph->arcs, Arc)[i];
        if (arc->edge < 0)
            continue;
        has_arcs[arc->edge] = true;
        has_all &= offer_arc(graph, arc, rules, lengths);
    }
    for (int e = 0; e < graph->edge_count; e++) {
        Arc arc = arc_of_edge(graph, e);
        if (!has_arcs[e])
            has_all &= offer_arc(graph, &arc, rules, lengths) || arc.look.is_hidden;
    }
    return has_all ? g_steal_pointer(&lengths) : NULL;
}

typedef struct {
    double distance;
    int64_t age;
    int vertex;
} Arrival;

static int compare_visits(const void *a, const void *b, void *context G_GNUC_UNUSED)
{
    const Arrival *first = a, *second = b;
    if (first->distance != second->distance)
        return first->distance > second->distance ? 1 : -1;
    return (first->age > second->age) - (first->age < second->age);
}

GArray *find_route(const Graph *graph, int from, int to, RouteRules rules)
{
    g_autofree double *lengths = list_lengths(graph, rules);
    if (!lengths)
        lengths = list_lengths(graph, (RouteRules){.follows_arrows = rules.follows_arrows});
    g_autofree int *reached_by = ints_filled(graph->vertex_count, -1);
    g_autofree double *distance = NEW_ARRAY(double, graph->vertex_count);
    g_autoptr(GSequence) queue = g_sequence_new(g_free);
    g_sequence_append(queue, g_memdup2(&(Arrival){0, 0, from}, sizeof(Arrival)));
    for (int64_t age = 1; !g_sequence_is_empty(queue);) {
        Arrival visit = *(Arrival *)g_sequence_get(g_sequence_get_begin_iter(queue));
        g_sequence_remove(g_sequence_get_begin_iter(queue));
        int v = visit.vertex;
        if (v == to)
            break;
        for (int i = graph->first[v]; visit.distance == distance[v] && i < graph->first[v + 1];
             i++) {
            int edge = graph->incident[i], other = graph_other_end(graph, edge, v);
            Arrival next = {distance[v] + lengths[2 * edge + (graph->edges[edge].target == v)],
                            age++, other};
            if (other == from || isinf(next.distance) ||
                (reached_by[other] >= 0 && next.distance >= distance[other]))
                continue;
            reached_by[other] = edge;
            distance[other] = next.distance;
            g_sequence_insert_sorted(queue, g_memdup2(&next, sizeof next), compare_visits, NULL);
        }
    }
    if (reached_by[to] < 0)
        return NULL;
    GArray *edges = ARRAY_OF(int);
    for (int v = to; v != from; v = graph_other_end(graph, reached_by[v], v))
        g_array_append_val(edges, reached_by[v]);
    return edges;
}
