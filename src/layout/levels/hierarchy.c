#include "layout/levels/hierarchy.h"

#include "base/array.h"

BondIndex bond_index_new(const Hierarchy *hierarchy)
{
    int count = LENGTH(hierarchy->bonds);
    g_autofree Edge *ends = NEW_ARRAY(Edge, count);
    for (int b = 0; b < count; b++)
        ends[b] = (Edge){bond_at(hierarchy, b)->above, bond_at(hierarchy, b)->below};
    BondIndex index;
    list_incident_edges(ends, count, hierarchy->graph->vertex_count, &index.first, &index.list);
    return index;
}

void bond_index_clear(BondIndex *index)
{
    g_free(index->first);
    g_free(index->list);
}

/* Per tier: when a search in depth is done with it. Only an edge that closes a cycle leads to a
 * later one. The search starts from `start`, then from the sources, then from any. */
static int *finishing_times(const Hierarchy *hierarchy, const BondIndex *index, int start)
{
    int n = hierarchy->graph->vertex_count, clock = 0, *time = NEW_ARRAY(int, n);
    g_autofree int *next = ints_filled(n, -1), *stack = NEW_ARRAY(int, n);
    g_autofree bool *has_parent = NEW_ARRAY(bool, n);
    for (int b = 0; b < LENGTH(hierarchy->bonds); b++)
        has_parent[bond_at(hierarchy, b)->below] |=
            bond_at(hierarchy, b)->above != bond_at(hierarchy, b)->below;
    for (int i = start < 0 ? 0 : -1; i < 2 * n; i++) {
        int root = i < 0 ? start : i % n, depth = 0;
        if (next[root] >= 0 || (i >= 0 && i < n && has_parent[root]))
            continue;
        next[root] = index->first[root];
        for (stack[0] = root; depth >= 0;) {
            int tier = stack[depth];
            if (next[tier] == index->first[tier + 1]) {
                time[tier] = clock++;
                depth--;
                continue;
            }
            int below = bond_at(hierarchy, index->list[next[tier]++])->below;
            if (next[below] < 0) {
                next[below] = index->first[below];
                stack[++depth] = below;
            }
        }
    }
    return time;
}

static int count_closing(const Hierarchy *hierarchy, const int *time)
{
    int count = 0;
    for (int b = 0; b < LENGTH(hierarchy->bonds); b++)
        count += time[bond_at(hierarchy, b)->above] < time[bond_at(hierarchy, b)->below];
    return count;
}

static void reverse_bond(Hierarchy *hierarchy, Bond *bond)
{
    SWAP(int, bond->above, bond->below);
    hierarchy->reversed++;
}

/* The input's order of edges is tried first, since a loop is mostly written as it runs. */
static void break_cycles(Hierarchy *hierarchy, int start, Lane *lane)
{
    enum { OTHER_ORDERS = 16 };
    g_auto(BondIndex) index = bond_index_new(hierarchy);
    g_autofree int *best = finishing_times(hierarchy, &index, start);
    for (int i = 0; i < OTHER_ORDERS && count_closing(hierarchy, best) > 1; i++) {
        for (int t = 0; t < hierarchy->graph->vertex_count; t++)
            random_shuffle(&lane->random, index.list + index.first[t],
                           index.first[t + 1] - index.first[t]);
        g_autofree int *time = finishing_times(hierarchy, &index, start);
        if (count_closing(hierarchy, time) < count_closing(hierarchy, best))
            SWAP(int *, best, time);
    }
    for (int b = 0; b < LENGTH(hierarchy->bonds); b++)
        if (best[bond_at(hierarchy, b)->above] < best[bond_at(hierarchy, b)->below])
            reverse_bond(hierarchy, bond_at(hierarchy, b));
}

/* The first or the last level. */
typedef struct {
    int tier; /* or -1 */
    bool is_alone;
} Brink;

static Brink find_brink(const Request *request, const bool *is_kept, const int *tier,
                        RankKind shared)
{
    Brink brink = {-1, false};
    for (int r = 0; r < LENGTH(request->ranking->ranks); r++) {
        Rank rank = ITEMS(request->ranking->ranks, Rank)[r];
        if ((!is_kept || is_kept[r]) && rank.vertices->len &&
            (rank.kind == shared || rank.kind == shared + 1))
            brink =
                (Brink){tier[ITEMS(rank.vertices, int)[0]], brink.is_alone || rank.kind != shared};
    }
    return brink;
}

static void bind_to_brinks(Hierarchy *hierarchy, Brink top, Brink bottom)
{
    for (int t = 0; t < hierarchy->graph->vertex_count; t++) {
        if (hierarchy->tier[t] == t && top.tier >= 0 && t != top.tier)
            g_array_append_vals(hierarchy->bonds, &(Bond){top.tier, t, top.is_alone, 0}, 1);
        if (hierarchy->tier[t] == t && bottom.tier >= 0 && t != bottom.tier)
            g_array_append_vals(hierarchy->bonds, &(Bond){t, bottom.tier, bottom.is_alone, 0}, 1);
    }
}

Hierarchy hierarchy_new(const Request *request, const bool *is_kept, Lane *lane)
{
    const Graph *graph = request->graph;
    Hierarchy hierarchy = {graph,
                           tiers_of_ranks(request->ranking->ranks, is_kept, graph->vertex_count),
                           ARRAY_OF(Bond), 0};
    const int *tier = hierarchy.tier;
    Brink top = find_brink(request, is_kept, tier, RANK_MIN),
          bottom = find_brink(request, is_kept, tier, RANK_MAX);
    if (request_top(request) >= 0 && tier[request->root] != top.tier)
        top = (Brink){tier[request->root], true};
    bottom.tier = bottom.tier == top.tier ? -1 : bottom.tier;
    for (int e = 0; e < graph->edge_count; e++) {
        Edge flow = ITEMS(request->flows, Edge)[e];
        Bond bond = {tier[flow.source], tier[flow.target], request->ranking->span[e], 1};
        if (bond.above != bond.below && (bond.below == top.tier || bond.above == bottom.tier))
            reverse_bond(&hierarchy, &bond);
        g_array_append_val(hierarchy.bonds, bond);
    }
    int start = top.tier >= 0 || !graph->roots->len ? top.tier : tier[ITEMS(graph->roots, int)[0]];
    break_cycles(&hierarchy, start, lane);
    bind_to_brinks(&hierarchy, top, bottom);
    return hierarchy;
}

Hierarchy hierarchy_copy(const Hierarchy *hierarchy)
{
    Hierarchy copy = *hierarchy;
    copy.tier = g_memdup2(hierarchy->tier, (size_t)hierarchy->graph->vertex_count * sizeof(int));
    copy.bonds = g_array_copy(hierarchy->bonds);
    return copy;
}

void hierarchy_clear(Hierarchy *hierarchy)
{
    g_clear_pointer(&hierarchy->tier, g_free);
    g_clear_pointer(&hierarchy->bonds, g_array_unref);
}
