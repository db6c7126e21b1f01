#include "layout/ranking.h"

#include "base/sets.h"
#include "base/sort.h"

int *tiers_of_ranks(const GArray *ranks, const bool *is_kept, int vertex_count)
{
    int *tier = sets_new(vertex_count), first = -1, last = -1;
    for (int r = 0; r < LENGTH(ranks); r++) {
        Rank rank = ITEMS(ranks, Rank)[r];
        if (is_kept && !is_kept[r])
            continue;
        int own = -1, *leader = rank.kind == RANK_SAME ? &own
                                : rank.kind < RANK_MAX ? &first
                                                       : &last;
        for (int i = 0; i < LENGTH(rank.vertices); i++) {
            *leader = *leader < 0 ? ITEMS(rank.vertices, int)[i] : *leader;
            sets_unite(tier, *leader, ITEMS(rank.vertices, int)[i]);
        }
    }
    for (int v = 0; v < vertex_count; v++)
        tier[v] = sets_leader(tier, v);
    return tier;
}

/* Of parallel edges, the most demanding counts. Port 2e is at the source of edge e. */
static void take_leads(Ranking *ranking, const Graph *graph, Port *ports)
{
    const GArray *leads = graph->stated_ranks.leads;
    g_autofree bool *is_met = NEW_ARRAY(bool, graph->edge_count);
    for (const Lead *lead = ITEMS(leads, Lead); lead < ITEMS(leads, Lead) + leads->len; lead++) {
        int e = graph_edge_between(graph, lead->source, lead->target);
        if (e < 0)
            continue;
        ranking->span[e] = is_met[e] ? MAX(ranking->span[e], lead->span) : lead->span;
        ranking->is_loose[e] = lead->is_loose && (!is_met[e] || ranking->is_loose[e]);
        for (int end = 0; end < 2 && !is_met[e]; end++)
            ports[2 * e + (end ^ (graph->edges[e].source != lead->source))] = lead->ports[end];
        is_met[e] = true;
    }
}

/* For the edges that leave the vertex (end 0), or that arrive (end 1). */
static void order_edges_at(Ranking *ranking, const Graph *graph, const Port *ports, int vertex,
                           int end, bool keeps_input_order)
{
    static const float key_steps = 1e6F;
    g_autofree Keyed *edges = NEW_ARRAY(Keyed, graph_degree(graph, vertex));
    int count = 0, all = 0;
    for (int i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        int e = graph->incident[i];
        if ((graph->edges[e].target == vertex) != end || ranking->is_loose[e])
            continue;
        all++;
        if (keeps_input_order || ports[2 * e + end].is_stated)
            edges[count++] = (Keyed){(uint64_t)((ports[2 * e + end].lean + 1) * key_steps), e};
    }
    sort_keyed(edges, count);
    for (int i = 0; i < count; i++) {
        Port port = ports[2 * edges[i].index + end];
        int side = (port.lean > 0) - (port.lean < 0);
        if (port.is_compass || (all == 1 && end == 0))
            ranking->side[edges[i].index] =
                (int8_t)(ranking->side[edges[i].index] + (end ? -side : side));
        if (i > 0 && (keeps_input_order || edges[i].key != edges[i - 1].key))
            g_array_append_vals(ranking->orders,
                                &(EdgeOrder){vertex, edges[i - 1].index, edges[i].index}, 1);
    }
}

static void take_orders(Ranking *ranking, const Graph *graph, const Port *ports)
{
    for (int end = 0; end < 2; end++) {
        const GArray *ordered = graph->stated_ranks.ordered[end];
        g_autofree bool *is_ordered = NEW_ARRAY(bool, graph->vertex_count);
        for (int i = 0; i < LENGTH(ordered); i++)
            is_ordered[ITEMS(ordered, int)[i]] = true;
        for (int v = 0; v < graph->vertex_count; v++)
            order_edges_at(ranking, graph, ports, v, end, is_ordered[v]);
    }
}

Ranking *ranking_new(const Graph *graph, const GArray *more_ranks)
{
    const StatedRanks *stated = &graph->stated_ranks;
    int m = graph->edge_count;
    Ranking *ranking = g_new0(Ranking, 1);
    *ranking = (Ranking){
        rank_list_new(),     NULL, ints_filled(m, 1), NEW_ARRAY(bool, m), NEW_ARRAY(int8_t, m),
        ARRAY_OF(EdgeOrder), false};
    const GArray *lists[] = {more_ranks, stated->ranks};
    for (size_t k = 0; k < G_N_ELEMENTS(lists); k++) {
        for (int i = 0; i < LENGTH(lists[k]); i++) {
            Rank rank = ITEMS(lists[k], Rank)[i];
            g_array_ref(rank.vertices);
            g_array_append_val(ranking->ranks, rank);
        }
    }
    ranking->tier = tiers_of_ranks(ranking->ranks, NULL, graph->vertex_count);
    if (stated->leads->len || stated->ordered[0]->len || stated->ordered[1]->len) {
        g_autofree Port *ports = NEW_ARRAY(Port, 2 * m);
        take_leads(ranking, graph, ports);
        take_orders(ranking, graph, ports);
    }
    ranking->says_more = ranking->ranks->len || ranking->orders->len;
    for (int e = 0; e < m; e++) {
        ranking->side[e] = (int8_t)CLAMP(ranking->side[e], -1, 1);
        ranking->says_more |= ranking->span[e] != 1 || ranking->is_loose[e] || ranking->side[e];
    }
    return ranking;
}

void ranking_free(Ranking *ranking)
{
    g_array_unref(ranking->ranks);
    g_array_unref(ranking->orders);
    g_free(ranking->tier);
    g_free(ranking->span);
    g_free(ranking->is_loose);
    g_free(ranking->side);
    g_free(ranking);
}
