/* Rooted trees in levels, without text. Several passes with different preferences are judged as
 * pictures, and the best is kept. */
#include "layout/layouts.h"
#include "layout/tidy/pass.h"

#include "base/array.h"

#include <math.h>

typedef struct {
    int rung;         /* of the gap that all levels should have */
    double zoom;      /* of all distances within a level */
    double stiffness; /* how much width a level gives up to stay with that gap */
    Balance balance;
    bool is_steep; /* wide families raise their gap even at a cost in width */
} Policy;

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

static Choice choose_gap(Tidy *tidy, const void *context, int level G_GNUC_UNUSED, Demand demand)
{
    const Policy *policy = context;
    enum { FITTING_RUNGS_TRIED = 14, HUB = 200 };
    Choice best = {ladder_offsets(&tidy->ladder, policy->rung), demand.largest > 1 ? INFINITY : 0};
    int wanted = demand.largest > HUB ? 2 : FITTING_RUNGS_TRIED;
    for (int rung = policy->rung; rung < LADDER_RUNGS && wanted > 0 && best.cost > 0; rung++)
        wanted -= consider(tidy, policy, demand, ladder_offsets(&tidy->ladder, rung), &best);
    if (best.cost > 0)
        consider_multiples(tidy, policy, demand, &best);
    return best;
}

/* Lower is better: chiefly, how small the tightest place is when the picture fills a page. */
static double judge(const Tidy *tidy, const Policy *policy, int vertex_count)
{
    static const double off_centre[] = {
        [BALANCE_NEARLY] = 0.25, [BALANCE_ANY] = 0.75, [BALANCE_ABOVE_END] = 1.5};
    const Levels *levels = &tidy->levels;
    Point size = box_size(box_of_points(tidy->at + 1, levels->node_count - 1));
    double zoom = INFINITY, lowest = INFINITY, highest = 1;
    for (int level = 1; level < levels->level_count; level++) {
        for (int i = levels->level_start[level] + 1; i < levels->level_start[level + 1]; i++)
            zoom = fmin(zoom, (double)(tidy->at[i].x - tidy->at[i - 1].x) / levels->spacing);
        if (level + 1 < levels->level_count) {
            lowest = fmin(lowest, (double)tidy->gaps[level]);
            highest = fmax(highest, (double)tidy->gaps[level]);
        }
    }
    if (isinf(zoom) || isinf(lowest))
        return policy->rung + policy->zoom;
    zoom = fmin(zoom, lowest / levels->spacing);
    double width = (double)size.x, height = (double)size.y;
    double flattest = 3.2;
    double cost = log(fmax(width, 1.1 * height) / zoom) + 0.1 * log(height / zoom) +
                  0.5 * log(fmax(1, width / (flattest * height))) +
                  log(fmax(1, width / (2 * flattest * height))) + 0.3 * log(highest / lowest) +
                  0.05 * log(width) + (off_centre[policy->balance]);
    /* Among the drawings that are narrow on the grid, if any is, the best looking wins. */
    bool is_narrow = width <= 3 * levels->spacing * vertex_count;
    return cost + (is_narrow ? 0 : 100);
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
static GArray *list_policies(Tidy *tidy, double natural_gap)
{
    enum { PASS_BUDGET = 400 * 1000, FEWEST_PASSES = 2 };
    static const double stiff = 0.3, supple = 0.01, zooms[] = {0, 0.5, 0.7, 1, 1.4, 2};
    int natural = ladder_rung_above(natural_gap), hub = MAX(natural, hub_rung(tidy));
    int least = 0, lowest = MAX(least, natural - 6);
    GArray *policies = ARRAY_OF(Policy);
    add_policy(policies, natural, 1, supple, BALANCE_CENTRED);
    add_policy(policies, hub, (double)ladder_gap(hub) / natural_gap / 2, stiff, BALANCE_CENTRED);

    add_policy(policies, natural, 1, supple, BALANCE_NEARLY);
    add_policy(policies, least, 1, supple, BALANCE_NEARLY);
    add_policy(policies, least, 1, supple, BALANCE_CENTRED);
    for (int rung = least; rung <= MIN(natural, least + 3); rung++)
        g_array_append_vals(policies, &(Policy){rung, 1, 3 * supple, BALANCE_CENTRED, true}, 1);
    for (int rung = lowest; rung <= MIN(hub + 4, LADDER_RUNGS - 1); rung++) {
        for (size_t i = 0; i < G_N_ELEMENTS(zooms); i++) {
            double zoom = zooms[i] * (double)ladder_gap(rung) / natural_gap;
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
static double find_natural_gap(const LayoutPlan *plan)
{
    const Cactus *cactus = plan->cactus;
    g_autofree int *depth = ints_filled(cactus->vertex_count, 0);
    double spacing = (double)plan->options->spacing, width = 0, deepest = 1;
    for (int i = 0; i < cactus->vertex_count; i++) {
        int v = cactus->order[i], parent = cactus_parent(cactus, v);
        depth[v] = parent < 0 ? 0 : depth[parent] + 1;
        deepest = fmax(deepest, depth[v]);
        if (cactus->child_count[v] == 0)
            width += spacing;
    }
    return fmax(1.5 * spacing, width / (2.5 * deepest));
}

bool tidy_draw(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    if (plan->graph->vertex_count == 0)
        return true;
    g_auto(Tidy) tidy = tidy_new(levels_new(plan->cactus, NULL));
    tidy.levels.spacing = (double)plan->options->spacing;
    int direction =
        plan->options->direction == DIRECTION_UNSET ? DIRECTION_DOWN : plan->options->direction;
    g_autoptr(GArray) policies = list_policies(&tidy, find_natural_gap(plan));
    double least = INFINITY;
    for (int i = 0; i < LENGTH(policies); i++) {
        const Policy *policy = &ITEMS(policies, Policy)[i];
        tidy.levels.zoom = policy->zoom;
        if (!run_pass(&tidy, policy->balance, choose_gap, policy))
            continue;
        double cost = judge(&tidy, policy, plan->graph->vertex_count);
        if (cost < least) {
            least = cost;
            store_points(&tidy, (Direction)direction, plan->options->spacing, drawing);
        }
    }
    return !isinf(least) || fail_overflow(error, drawing->layout);
}
