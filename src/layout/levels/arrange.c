/* The levels with the shortest edges are tried first. If edges must cross on those, other levels
 * come from completing the graph to one that is upward planar, if need be with few edges reversed.
 * Stated ranks yield last, and one by one. On the chosen levels, a mirror is looked for, and then
 * neighbours change places as long as the plan gains by it. */
#include "layout/levels/arrange.h"

#include "base/array.h"
#include "layout/levels/mirror.h"
#include "layout/levels/parity.h"
#include "layout/levels/uncross.h"
#include "layout/levels/upward.h"

#include <string.h>

/* Work at the default effort: for other levels, at most and once there are some; and for orders. */
static const double MOST_LEVELLING_WORK = 4e8, LEVELLING_WORK = 1.5e7, ORDERING_WORK = 2e7;

static void demand_clusters(Parity *parity, const Layering *layering)
{
    const GArray *regions = layering->graph->regions;
    for (const Region *region = ITEMS(regions, Region);
         region < ITEMS(regions, Region) + regions->len; region++) {
        const int *members = ITEMS(region->vertices, int);
        g_autofree bool *is_member = NEW_ARRAY(bool, layering->item_count);
        g_autofree int *first = ints_filled(layering->level_count, -1);
        for (int i = 0; i < LENGTH(region->vertices); i++)
            is_member[members[i]] = true;
        for (int i = 0; i < LENGTH(region->vertices); i++) {
            int level = layering->level[members[i]];
            for (int place = layering->start[level];
                 first[level] >= 0 && place < layering->start[level + 1]; place++)
                if (is_vertex_item(layering, layering->order[place]) &&
                    !is_member[layering->order[place]])
                    parity_demand_same_side(parity, layering->order[place], first[level],
                                            members[i]);
            first[level] = first[level] < 0 ? members[i] : first[level];
        }
    }
}

static void demand_edge_order(Parity *parity, const Layering *layering, EdgeOrder order)
{
    if (!edge_span(layering, order.first) || !edge_span(layering, order.second))
        return;
    int left = item_after(layering, order.first, order.vertex),
        right = item_after(layering, order.second, order.vertex);
    if (layering->level[left] == layering->level[right])
        parity_demand_order(parity, left, right);
}

/* The children of a tree have an order of their own, and a series mostly shows trees. */
static void demand_order_of_children(Parity *parity, const Layering *layering,
                                     const Ranking *ranking)
{
    const Graph *graph = layering->graph;
    for (int v = 0; v < graph->vertex_count; v++) {
        for (int i = graph->first[v], previous = -1; i < graph->first[v + 1]; i++) {
            int edge = graph->incident[i];
            if (edge_downwards(layering, edge).source != v || ranking->is_loose[edge])
                continue;
            if (previous >= 0 && !ranking->side[edge] && !ranking->side[previous])
                demand_edge_order(parity, layering, (EdgeOrder){v, previous, edge});
            previous = edge;
        }
    }
}

/* A wish that contradicts an earlier one is passed over. */
static void demand_wishes(Parity *parity, const Layering *layering, const Request *request)
{
    const Ranking *ranking = request->ranking;
    for (int i = 0; i < LENGTH(ranking->orders); i++)
        demand_edge_order(parity, layering, ITEMS(ranking->orders, EdgeOrder)[i]);
    for (int e = 0; e < layering->graph->edge_count; e++) {
        Edge ends = layering->graph->edges[e];
        if (ranking->side[e] && !edge_span(layering, e))
            parity_demand_order(parity, ranking->side[e] > 0 ? ends.source : ends.target,
                                ranking->side[e] > 0 ? ends.target : ends.source);
    }
    if (is_rooted_forest(request) || layering->graph->edge_episodes)
        demand_order_of_children(parity, layering, ranking);
    demand_clusters(parity, layering);
}

/* Gives the layering an order without crossings. The wishes may rule out each one, in a way that
 * shows only then. */
static Parity *find_order(Layering *layering, const Request *request, Lane *lane)
{
    enum { TRIES = 4 };
    for (int heeds_wishes = 1; heeds_wishes >= 0; heeds_wishes--) {
        g_autoptr(Parity) parity = parity_new(layering, lane);
        if (!parity)
            return NULL;
        if (heeds_wishes)
            demand_wishes(parity, layering, request);
        for (int i = 0; i < TRIES; i++) {
            if (parity_order(parity, -1, -1))
                return g_steal_pointer(&parity);
            layering_shuffle(layering, &lane->random);
        }
    }
    return NULL;
}

/* A large tree that simply hangs down is in order as it comes, and has no time to lose. */
static bool has_final_order(const Layering *layering, const Request *request)
{
    enum { SMALL_TREE = 60 };
    const Graph *graph = layering->graph;
    if (!is_rooted_forest(request) || graph->vertex_count <= SMALL_TREE ||
        request->ranking->orders->len)
        return false;
    for (int v = 0; v < graph->vertex_count; v++) {
        int parent = cactus_parent(request->cactus, v);
        if (parent >= 0 ? layering->level[parent] >= layering->level[v] : layering->level[v] > 0)
            return false;
    }
    return true;
}

/* A vertex that has a choice looks best halfway, but a tree hangs from its root. */
static LevelPlan plan_on_levels(const Request *request, const Hierarchy *hierarchy, Lane *lane)
{
    static const double sags[] = {0, 0.5, 1}, middle_bonus = 0.05; /* per vertex */
    size_t bytes = (size_t)request->graph->vertex_count * sizeof(int);
    LevelPlan best = {.cost = INFINITY};
    g_autofree int *earlier = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(sags) && !(best.layering && is_rooted_forest(request));
         i++) {
        g_autofree int *level = hierarchy_levels(hierarchy, sags[i], lane);
        if (earlier && memcmp(earlier, level, bytes) == 0)
            continue;
        g_autoptr(Layering) layering = layering_new(request->graph, level);
        bool is_ordered = layering && has_final_order(layering, request);
        g_autoptr(Parity) parity =
            layering && !is_ordered ? find_order(layering, request, lane) : NULL;
        SWAP(int *, earlier, level);
        if (!parity && !is_ordered)
            continue;
        g_auto(LevelPlan) plan = level_plan_new(request, g_steal_pointer(&layering));
        level_plan_place(&plan, request, lane);
        plan.cost -= i == 1 ? middle_bonus * request->graph->vertex_count : 0;
        if (plan.cost < best.cost)
            SWAP(LevelPlan, best, plan);
    }
    return best;
}

/* Of the bonds from `first` on, those are dropped that hold levels apart for nothing. */
static void drop_idle_bonds(const Request *request, Hierarchy *hierarchy, int first,
                            LevelPlan *plan, Lane *lane)
{
    int64_t end = lane->work + work_at_effort(&request->settings, LEVELLING_WORK);
    for (int b = LENGTH(hierarchy->bonds) - 1; b >= first && lane_is_before(lane, end); b--) {
        Bond bond = *bond_at(hierarchy, b);
        if (bond.above == bond.below ||
            plan->layering->level[bond.below] - plan->layering->level[bond.above] > bond.span)
            continue;
        bond_at(hierarchy, b)->below = bond.above;
        g_auto(LevelPlan) other = plan_on_levels(request, hierarchy, lane);
        if (other.layering && other.cost <= plan->cost)
            SWAP(LevelPlan, *plan, other);
        else
            *bond_at(hierarchy, b) = bond;
    }
}

/* `reversed` receives how many edges lead back. */
static LevelPlan plan_with_ranks(const Request *request, const bool *is_kept, double share,
                                 int *reversed, Lane *lane)
{
    /* In the first tries no edge gives way, which ends a poor one sooner. */
    enum { STRICT_TRIES = 4, MOST_TRIES = 300 };
    g_auto(Hierarchy) hierarchy = hierarchy_new(request, is_kept, lane);
    LevelPlan best = plan_on_levels(request, &hierarchy, lane);
    *reversed = hierarchy.reversed;
    if (best.layering || !graph_is_planar(request->graph))
        return best;
    g_autofree int *level = hierarchy_levels(&hierarchy, 0, lane);
    int64_t start = lane->work;
    lane->work_limit = start + work_at_effort(&request->settings, share * MOST_LEVELLING_WORK);
    for (int i = 0; i < MOST_TRIES && !lane_is_spent(lane); i++) {
        int most_reversals = best.layering      ? MAX(0, *reversed - hierarchy.reversed - i % 2)
                             : i < STRICT_TRIES ? 0
                                                : request->graph->edge_count;
        g_auto(Hierarchy) upward = hierarchy_copy(&hierarchy);
        if (!make_upward(&upward, level, most_reversals, lane))
            continue;
        g_auto(LevelPlan) plan = plan_on_levels(request, &upward, lane);
        if (!plan.layering)
            continue;
        drop_idle_bonds(request, &upward, LENGTH(hierarchy.bonds), &plan, lane);
        if (!best.layering || upward.reversed < *reversed || plan.cost < best.cost) {
            SWAP(LevelPlan, best, plan);
            *reversed = upward.reversed;
        }
        if (*reversed == hierarchy.reversed)
            lane->work_limit =
                MIN(lane->work_limit, start + work_at_effort(&request->settings, LEVELLING_WORK));
    }
    return best;
}

static LevelPlan plan_with_most_ranks(const Request *request, Lane *lane)
{
    enum { MOST_RANKS_TRIED = 30 };
    static const double share_for_each = 0.03;
    int count = LENGTH(request->ranking->ranks), reversed;
    LevelPlan best = plan_with_ranks(request, NULL, 1, &reversed, lane);
    if (best.layering || count == 0)
        return best;
    g_autofree bool *is_kept = NEW_ARRAY(bool, count);
    best = plan_with_ranks(request, is_kept, 1, &reversed, lane);
    for (int r = 0; best.layering && count > 1 && r < MIN(count, MOST_RANKS_TRIED); r++) {
        is_kept[r] = true;
        g_auto(LevelPlan) plan = plan_with_ranks(request, is_kept, share_for_each, &reversed, lane);
        is_kept[r] = plan.layering != NULL;
        if (is_kept[r])
            SWAP(LevelPlan, best, plan);
    }
    return best;
}

/* The order is mirrored from then on. NULL if none is found. */
static Parity *find_mirrored_order(Layering *layering, const Request *request, Lane *lane)
{
    enum { GUESSES = 30 };
    g_autofree uint64_t *colour = mirror_colours(layering, lane);
    for (int e = 0; e < layering->graph->edge_count; e++)
        if (request->ranking->side[e])
            return NULL;
    for (int i = 0; colour && i < GUESSES && !lane_is_spent(lane); i++) {
        g_autofree int *image = guess_mirror(layering, colour, lane);
        g_autoptr(Parity) parity = image ? parity_new(layering, lane) : NULL;
        if (!parity)
            continue;
        demand_wishes(parity, layering, request);
        if (parity_demand_mirror(parity, image) && parity_order(parity, -1, -1)) {
            layering->image = g_steal_pointer(&image);
            return g_steal_pointer(&parity);
        }
    }
    return NULL;
}

/* Two items of a level change places, mostly neighbours, with all that must follow them. */
static void improve_order(LevelPlan *plan, Parity *parity, const Request *request, Lane *lane)
{
    enum { TRIES_PER_ITEM = 4 };
    static const double neighbour_share = 0.6, least_gain = 1e-3;
    Layering *layering = plan->layering;
    g_autofree int *best = layering_copy_order(layering);
    level_plan_finish(plan, request, lane);
    double least = plan->cost;
    for (int idle = 0; idle < TRIES_PER_ITEM * layering->item_count && !lane_is_spent(lane);
         idle++) {
        int place = random_below(&lane->random, layering->item_count),
            before = place - layering->start[layering->level[layering->order[place]]];
        if (before == 0)
            continue;
        int step = random_unit(&lane->random) < neighbour_share
                       ? 1
                       : 1 + random_below(&lane->random, before);
        if (!parity_order(parity, layering->order[place], layering->order[place - step]))
            continue;
        level_plan_place(plan, request, lane);
        if (plan->cost < least - least_gain || isinf(least)) {
            idle = isinf(least) ? idle : 0;
            least = plan->cost;
            g_free(best);
            best = layering_copy_order(layering);
        }
        layering_set_order(layering, best);
    }
}

/* The levels with the shortest edges stay, and ranks yield only all together. */
static LevelPlan plan_with_crossings(const Request *request, int attempt, Lane *lane)
{
    static const double middle = 0.5, work = 6e7;
    g_autofree bool *none_kept = NEW_ARRAY(bool, LENGTH(request->ranking->ranks));
    for (int keeps_ranks = 1; keeps_ranks >= !request->ranking->ranks->len; keeps_ranks--) {
        g_auto(Hierarchy) hierarchy = hierarchy_new(request, keeps_ranks ? NULL : none_kept, lane);
        g_autofree int *level = hierarchy_levels(&hierarchy, middle, lane);
        Layering *layering = layering_new(request->graph, level);
        if (!layering)
            break;
        LevelPlan plan = level_plan_new(request, layering);
        lane->work_limit = lane->work + work_at_effort(&request->settings, work);
        plan_with_few_crossings(&plan, request, attempt == 0, lane);
        if (isfinite(plan.cost))
            return plan;
        level_plan_clear(&plan);
    }
    return (LevelPlan){.cost = INFINITY};
}

static LevelPlan plan_without_crossings(const Request *request, int attempt, Lane *lane)
{
    lane->work_limit = INT64_MAX;
    LevelPlan plan = plan_with_most_ranks(request, lane);
    if (!plan.layering)
        return plan;
    if (has_final_order(plan.layering, request)) {
        level_plan_finish(&plan, request, lane);
        return plan;
    }
    lane->work_limit = lane->work + work_at_effort(&request->settings, ORDERING_WORK);
    g_autoptr(Parity) parity =
        attempt == 0 ? find_mirrored_order(plan.layering, request, lane) : NULL;
    if (attempt > 0)
        layering_shuffle(plan.layering, &lane->random);
    if (!parity)
        parity = find_order(plan.layering, request, lane);
    if (parity)
        improve_order(&plan, parity, request, lane);
    level_plan_finish(&plan, request, lane);
    if (!parity || !isfinite(plan.cost))
        level_plan_clear(&plan);
    return plan;
}

static bool has_more_edges_back(const Request *request, const Layering *first,
                                const Layering *second)
{
    int more = 0;
    for (const Edge *flow = ITEMS(request->flows, Edge);
         flow < ITEMS(request->flows, Edge) + request->flows->len; flow++)
        more += (first->level[flow->source] > first->level[flow->target]) -
                (second->level[flow->source] > second->level[flow->target]);
    return more > 0;
}

/* Where lengths may be inexact, a crossing is still the last thing to allow. */
LevelPlan arrange_in_levels(const Request *request, int attempt, Lane *lane)
{
    if (!may_cross(request))
        return plan_without_crossings(request, attempt, lane);
    LevelPlan plan = plan_with_crossings(request, attempt, lane);
    if (!may_be_inexact(request))
        return plan;
    g_auto(LevelPlan) plane = plan_without_crossings(request, attempt, lane);
    if (plane.layering &&
        (!plan.layering || !has_more_edges_back(request, plane.layering, plan.layering)))
        SWAP(LevelPlan, plan, plane);
    return plan;
}
