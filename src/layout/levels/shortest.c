/* The levels with the shortest edges are the dual of a flow of least cost. A tier whose bonds pull
 * it down more than up has that much to send, along taut bonds, to tiers that are pulled up. Where
 * it reaches none, all that it reaches can sink together, which shortens the edges. */
#include "layout/levels/hierarchy.h"

#include "base/sets.h"

typedef struct {
    const Hierarchy *hierarchy;
    BondIndex index;
    int *level, *pull, *entry, *visit, *queue; /* per tier */
    int *flow;                                 /* per bond */
    int visits;
    Lane *lane;
} Leveller;

static int slack_of(const Leveller *own, const Bond *bond)
{
    return own->level[bond->below] - own->level[bond->above] - bond->span;
}

/* The least levels at which no bond is too short, and those with flow are taut. */
static void raise_all(Leveller *own)
{
    int n = own->hierarchy->graph->vertex_count;
    g_autofree bool *is_settled = NEW_ARRAY(bool, n);
    for (int t = 0; t < n; t++) {
        own->level[t] = 0;
        own->queue[t] = t;
    }
    for (int next = 0, waiting = n; waiting > 0; next = (next + 1) % n, waiting--) {
        int tier = own->queue[next];
        is_settled[tier] = true;
        for (int i = own->index.first[tier]; i < own->index.first[tier + 1]; i++) {
            const Bond *bond = bond_at(own->hierarchy, own->index.list[i]);
            int other = bond->above ^ bond->below ^ tier,
                lack = bond->above == tier             ? -slack_of(own, bond)
                       : own->flow[own->index.list[i]] ? slack_of(own, bond)
                                                       : 0;
            own->lane->work += 4;
            if (other == tier || lack <= 0)
                continue;
            own->level[other] += lack;
            if (is_settled[other])
                own->queue[(next + waiting++) % n] = other;
            is_settled[other] = false;
        }
    }
}

static void send_to(Leveller *own, int start, int goal)
{
    own->pull[start]--;
    own->pull[goal]++;
    for (int tier = goal; tier != start;) {
        const Bond *bond = bond_at(own->hierarchy, own->entry[tier]);
        own->flow[own->entry[tier]] += bond->below == tier ? 1 : -1;
        tier ^= bond->above ^ bond->below;
    }
}

static void sink_reached(Leveller *own, int count)
{
    int least = G_MAXINT;
    for (const int *tier = own->queue; tier < own->queue + count; tier++) {
        for (int i = own->index.first[*tier]; i < own->index.first[*tier + 1]; i++) {
            const Bond *bond = bond_at(own->hierarchy, own->index.list[i]);
            if (own->visit[bond->below] != own->visits)
                least = MIN(least, slack_of(own, bond));
        }
    }
    for (int i = 0; i < count; i++)
        own->level[own->queue[i]] += least;
}

static void send_or_sink(Leveller *own, int start)
{
    int count = 1;
    own->queue[0] = start;
    own->visit[start] = ++own->visits;
    for (int next = 0; next < count; next++) {
        int tier = own->queue[next];
        if (own->pull[tier] < 0) {
            send_to(own, start, tier);
            return;
        }
        for (int i = own->index.first[tier]; i < own->index.first[tier + 1]; i++) {
            int b = own->index.list[i];
            const Bond *bond = bond_at(own->hierarchy, b);
            int other = bond->above ^ bond->below ^ tier;
            own->lane->work += 4;
            if (own->visit[other] == own->visits ||
                (bond->above == tier ? slack_of(own, bond) > 0 : own->flow[b] == 0))
                continue;
            own->visit[other] = own->visits;
            own->entry[other] = b;
            own->queue[count++] = other;
        }
    }
    sink_reached(own, count);
}

static int *highest_levels(const Hierarchy *hierarchy, Lane *lane)
{
    int n = hierarchy->graph->vertex_count, *level = NEW_ARRAY(int, n);
    g_autofree int *pull = NEW_ARRAY(int, n), *entry = NEW_ARRAY(int, n),
                   *visit = NEW_ARRAY(int, n), *queue = NEW_ARRAY(int, n),
                   *flow = NEW_ARRAY(int, LENGTH(hierarchy->bonds));
    g_auto(BondIndex) index = bond_index_new(hierarchy);
    Leveller own = {hierarchy, index, level, pull, entry, visit, queue, flow, 0, lane};
    for (int b = 0; b < LENGTH(hierarchy->bonds); b++) {
        pull[bond_at(hierarchy, b)->above] += bond_at(hierarchy, b)->weight;
        pull[bond_at(hierarchy, b)->below] -= bond_at(hierarchy, b)->weight;
    }
    raise_all(&own);
    for (int t = 0; t < n; t++)
        while (pull[t] > 0)
            send_or_sink(&own, t);
    raise_all(&own);
    for (int v = 0; v < n; v++)
        level[v] = level[hierarchy->tier[v]];
    return level;
}

int *hierarchy_levels(const Hierarchy *hierarchy, double sag, Lane *lane)
{
    int n = hierarchy->graph->vertex_count, *level = highest_levels(hierarchy, lane);
    if (sag == 0)
        return level;
    g_auto(Hierarchy) inverted = hierarchy_copy(hierarchy);
    for (int b = 0; b < LENGTH(inverted.bonds); b++)
        SWAP(int, bond_at(&inverted, b)->above, bond_at(&inverted, b)->below);
    g_autofree int *height = highest_levels(&inverted, lane);
    /* Each component stays as high as it can. */
    g_autofree int *part = sets_new(n), *least_slack = ints_filled(n, G_MAXINT);
    for (int b = 0; b < LENGTH(inverted.bonds); b++)
        sets_unite(part, bond_at(&inverted, b)->above, bond_at(&inverted, b)->below);
    for (int v = 0; v < n; v++) {
        int *least = &least_slack[sets_leader(part, hierarchy->tier[v])];
        *least = MIN(*least, -height[v] - level[v]);
    }
    for (int v = 0; v < n; v++)
        level[v] += (int)(sag * (-height[v] - level[v] -
                                 least_slack[sets_leader(part, hierarchy->tier[v])]));
    return level;
}
