/* A planar graph without a directed cycle can be drawn upward if it has one source and one sink,
 * and these share a face. So a top and a bottom are added, with an edge between them. Each other
 * source then gets an edge in, and each other sink an edge out, where that keeps the graph planar
 * and closes no cycle. Where none does, some of the earlier ones are taken back, and now and then
 * an edge near it is reversed. */
#include "layout/levels/upward.h"

#include "base/sets.h"
#include "base/sort.h"

typedef struct {
    Hierarchy *hierarchy;
    const int *level;
    Lane *lane;
    int count;     /* of vertices; the top and the bottom follow them */
    GArray *edges; /* of Edge, from the upper end: the graph's, then those that were added */
    int *row;      /* sets of the vertices that edges along a level join */
    /* Per edge of the graph. */
    const bool *is_on_cycle;
    bool *is_reversed; /* in this try */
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
 * that leads its way, so it can wait. */
static GArray *list_open_ends(const Completer *own, bool with_leaves)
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
        bool is_spare = degree == 0 || (!with_leaves && degree == 1 &&
                                        has_lasting_edge[2 * graph_neighbour(graph, v, 0) + i % 2]);
        if (!has_edge[2 * sets_leader(own->row, v) + i % 2] && !is_spare)
            g_array_append_val(open, i);
    }
    return open;
}

static bool try_edge(Completer *own, Edge edge)
{
    enum { WORK_PER_VERTEX = 300 };
    g_array_append_val(own->edges, edge);
    own->lane->work += WORK_PER_VERTEX * (own->count + 2);
    if (!edges_are_planar(own->count + 2, ITEMS(own->edges, Edge), LENGTH(own->edges))) {
        g_array_set_size(own->edges, own->edges->len - 1);
        return false;
    }
    const int *tier = own->hierarchy->tier;
    Bond bond = {0};
    if (MAX(edge.source, edge.target) < own->count)
        bond = (Bond){tier[edge.source], tier[edge.target], 1, 0};
    g_array_append_val(own->hierarchy->bonds, bond);
    return true;
}

/* Each added edge has a bond, and both come last. */
static void take_back_edges(Completer *own, double share)
{
    GArray *bonds = own->hierarchy->bonds;
    for (int e = LENGTH(own->edges) - 1; e > own->hierarchy->graph->edge_count; e--) {
        if (random_unit(&own->lane->random) >= share)
            continue;
        g_array_remove_index(bonds, bonds->len - (own->edges->len - (guint)e));
        g_array_remove_index(own->edges, (guint)e);
    }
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
        if (!is_barred[tier[v]] && hops[v] > 0)
            others[count++] = (Keyed){(uint64_t)(KEY_STEPS * (hops[v] + MOVING_HOPS * lack) +
                                                 random_below(random, KEY_STEPS * NOISE_HOPS)),
                                      v};
    }
    sort_keyed(others, count);
    for (int i = 0; i < MIN(count, MOST_TRIED) && !lane_is_spent(own->lane); i++) {
        Edge edge = is_sink ? (Edge){vertex, others[i].index} : (Edge){others[i].index, vertex};
        if (try_edge(own, edge))
            return true;
    }
    return !is_brink_first && try_edge(own, to_brink);
}

/* The edges on cycles that meet at it: how many lead out, and how many in. */
static Edge count_on_cycles(const Completer *own, int vertex)
{
    const Graph *graph = own->hierarchy->graph;
    Edge counts = {0, 0};
    for (int i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        bool leads_out = ITEMS(own->edges, Edge)[graph->incident[i]].source == vertex;
        counts.source += own->is_on_cycle[graph->incident[i]] && leads_out;
        counts.target += own->is_on_cycle[graph->incident[i]] && !leads_out;
    }
    return counts;
}

/* How many more of its ends would be a source or a sink of the cycles, were it reversed. */
static int count_new_ends(const Completer *own, Edge edge)
{
    Edge upper = count_on_cycles(own, edge.source), lower = count_on_cycles(own, edge.target);
    return (upper.source == 1) - (upper.target == 0) + (lower.target == 1) - (lower.source == 0);
}

/* A bridge can always be turned aside, so it is never to blame. */
static bool reverse_edge_near(Completer *own, int vertex)
{
    enum { KEY_STEPS = 100, NOISE_HOPS = 6, HOPS_PER_END = 4, MOST_TRIED = 10 };
    const Graph *graph = own->hierarchy->graph;
    g_autofree int *hops = count_hops(graph, vertex);
    g_autofree Keyed *near = NEW_ARRAY(Keyed, graph->edge_count);
    int count = 0;
    for (int e = 0; e < graph->edge_count; e++) {
        Edge edge = ITEMS(own->edges, Edge)[e];
        if (own->is_on_cycle[e] && hops[edge.source] >= 0)
            near[count++] =
                (Keyed){(uint64_t)(KEY_STEPS * (hops[edge.source] +
                                                HOPS_PER_END * (2 + count_new_ends(own, edge))) +
                                   random_below(&own->lane->random, KEY_STEPS * NOISE_HOPS)),
                        e};
    }
    sort_keyed(near, count);
    for (int i = 0; i < MIN(count, MOST_TRIED); i++) {
        int e = near[i].index;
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

/* Others make way for it, more and more. */
static void force_end(Completer *own, int end)
{
    static const double share = 0.4;
    do
        take_back_edges(own, share);
    while (!close_end(own, end / 2, end % 2) && !lane_is_spent(own->lane));
}

bool make_upward(Hierarchy *hierarchy, const int *level, int most_reversals, Lane *lane)
{
    enum { SETBACKS_PER_REVERSAL = 4, FEWEST_SETBACKS = 6 };
    int n = hierarchy->graph->vertex_count, most_reversed = hierarchy->reversed + most_reversals;
    g_autoptr(GArray) edges = ARRAY_OF(Edge);
    g_autofree int *row = sets_new(n);
    g_autofree bool *is_reversed = NEW_ARRAY(bool, hierarchy->graph->edge_count);
    g_autofree bool *is_on_cycle = NEW_ARRAY(bool, hierarchy->graph->edge_count);
    g_auto(Parts) blocks = graph_blocks(hierarchy->graph);
    for (int b = 0; b < blocks.count; b++)
        for (int i = 0; i < part_size(&blocks, b); i++)
            is_on_cycle[part_members(&blocks, b)[i]] = part_size(&blocks, b) > 1;
    Completer own = {hierarchy, level, lane, n, edges, row, is_on_cycle, is_reversed};
    list_edges(&own);
    bool with_leaves = false;
    for (int setbacks = 0; !lane_is_spent(lane) &&
                           setbacks <= FEWEST_SETBACKS + SETBACKS_PER_REVERSAL * most_reversals;) {
        g_autoptr(GArray) open = list_open_ends(&own, with_leaves);
        if (!open->len && with_leaves)
            return true;
        with_leaves |= !open->len;
        int end = open->len ? ITEMS(open, int)[random_below(&lane->random, LENGTH(open))] : -1;
        if (end < 0 || close_end(&own, end / 2, end % 2))
            continue;
        setbacks++;
        with_leaves = false;
        bool may_reverse =
            hierarchy->reversed < most_reversed && random_below(&lane->random, 3) == 0;
        if (may_reverse)
            take_back_edges(&own, 1);
        if (!may_reverse || !reverse_edge_near(&own, end / 2))
            force_end(&own, end);
    }
    return false;
}
