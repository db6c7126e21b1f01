/* A planar graph without a directed cycle can be drawn upward if it has one source and one sink,
 * and these share a face. So a top and a bottom are added, with an edge between them. Each other
 * source then gets an edge in, and each other sink an edge out, where that keeps the graph planar
 * and closes no cycle. Where none does, one of its own edges is reversed. */
#include "layout/levels/upward.h"

#include "base/sets.h"
#include "base/sort.h"

typedef struct {
    Hierarchy *hierarchy;
    const int *level;
    Lane *lane;
    int count;         /* of vertices; the top and the bottom follow them */
    GArray *edges;     /* of Edge, from the upper end: the graph's, then those that were added */
    int *row;          /* sets of the vertices that edges along a level join */
    bool *is_reversed; /* per edge of the graph, in this try */
} Completer;

static bool is_level_edge(const Completer *own, Edge edge)
{
    const int *tier = own->hierarchy->tier;
    return MAX(edge.source, edge.target) < own->count && tier[edge.source] == tier[edge.target];
}

/* Per tier: whether bonds lead to it from the vertex, or from it to the vertex. */
static bool *mark_reached(const Completer *own, int vertex, bool downwards, int skipped_bond)
{
    const Hierarchy *hierarchy = own->hierarchy;
    g_auto(BondIndex) index = bond_index_new(hierarchy);
    g_autofree int *queue = NEW_ARRAY(int, own->count);
    bool *is_reached = NEW_ARRAY(bool, own->count);
    queue[0] = hierarchy->tier[vertex];
    is_reached[queue[0]] = true;
    for (int next = 0, end = 1; next < end; next++) {
        for (int i = index.first[queue[next]]; i < index.first[queue[next] + 1]; i++) {
            const Bond *bond = bond_at(hierarchy, index.list[i]);
            int other = downwards ? bond->below : bond->above;
            if (!is_reached[other] && index.list[i] != skipped_bond) {
                is_reached[other] = true;
                queue[end++] = other;
            }
        }
    }
    own->lane->work += 20 * (own->count + LENGTH(hierarchy->bonds));
    return is_reached;
}

/* An edge that says nothing must still lead somewhere. */
static void list_edges(Completer *own)
{
    Hierarchy *hierarchy = own->hierarchy;
    const int *tier = hierarchy->tier;
    for (int e = 0; e < hierarchy->graph->edge_count; e++) {
        Edge edge = hierarchy->graph->edges[e];
        Bond *bond = bond_at(hierarchy, e);
        if (is_level_edge(own, edge)) {
            sets_unite(own->row, edge.source, edge.target);
        } else if (bond->above == bond->below) {
            int drop = own->level[edge.target] - own->level[edge.source];
            if (drop < 0 || (drop == 0 && random_below(&own->lane->random, 2)))
                SWAP(int, edge.source, edge.target);
            g_autofree bool *is_above = mark_reached(own, edge.source, false, -1);
            bool closes_cycle = is_above[tier[edge.target]];
            *bond = (Bond){tier[closes_cycle ? edge.target : edge.source],
                           tier[closes_cycle ? edge.source : edge.target], 1, 0};
        }
        bond->span = MAX(1, bond->span);
        if (bond->above != tier[edge.source])
            SWAP(int, edge.source, edge.target);
        g_array_append_val(own->edges, edge);
    }
    g_array_append_vals(own->edges, &(Edge){own->count, own->count + 1}, 1);
}

/* Of int: twice each source, and twice each sink plus one. A leaf finds room beside any other edge
 * that leads its way, so it needs nothing. */
static GArray *list_open_ends(const Completer *own)
{
    const Graph *graph = own->hierarchy->graph;
    g_autofree bool *has_edge = NEW_ARRAY(bool, 2 * own->count),
                    *has_lasting_edge = NEW_ARRAY(bool, 2 * own->count);
    for (int e = 0; e < LENGTH(own->edges); e++) {
        int ends[] = {ITEMS(own->edges, Edge)[e].target, ITEMS(own->edges, Edge)[e].source};
        for (int end = 0; end < 2 && !is_level_edge(own, ITEMS(own->edges, Edge)[e]); end++) {
            if (ends[end] >= own->count)
                continue;
            has_edge[2 * sets_leader(own->row, ends[end]) + end] = true;
            has_lasting_edge[2 * ends[end] + end] |=
                e >= graph->edge_count || graph_degree(graph, ends[!end]) > 1;
        }
    }
    GArray *open = ARRAY_OF(int);
    for (int i = 0; i < 2 * own->count; i++) {
        int v = i / 2, degree = graph_degree(graph, v);
        bool is_spare = degree == 0 ||
                        (degree == 1 && has_lasting_edge[2 * graph_neighbour(graph, v, 0) + i % 2]);
        if (!has_edge[2 * sets_leader(own->row, v) + i % 2] && !is_spare)
            g_array_append_val(open, i);
    }
    return open;
}

static bool try_edge(Completer *own, Edge edge)
{
    enum { WORK_PER_VERTEX = 700 };
    g_array_append_val(own->edges, edge);
    own->lane->work += WORK_PER_VERTEX * (own->count + 2);
    if (edges_are_planar(own->count + 2, ITEMS(own->edges, Edge), LENGTH(own->edges)))
        return true;
    g_array_set_size(own->edges, own->edges->len - 1);
    return false;
}

static int *count_hops(const Graph *graph, int start)
{
    int *hops = ints_filled(graph->vertex_count, -1);
    g_autofree int *queue = NEW_ARRAY(int, graph->vertex_count);
    queue[0] = start;
    hops[start] = 0;
    for (int next = 0, end = 1; next < end; next++) {
        for (int k = 0; k < graph_degree(graph, queue[next]); k++) {
            int other = graph_neighbour(graph, queue[next], k);
            if (hops[other] < 0) {
                hops[other] = hops[queue[next]] + 1;
                queue[end++] = other;
            }
        }
    }
    return hops;
}

/* Near vertices most likely share a face with it, and those beyond its level move nothing. */
static bool close_end(Completer *own, int vertex, bool is_sink)
{
    enum { MOST_TRIED = 40, KEY_STEPS = 100, MOVING_HOPS = 3, NOISE_HOPS = 3 };
    static const double brink_first_share = 0.7;
    const int *tier = own->hierarchy->tier;
    Random *random = &own->lane->random;
    Edge to_brink = is_sink ? (Edge){vertex, own->count + 1} : (Edge){own->count, vertex};
    bool is_brink_first = random_unit(random) < brink_first_share;
    if (is_brink_first && try_edge(own, to_brink))
        return true;
    g_autofree bool *is_barred = mark_reached(own, vertex, !is_sink, -1);
    g_autofree int *hops = count_hops(own->hierarchy->graph, vertex);
    g_autofree Keyed *others = NEW_ARRAY(Keyed, own->count);
    int count = 0;
    for (int v = 0; v < own->count; v++) {
        int lack = MAX(0, 1 + (own->level[v] - own->level[vertex]) * (is_sink ? -1 : 1));
        bool is_spare_leaf = graph_degree(own->hierarchy->graph, v) == 1;
        if (!is_barred[tier[v]] && hops[v] > 0 && !is_spare_leaf)
            others[count++] = (Keyed){(uint64_t)(KEY_STEPS * (hops[v] + MOVING_HOPS * lack) +
                                                 random_below(random, KEY_STEPS * NOISE_HOPS)),
                                      v};
    }
    sort_keyed(others, count);
    for (int i = 0; i < MIN(count, MOST_TRIED) && !lane_is_spent(own->lane); i++) {
        Edge edge = is_sink ? (Edge){vertex, others[i].index} : (Edge){others[i].index, vertex};
        if (try_edge(own, edge)) {
            g_array_append_vals(own->hierarchy->bonds,
                                &(Bond){tier[edge.source], tier[edge.target], 1, 0}, 1);
            return true;
        }
    }
    return !is_brink_first && try_edge(own, to_brink);
}

static bool reverse_one_edge(Completer *own, int vertex)
{
    const Graph *graph = own->hierarchy->graph;
    int degree = graph_degree(graph, vertex), first = random_below(&own->lane->random, degree);
    for (int k = 0; k < degree; k++) {
        int e = graph->incident[graph->first[vertex] + (first + k) % degree];
        Edge *edge = &ITEMS(own->edges, Edge)[e];
        Bond *bond = bond_at(own->hierarchy, e);
        g_autofree bool *is_below = mark_reached(own, edge->source, true, e);
        if (own->is_reversed[e] || is_below[bond->below])
            continue;
        SWAP(int, edge->source, edge->target);
        SWAP(int, bond->above, bond->below);
        own->is_reversed[e] = true;
        own->hierarchy->reversed += bond->weight > 0;
        return true;
    }
    return false;
}

bool make_upward(Hierarchy *hierarchy, const int *level, int most_reversals, Lane *lane)
{
    int n = hierarchy->graph->vertex_count, most_reversed = hierarchy->reversed + most_reversals;
    g_autoptr(GArray) edges = ARRAY_OF(Edge);
    g_autofree int *row = sets_new(n);
    g_autofree bool *is_reversed = NEW_ARRAY(bool, hierarchy->graph->edge_count);
    Completer own = {hierarchy, level, lane, n, edges, row, is_reversed};
    list_edges(&own);
    while (!lane_is_spent(lane) && hierarchy->reversed <= most_reversed) {
        g_autoptr(GArray) open = list_open_ends(&own);
        if (!open->len)
            return true;
        int end = ITEMS(open, int)[random_below(&lane->random, LENGTH(open))];
        if (!close_end(&own, end / 2, end % 2) && !reverse_one_edge(&own, end / 2))
            return false;
    }
    return false;
}
