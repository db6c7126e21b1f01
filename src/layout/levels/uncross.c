/* Sweeps up and down sort each level by the mean place of its neighbours on the last, and then swap
 * neighbours while that helps (Sugiyama, Tagawa and Toda). Straight edges cannot follow every
 * order, so several starts are made, and each is judged by its plan. */
#include "layout/levels/uncross.h"

#include "base/array.h"
#include "layout/levels/mirror.h"

/* Beside the cost of a plan. A mirror is worth this share of the crossings. */
static const double CROSSING_WEIGHT = 4, MIRROR_BONUS = 0.3;
/* In crossings: a stated order that is broken, or a vertex between the ends of a level edge. */
enum { BREACH_WEIGHT = 1000 };

/* Among the leaps of two items, if the first lies on the left. */
static int count_between(const Layering *layering, int left, int right, Lane *lane)
{
    int count = 0;
    for (int i = layering->first_at[left]; i < layering->first_at[left + 1]; i++) {
        for (int k = layering->first_at[right]; k < layering->first_at[right + 1]; k++) {
            int a = leap_end(layering, i, left), b = leap_end(layering, k, right);
            count +=
                layering->level[a] == layering->level[b] && layering->place[a] > layering->place[b];
            lane->work += 4;
        }
    }
    return count;
}

static void swap_neighbours(Layering *layering, Lane *lane)
{
    for (bool has_gained = true; has_gained && !is_cancelled(lane->cancelled);) {
        has_gained = false;
        for (int *item = layering->order; item + 1 < layering->order + layering->item_count;
             item++) {
            if (layering->level[item[0]] != layering->level[item[1]] ||
                count_between(layering, item[1], item[0], lane) >=
                    count_between(layering, item[0], item[1], lane))
                continue;
            SWAP(int, layering->place[item[0]], layering->place[item[1]]);
            SWAP(int, item[0], item[1]);
            has_gained = true;
        }
    }
}

/* Per item: from -1 to 1 along its level. */
static double *spread_keys(const Layering *layering)
{
    double *key = NEW_ARRAY(double, layering->item_count);
    for (int item = 0; item < layering->item_count; item++) {
        int level = layering->level[item];
        key[item] = (2.0 * (layering->place[item] - layering->start[level]) + 1) /
                        level_width(layering, level) -
                    1;
    }
    return key;
}

static void sweep(Layering *layering, bool downwards, Lane *lane)
{
    g_autofree double *key = spread_keys(layering);
    for (int i = 0; i < layering->item_count; i++) {
        int item = layering->order[downwards ? i : layering->item_count - 1 - i], count = 0;
        double sum = 0;
        for (int slot = layering->first_at[item]; slot < layering->first_at[item + 1]; slot++) {
            int other = leap_end(layering, slot, item);
            count += (layering->level[other] < layering->level[item]) == downwards;
            sum += (layering->level[other] < layering->level[item]) == downwards ? key[other] : 0;
        }
        key[item] = count ? sum / count : key[item];
    }
    layering_sort(layering, key);
    lane->work += 100 * layering->item_count;
    swap_neighbours(layering, lane);
}

/* False if two items of a level would have to be on the axis. */
static bool mirror_order(Layering *layering, const int *image)
{
    g_autofree double *key = spread_keys(layering),
                      *mirrored = NEW_ARRAY(double, layering->item_count);
    /* The item's own number parts pairs that tie, alike on both sides. */
    for (int item = 0; item < layering->item_count; item++)
        mirrored[item] = (key[item] - key[image[item]]) * (1 + 1e-9 * MIN(item, image[item]));
    layering_sort(layering, mirrored);
    for (int item = 0; item < layering->item_count; item++) {
        int level = layering->level[item];
        if (layering->place[item] + layering->place[image[item]] !=
            layering->start[level] + layering->start[level + 1] - 1)
            return false;
    }
    return true;
}

static int count_faults(const Layering *layering, const Ranking *ranking, Lane *lane)
{
    int count = 0;
    for (int l = 0; l < layering->level_count; l++)
        for (int right = layering->start[l]; right < layering->start[l + 1]; right++)
            for (int left = layering->start[l]; left < right; left++)
                count +=
                    count_between(layering, layering->order[left], layering->order[right], lane);
    /* Each was met from both its levels. */
    count /= 2;
    for (const EdgeOrder *order = ITEMS(ranking->orders, EdgeOrder);
         order < ITEMS(ranking->orders, EdgeOrder) + ranking->orders->len; order++) {
        if (!edge_span(layering, order->first) || !edge_span(layering, order->second))
            continue;
        int left = item_after(layering, order->first, order->vertex),
            right = item_after(layering, order->second, order->vertex);
        count += BREACH_WEIGHT * (layering->level[left] == layering->level[right] &&
                                  layering->place[left] > layering->place[right]);
    }
    for (int e = 0; e < layering->graph->edge_count; e++) {
        int a = layering->place[layering->graph->edges[e].source],
            b = layering->place[layering->graph->edges[e].target];
        for (int place = MIN(a, b) + 1; !edge_span(layering, e) && place < MAX(a, b); place++)
            count += is_vertex_item(layering, layering->order[place]) ? BREACH_WEIGHT : 1;
    }
    return count;
}

/* Sweeps know nothing of stated orders and level edges, so items jump at random to mend those. */
static int mend_breaches(Layering *layering, const Ranking *ranking, Lane *lane)
{
    enum { JUMPS_PER_ITEM = 30 };
    int faults = count_faults(layering, ranking, lane);
    for (int i = 0; faults >= BREACH_WEIGHT && i < JUMPS_PER_ITEM * layering->item_count &&
                    !lane_is_spent(lane);
         i++) {
        g_autofree int *before = layering_copy_order(layering);
        g_autofree double *key = spread_keys(layering);
        int moved = random_below(&lane->random, layering->item_count);
        key[moved] = random_between(&lane->random, -1, 1);
        layering_sort(layering, key);
        int now = count_faults(layering, ranking, lane);
        if (now > faults)
            layering_set_order(layering, before);
        faults = MIN(faults, now);
    }
    return faults;
}

/* Where straight edges cannot keep the order, it follows them. */
static double place_and_judge(LevelPlan *plan, const Request *request, Lane *lane)
{
    enum { RETRIES = 3 };
    bool has_breaches = request->ranking->says_more;
    if (has_breaches && !plan->layering->image)
        mend_breaches(plan->layering, request->ranking, lane);
    level_plan_place(plan, request, lane);
    for (int i = 0; i < RETRIES && isinf(plan->cost) && !plan->layering->image; i++) {
        sort_levels_by_places(plan->layering, plan->x);
        level_plan_place(plan, request, lane);
    }
    return plan->cost + CROSSING_WEIGHT * count_faults(plan->layering, request->ranking, lane) *
                            (plan->layering->image ? 1 - MIRROR_BONUS : 1);
}

void plan_with_few_crossings(LevelPlan *plan, const Request *request, bool seeks_mirror, Lane *lane)
{
    enum { MOST_STARTS = 60, SWEEPS = 4 };
    Layering *layering = plan->layering;
    layering->is_open = true;
    g_autofree uint64_t *colour = seeks_mirror ? mirror_colours(layering, lane) : NULL;
    g_autofree int *best = layering_copy_order(layering), *best_image = NULL;
    double least = INFINITY;
    for (int start = 0; start < MOST_STARTS && (start == 0 || !lane_is_spent(lane)); start++) {
        if (start > 0)
            layering_shuffle(layering, &lane->random);
        for (int i = 0; i < SWEEPS; i++)
            sweep(layering, (i + start / 2) % 2 == 0, lane);
        layering->image = colour && start % 2 ? guess_mirror(layering, colour, lane) : NULL;
        double cost = !layering->image || mirror_order(layering, layering->image)
                          ? place_and_judge(plan, request, lane)
                          : INFINITY;
        if (cost < least) {
            least = cost;
            g_free(best);
            best = layering_copy_order(layering);
            SWAP(int *, best_image, layering->image);
        }
        g_clear_pointer(&layering->image, g_free);
    }
    layering_set_order(layering, best);
    layering->image = g_steal_pointer(&best_image);
    level_plan_finish(plan, request, lane);
}
