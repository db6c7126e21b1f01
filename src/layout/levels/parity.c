/* For each two items of a level, one lies left of the other. Two leaps do not cross exactly if
 * their upper ends lie as their lower ends do. So the pairs fall into classes that are decided
 * together, and a class that holds a pair both ways proves that edges must cross (Randerath and
 * others, 2001). The classes are decided one by one, each with all that follows because an order is
 * transitive. */
#include "layout/levels/parity.h"

#include "base/array.h"

#include <string.h>

/* A claim says that one item lies left of another. Claim 2p is about pair p in the first order of
 * the layering, and claim 2p + 1 is its opposite. Claim 0 is simply true. */
struct Parity {
    Layering *layering;
    Lane *lane;
    int *rank, *first_pair; /* per item: its first place on its level; per level */
    int *items;             /* in that first order */
    int pair_count;
    Edge *pairs;
    int *equal;    /* per pair: a claim that holds just if its first claim does, towards a leader */
    int *next;     /* per pair: in a ring of its class */
    int8_t *truth; /* per pair, of its first claim: 1, -1, or 0 while it is open */
    GArray *trail; /* of int: the pairs that were decided */
};

static int claim_of(const Parity *parity, int left, int right)
{
    int low = MIN(parity->rank[left], parity->rank[right]),
        high = MAX(parity->rank[left], parity->rank[right]);
    int pair = parity->first_pair[parity->layering->level[left]] + high * (high - 1) / 2 + low;
    return 2 * pair + (parity->rank[left] == high);
}

static int leader_of(Parity *parity, int claim)
{
    int *equal = parity->equal;
    while (equal[claim / 2] / 2 != claim / 2) {
        int above = equal[claim / 2];
        equal[claim / 2] = equal[above / 2] ^ (above & 1);
        claim = equal[claim / 2] ^ (claim & 1);
    }
    return claim;
}

static bool equate(Parity *parity, int first, int second)
{
    int a = leader_of(parity, first), b = leader_of(parity, second);
    parity->lane->work += 8;
    if (a / 2 == b / 2)
        return a == b;
    parity->equal[MAX(a, b) / 2] = MIN(a, b) ^ (MAX(a, b) & 1);
    SWAP(int, parity->next[a / 2], parity->next[b / 2]);
    return true;
}

bool parity_demand_order(Parity *parity, int left, int right)
{
    return equate(parity, claim_of(parity, left, right), 0);
}

bool parity_demand_same_side(Parity *parity, int item, int first, int second)
{
    return equate(parity, claim_of(parity, item, first), claim_of(parity, item, second));
}

bool parity_demand_mirror(Parity *parity, const int *image)
{
    for (int p = 1; p < parity->pair_count; p++)
        if (!equate(
                parity, 2 * p,
                claim_of(parity, image[parity->pairs[p].target], image[parity->pairs[p].source])))
            return false;
    return true;
}

static bool forbid_crossings_below(Parity *parity, int level)
{
    const Layering *layering = parity->layering;
    g_autoptr(GArray) leaps = ARRAY_OF(int);
    for (int place = layering->start[level]; place < layering->start[level + 1]; place++) {
        int item = layering->order[place];
        for (int i = layering->first_at[item]; i < layering->first_at[item + 1]; i++)
            if (layering->leaps[layering->leaps_at[i]].source == item)
                g_array_append_val(leaps, layering->leaps_at[i]);
    }
    for (const int *own = ITEMS(leaps, int); own < ITEMS(leaps, int) + leaps->len; own++) {
        for (const int *other = ITEMS(leaps, int); other < own; other++) {
            Edge a = layering->leaps[*own], b = layering->leaps[*other];
            if (a.source != b.source && a.target != b.target &&
                graph_edges_coexist(layering->graph, layering->leap_edge[*own],
                                    layering->leap_edge[*other]) &&
                !equate(parity, claim_of(parity, a.source, b.source),
                        claim_of(parity, a.target, b.target)))
                return false;
        }
    }
    return true;
}

/* Nothing lies between the ends of an edge along a level. */
static bool clear_level_edge(Parity *parity, Edge ends)
{
    const Layering *layering = parity->layering;
    int level = layering->level[ends.source];
    for (const int *item = layering->order + layering->start[level];
         item < layering->order + layering->start[level + 1]; item++)
        if (*item != ends.source && *item != ends.target &&
            !parity_demand_same_side(parity, *item, ends.source, ends.target))
            return false;
    return true;
}

static void list_pairs(Parity *parity)
{
    const Layering *layering = parity->layering;
    for (int l = 0, pair = 1; l < layering->level_count; l++) {
        const int *items = parity->items + layering->start[l];
        parity->first_pair[l] = pair;
        for (int high = 0; high < level_width(layering, l); high++) {
            parity->rank[items[high]] = high;
            for (int low = 0; low < high; low++, pair++) {
                parity->pairs[pair] = (Edge){items[low], items[high]};
                parity->equal[pair] = 2 * pair;
                parity->next[pair] = pair;
            }
        }
    }
}

Parity *parity_new(Layering *layering, Lane *lane)
{
    /* Deciding takes this many steps at most: each pair, with each third item. */
    static const double most_steps = 1.5e9;
    double steps = 0, pairs = 1;
    for (int l = 0; l < layering->level_count; l++) {
        double width = level_width(layering, l);
        pairs += width * (width - 1) / 2;
        steps += width * width * width / 2;
    }
    if (steps > most_steps)
        return NULL;
    int count = (int)pairs;
    g_autoptr(Parity) parity = g_new0(Parity, 1);
    *parity = (Parity){layering,
                       lane,
                       NEW_ARRAY(int, layering->item_count),
                       NEW_ARRAY(int, layering->level_count),
                       layering_copy_order(layering),
                       count,
                       NEW_ARRAY(Edge, count),
                       NEW_ARRAY(int, count),
                       NEW_ARRAY(int, count),
                       NEW_ARRAY(int8_t, count),
                       ARRAY_OF(int)};
    list_pairs(parity);
    lane->work += 4 * (int64_t)count + 60 * (int64_t)layering->item_count;
    for (int l = 0; l < layering->level_count; l++)
        if (!forbid_crossings_below(parity, l))
            return NULL;
    for (int e = 0; e < layering->graph->edge_count; e++)
        if (edge_span(layering, e) == 0 && !clear_level_edge(parity, layering->graph->edges[e]))
            return NULL;
    return g_steal_pointer(&parity);
}

void parity_free(Parity *parity)
{
    if (!parity)
        return;
    void *arrays[] = {parity->rank,  parity->first_pair, parity->items, parity->pairs,
                      parity->equal, parity->next,       parity->truth};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
    g_array_unref(parity->trail);
    g_free(parity);
}

static int truth_of(const Parity *parity, int claim)
{
    return claim & 1 ? -parity->truth[claim / 2] : parity->truth[claim / 2];
}

/* With its whole class. */
static bool accept(Parity *parity, int claim)
{
    if (truth_of(parity, claim))
        return truth_of(parity, claim) > 0;
    int leader = leader_of(parity, claim), pair = claim / 2;
    do {
        parity->truth[pair] = leader_of(parity, 2 * pair) == leader ? 1 : -1;
        g_array_append_val(parity->trail, pair);
        pair = parity->next[pair];
    } while (pair != claim / 2);
    return true;
}

static bool draw_conclusions(Parity *parity, int pair)
{
    const Layering *layering = parity->layering;
    Edge ends = parity->pairs[pair];
    int left = parity->truth[pair] > 0 ? ends.source : ends.target,
        right = ends.source ^ ends.target ^ left;
    int level = layering->level[left];
    parity->lane->work += 6 * level_width(layering, level);
    for (const int *item = parity->items + layering->start[level];
         item < parity->items + layering->start[level + 1]; item++) {
        if (*item == left || *item == right)
            continue;
        int before_left = claim_of(parity, *item, left),
            before_right = claim_of(parity, *item, right);
        if ((truth_of(parity, before_left) > 0 && !accept(parity, before_right)) ||
            (truth_of(parity, before_right) < 0 && !accept(parity, before_left ^ 1)))
            return false;
    }
    return true;
}

/* False, with no change, if that leads to a contradiction. */
static bool decide(Parity *parity, int claim)
{
    int mark = LENGTH(parity->trail);
    bool holds = accept(parity, claim);
    for (int i = mark; holds && i < LENGTH(parity->trail); i++)
        holds = ITEMS(parity->trail, int)[i] == 0 ||
                draw_conclusions(parity, ITEMS(parity->trail, int)[i]);
    for (int i = mark; !holds && i < LENGTH(parity->trail); i++)
        parity->truth[ITEMS(parity->trail, int)[i]] = 0;
    if (!holds)
        g_array_set_size(parity->trail, (guint)mark);
    return holds;
}

bool parity_order(Parity *parity, int left, int right)
{
    Layering *layering = parity->layering;
    memset(parity->truth, 0, (size_t)parity->pair_count);
    g_array_set_size(parity->trail, 0);
    if (!decide(parity, 0) || (left >= 0 && !decide(parity, claim_of(parity, left, right))))
        return false;
    g_autofree double *key = NEW_ARRAY(double, layering->item_count);
    for (int high = 0; high < layering->item_count; high++) {
        int item = layering->order[high];
        for (int low = layering->start[layering->level[item]]; low < high; low++) {
            int claim = claim_of(parity, layering->order[low], item);
            if (!decide(parity, claim) && !decide(parity, claim ^ 1))
                return false;
            key[truth_of(parity, claim) > 0 ? item : layering->order[low]]++;
        }
        if (is_cancelled(parity->lane->cancelled))
            return false;
    }
    layering_sort(layering, key);
    return true;
}
