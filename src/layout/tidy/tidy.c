/* Rooted trees in levels. One pass goes up level by level and picks the gap that suits all families
 * there. Several passes with different preferences are judged as pictures, and the best is kept. */
#include "layout/layouts.h"
#include "layout/tidy/family.h"

#include "base/array.h"

#include <math.h>

typedef struct {
    int rung;         /* of the gap that all levels should have */
    double zoom;      /* of all distances within a level */
    double stiffness; /* how much width a level gives up to stay with that gap */
    Balance balance;
    bool is_steep; /* wide families raise their gap even at a cost in width */
} Policy;

typedef struct {
    const LayoutPlan *plan;
    Levels levels;
    Families *families;
    Ladder ladder;
    double natural_gap; /* that gives the picture good proportions at zoom 1 */
    Point *at;          /* per node; y grows with the depth */
    int64_t *gaps;      /* below each level */
} Tidy;

static void tidy_clear(Tidy *tidy)
{
    levels_clear(&tidy->levels);
    families_free(tidy->families);
    ladder_clear(&tidy->ladder);
    g_free(tidy->at);
    g_free(tidy->gaps);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tidy, tidy_clear)

typedef struct {
    Offsets offsets;
    double cost;
} Choice;

static bool consider(Tidy *tidy, const Policy *policy, Demand demand, Offsets offsets, Choice *best)
{
    double rise = policy->stiffness * log((double)offsets.gap / (double)ladder_gap(policy->rung));
    double flatness =
        (policy->is_steep ? 0.3 : policy->stiffness) *
        log(fmax(1, (double)demand.widest / ((policy->is_steep ? 3 : 12) * (double)offsets.gap)));
    if (rise < 0 || 2 * offsets.count + 1 < demand.largest)
        return false;
    if (rise + flatness >= best->cost)
        return true;
    double width = families_place(tidy->families, &tidy->levels, &offsets, policy->balance, false);
    double cost = log(width / demand.total) + rise + flatness;
    if (cost < best->cost)
        *best = (Choice){offsets, cost};
    return !isinf(width);
}

/* A multiple of a low rung meets the widest family almost exactly. Without that, rounding up to
 * the next offset could compound from level to level. */
static void consider_multiples(Tidy *tidy, const Policy *policy, Demand demand, Choice *best)
{
    enum { LOW_RUNGS = 4 };
    for (int rung = 0; rung < LOW_RUNGS && demand.widest < COORDINATE_LIMIT / 256; rung++) {
        Offsets offsets = ladder_offsets(&tidy->ladder, rung);
        int64_t outer = offsets.base[MIN(offsets.count - 1, MAX(demand.largest / 2 - 1, rung))];
        offsets.scale = (demand.widest + 2 * outer - 1) / (2 * outer);
        offsets.gap *= offsets.scale;
        if (offsets.scale > 1)
            consider(tidy, policy, demand, offsets, best);
    }
}

static Choice choose_gap(Tidy *tidy, const Policy *policy, Demand demand)
{
    enum { FITTING_RUNGS_TRIED = 14, HUB = 200 };
    Choice best = {ladder_offsets(&tidy->ladder, policy->rung), demand.largest > 1 ? INFINITY : 0};
    int wanted = demand.largest > HUB ? 2 : FITTING_RUNGS_TRIED;
    for (int rung = policy->rung; rung < LADDER_RUNGS && wanted > 0 && best.cost > 0; rung++)
        wanted -= consider(tidy, policy, demand, ladder_offsets(&tidy->ladder, rung), &best);
    if (best.cost > 0)
        consider_multiples(tidy, policy, demand, &best);
    return best;
}

/* False if the drawing would leave the coordinate range. */
static bool run_pass(Tidy *tidy, const Policy *policy)
{
    Levels *levels = &tidy->levels;
    levels->zoom = policy->zoom;
    double reach = 0, height = 0;
    for (int level = levels->level_count - 1; level >= 0; level--) {
        const int *start = levels->level_start + level;
        if (level + 1 < levels->level_count) {
            Demand demand = families_prepare(tidy->families, levels, level);
            if (level == 0) {
                families_place_freely(tidy->families, levels);
            } else {
                Choice choice = choose_gap(tidy, policy, demand);
                if (isinf(choice.cost))
                    return false;
                families_place(tidy->families, levels, &choice.offsets, policy->balance, true);
                height += (double)(tidy->gaps[level] = choice.offsets.gap);
            }
            int64_t farthest = 0;
            for (int node = start[1]; node < start[2]; node++)
                farthest = MAX(farthest, ABS(levels->nodes[node].offset));
            reach += (double)farthest;
        }
        if (fmax(2 * reach, height) >= (double)COORDINATE_LIMIT)
            return false;
        for (int node = start[0]; node < start[1]; node++)
            levels_join(levels, node);
    }
    return true;
}

static void locate_nodes(Tidy *tidy)
{
    const Levels *levels = &tidy->levels;
    for (int level = 0; level < levels->level_count; level++) {
        for (int i = levels->level_start[level]; i < levels->level_start[level + 1]; i++) {
            const Node *parent = &levels->nodes[i];
            for (int child = parent->first_child; child < parent->first_child + parent->child_count;
                 child++)
                tidy->at[child] =
                    point_add(tidy->at[i], (Point){levels->nodes[child].offset, tidy->gaps[level]});
        }
    }
}

/* Lower is better: chiefly, how small the tightest place is when the picture fills a page. */
static double judge(const Tidy *tidy, const Policy *policy)
{
    static const double off_centre[] = {
        [BALANCE_NEARLY] = 0.25, [BALANCE_ANY] = 0.75, [BALANCE_ABOVE_END] = 1.5};
    const Levels *levels = &tidy->levels;
    Point size = box_size(box_of_points(tidy->at + 1, levels->node_count - 1));
    double zoom = INFINITY, lowest = INFINITY, highest = 1;
    for (int level = 1; level < levels->level_count; level++) {
        for (int i = levels->level_start[level] + 1; i < levels->level_start[level + 1]; i++) {
            double room = levels->nodes[i - 1].room[RIGHT] + levels->nodes[i].room[LEFT];
            zoom =
                fmin(zoom, (double)(tidy->at[i].x - tidy->at[i - 1].x) / (levels->spacing + room));
        }
        if (level + 1 < levels->level_count) {
            lowest = fmin(lowest, (double)tidy->gaps[level]);
            highest = fmax(highest, (double)tidy->gaps[level]);
        }
    }
    if (isinf(zoom) || isinf(lowest))
        return policy->rung + policy->zoom;
    zoom = fmin(zoom, lowest / fmax(tidy->plan->least_level_gap, levels->spacing));
    double width = (double)size.x, height = (double)size.y;
    bool is_sideways = tidy->plan->options->direction >= DIRECTION_LEFT && tidy->plan->room;
    double flattest = is_sideways ? INFINITY : 3.2;
    double cost = log(fmax(width, 1.1 * height) / zoom) + 0.1 * log(height / zoom) +
                  0.5 * log(fmax(1, width / (flattest * height))) +
                  log(fmax(1, width / (2 * flattest * height))) + 0.3 * log(highest / lowest) +
                  0.05 * log(width) + (off_centre[policy->balance]);
    /* Among the drawings that are narrow on the grid, if any is, the best looking wins. */
    bool is_narrow = width <= 3 * levels->spacing * tidy->plan->graph->vertex_count;
    return cost + (is_narrow || tidy->plan->room ? 0 : 100);
}

/* The first rung on which the largest family fits with slopes of at most 2. */
static int hub_rung(Tidy *tidy)
{
    int largest = 0, rung = 0;
    for (int node = 1; node < tidy->levels.node_count; node++)
        largest = MAX(largest, tidy->levels.nodes[node].child_count);
    for (; rung + 1 < LADDER_RUNGS; rung++) {
        Offsets offsets = ladder_offsets(&tidy->ladder, rung);
        if (2 * offsets_ceiling(&offsets, 2 * offsets.gap) + 1 >= largest)
            break;
    }
    return rung;
}

static void add_policy(GArray *policies, int rung, double zoom, double stiffness, Balance balance)
{
    Policy policy = {rung, fmax(1, zoom), stiffness, balance, false};
    g_array_append_val(policies, policy);
}

/* A forest is its own mirror image if each level's family sizes read the same both ways. */
static bool is_symmetric(const Levels *levels)
{
    for (int level = 0; level < levels->level_count; level++)
        for (int a = levels->level_start[level], b = levels->level_start[level + 1] - 1; a < b;
             a++, b--)
            if (levels->nodes[a].child_count != levels->nodes[b].child_count)
                return false;
    return true;
}

/* The most promising come first, since a large tree gets only those. */
static GArray *list_policies(Tidy *tidy)
{
    enum { PASS_BUDGET = 400 * 1000, FEWEST_PASSES = 2 };
    static const double stiff = 0.3, supple = 0.01, zooms[] = {0, 0.5, 0.7, 1, 1.4, 2};
    int natural = ladder_rung_above(tidy->natural_gap), hub = MAX(natural, hub_rung(tidy));
    int least = ladder_rung_above(tidy->plan->least_level_gap), lowest = MAX(least, natural - 6);
    GArray *policies = ARRAY_OF(Policy);
    add_policy(policies, natural, 1, supple, BALANCE_CENTRED);
    add_policy(policies, hub, (double)ladder_gap(hub) / tidy->natural_gap / 2, stiff,
               BALANCE_CENTRED);

    add_policy(policies, natural, 1, supple, BALANCE_NEARLY);
    add_policy(policies, least, 1, supple, BALANCE_NEARLY);
    add_policy(policies, least, 1, supple, BALANCE_CENTRED);
    for (int rung = least; rung <= MIN(natural, least + 3); rung++)
        g_array_append_vals(policies, &(Policy){rung, 1, 3 * supple, BALANCE_CENTRED, true}, 1);
    for (int rung = lowest; rung <= MIN(hub + 4, LADDER_RUNGS - 1); rung++) {
        for (size_t i = 0; i < G_N_ELEMENTS(zooms); i++) {
            double zoom = zooms[i] * (double)ladder_gap(rung) / tidy->natural_gap;
            if ((rung <= natural + 3 || rung >= hub - 2) && (i == 0 || zoom > 1))
                add_policy(policies, rung, zoom, stiff, BALANCE_CENTRED);
        }
        if (rung <= natural + 1) {
            add_policy(policies, rung, 1, supple, BALANCE_CENTRED);
            add_policy(policies, rung, 1, stiff, BALANCE_NEARLY);
        }
    }
    for (int balance = BALANCE_ANY; balance <= BALANCE_ABOVE_END && !is_symmetric(&tidy->levels);
         balance++) {
        add_policy(policies, least, 1, supple, (Balance)balance);
        add_policy(policies, MAX(least, natural - 3), 1, 10 * supple, (Balance)balance);
    }
    guint affordable = (guint)MAX(FEWEST_PASSES, PASS_BUDGET / tidy->levels.node_count);
    return g_array_set_size(policies, MIN(policies->len, affordable));
}

/* A gap that makes the picture about 2.5 times as wide as high. */
static double natural_gap(const LayoutPlan *plan)
{
    const Cactus *cactus = plan->cactus;
    g_autofree int *depth = ints_filled(cactus->vertex_count, 0);
    double spacing = (double)plan->options->spacing, width = 0, deepest = 1;
    for (int i = 0; i < cactus->vertex_count; i++) {
        int v = cactus->order[i], parent = cactus_parent(cactus, v);
        depth[v] = parent < 0 ? 0 : depth[parent] + 1;
        deepest = fmax(deepest, depth[v]);
        if (cactus->child_count[v] == 0)
            width += spacing + (plan->room ? plan->room[v].before + plan->room[v].after : 0);
    }
    double least = fmax(1.5 * spacing, plan->least_level_gap);
    return plan->room && plan->options->direction >= DIRECTION_LEFT
               ? least
               : fmax(least, width / (2.5 * deepest));
}

/* Labels ask for room at a fine scale, which often leaves a common factor in all coordinates. */
static int64_t common_factor(const Tidy *tidy)
{
    int64_t factor = 0, closest = INT64_MAX;
    for (int node = 1; node < tidy->levels.node_count && factor != 1; node++) {
        factor = gcd(gcd(factor, tidy->at[node].x), tidy->at[node].y);
        if (node > 1 && tidy->at[node].y == tidy->at[node - 1].y)
            closest = MIN(closest, tidy->at[node].x - tidy->at[node - 1].x);
    }
    return factor > 1 && closest / factor >= tidy->plan->options->spacing && closest < INT64_MAX
               ? factor
               : 1;
}

static void store_points(const Tidy *tidy, Drawing *drawing)
{
    static const Symmetry turns[] = {[DIRECTION_DOWN] = SYMMETRY_FLIP_Y,
                                     [DIRECTION_UP] = 0,
                                     [DIRECTION_LEFT] =
                                         SYMMETRY_SWAP | SYMMETRY_FLIP_X | SYMMETRY_FLIP_Y,
                                     [DIRECTION_RIGHT] = SYMMETRY_SWAP | SYMMETRY_FLIP_Y};
    drawing->has_levels = true;
    drawing->direction = (Direction)tidy->plan->options->direction;
    int64_t factor = common_factor(tidy);
    for (int node = 0; node < tidy->levels.node_count; node++)
        if (tidy->levels.nodes[node].vertex >= 0)
            drawing->at[tidy->levels.nodes[node].vertex] =
                symmetry_apply(turns[drawing->direction],
                               (Point){tidy->at[node].x / factor, tidy->at[node].y / factor});
}

bool tidy_draw(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    if (plan->graph->vertex_count == 0)
        return true;
    g_auto(Tidy) tidy = {.plan = plan, .natural_gap = natural_gap(plan)};
    tidy.levels = levels_new(plan, tidy.natural_gap);
    tidy.levels.spacing = (double)plan->options->spacing;
    tidy.families = families_new(&tidy.levels);
    tidy.at = NEW_ARRAY(Point, tidy.levels.node_count);
    tidy.gaps = NEW_ARRAY(int64_t, tidy.levels.level_count);
    g_autoptr(GArray) policies = list_policies(&tidy);
    double least = INFINITY;
    for (int i = 0; i < LENGTH(policies); i++) {
        const Policy *policy = &ITEMS(policies, Policy)[i];
        if (!run_pass(&tidy, policy))
            continue;
        locate_nodes(&tidy);
        double cost = judge(&tidy, policy);
        if (cost < least) {
            least = cost;
            store_points(&tidy, drawing);
        }
    }
    return !isinf(least) || fail_overflow(error, drawing->layout);
}
