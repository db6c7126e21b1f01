/* Rooted trees in levels, without text. Several passes with different preferences are judged as
 * pictures, and the best is kept. */
#include "layout/layouts.h"
#include "layout/tidy/pass.h"

#include "base/array.h"

#include <math.h>

/* Costs are logarithms of lengths, and the weights are relative to that of the width. */

/* A stiff policy keeps its gaps alike, and a supple one takes whichever gap is narrowest. */
static const double STIFF = 0.3, SUPPLE = 0.01;
/* How many times as wide as its gap a family may be before that costs, and what a steep policy pays
 * then. */
static const double FLATTEST_FAMILY = 12, FLATTEST_STEEP_FAMILY = 3, STEEPNESS_WEIGHT = 0.3;

/* The width over the height of a picture that looks natural, and of one that starts to look flat.
 */
static const double NATURAL_ASPECT = 2.5, FLAT_ASPECT = 3.2;
/* A figure has less room in height than in width. */
static const double HEIGHT_AS_WIDTH = 1.1;
/* Beside the longer side, a picture pays for its height, for being flat, for gaps of unlike height,
 * and for long numbers. */
static const double HEIGHT_WEIGHT = 0.1, FLAT_WEIGHT = 0.5, UNEVEN_GAPS_WEIGHT = 0.3,
                    DIGITS_WEIGHT = 0.05;
/* A drawing is narrow up to this many spacings for each vertex. Any narrow one beats all others. */
static const double NARROW_SPACINGS = 3, WIDE_COST = 100;

typedef struct {
    int rung;         /* of the gap that all levels should have */
    double zoom;      /* of all distances within a level */
    double stiffness; /* how much width a level gives up to stay with that gap */
    Balance balance;
    bool is_steep; /* wide families raise their gap even at a cost in width */
} Policy;

/* Returns whether the families fit these offsets. */
static bool consider(Tidy *tidy, const Policy *policy, Demand demand, Offsets offsets, Choice *best)
{
    double rise = policy->stiffness * log((double)offsets.gap / (double)ladder_gap(policy->rung));
    double flattest = policy->is_steep ? FLATTEST_STEEP_FAMILY : FLATTEST_FAMILY;
    double flatness_weight = policy->is_steep ? STEEPNESS_WEIGHT : policy->stiffness;
    double flatness =
        flatness_weight * log(fmax(1, (double)demand.widest / (flattest * (double)offsets.gap)));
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
        if (consider(tidy, policy, demand, ladder_offsets(&tidy->ladder, rung), &best))
            wanted--;
    if (best.cost > 0)
        consider_multiples(tidy, policy, demand, &best);
    return best;
}

/* Lower is better: chiefly, how small the tightest place is when the picture fills a page. */
static double judge(const Tidy *tidy, const Policy *policy, int vertex_count)
{
    /* A parent off the middle must save much width to be worth it. */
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
    double cost = log(fmax(width, HEIGHT_AS_WIDTH * height) / zoom);
    cost += HEIGHT_WEIGHT * log(height / zoom);
    cost += FLAT_WEIGHT * log(fmax(1, width / (FLAT_ASPECT * height)));
    /* From twice as flat on, it pays in full. */
    cost += log(fmax(1, width / (2 * FLAT_ASPECT * height)));
    cost += UNEVEN_GAPS_WEIGHT * log(highest / lowest);
    cost += DIGITS_WEIGHT * log(width);
    cost += off_centre[policy->balance];
    bool is_narrow = width <= NARROW_SPACINGS * levels->spacing * vertex_count;
    return cost + (is_narrow ? 0 : WIDE_COST);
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
    /* How many rungs around the natural one, and around that of the largest hub, are tried. */
    enum { BELOW_NATURAL = 6, NEAR_NATURAL = 3, BELOW_HUB = 2, ABOVE_HUB = 4 };
    static const double zooms[] = {0, 0.5, 0.7, 1, 1.4, 2};
    int natural = ladder_rung_above(natural_gap), hub = MAX(natural, hub_rung(tidy));
    int least = 0, lowest = MAX(least, natural - BELOW_NATURAL);
    GArray *policies = ARRAY_OF(Policy);
    add_policy(policies, natural, 1, SUPPLE, BALANCE_CENTRED);
    add_policy(policies, hub, (double)ladder_gap(hub) / natural_gap / 2, STIFF, BALANCE_CENTRED);

    add_policy(policies, natural, 1, SUPPLE, BALANCE_NEARLY);
    add_policy(policies, least, 1, SUPPLE, BALANCE_NEARLY);
    add_policy(policies, least, 1, SUPPLE, BALANCE_CENTRED);
    for (int rung = least; rung <= MIN(natural, least + NEAR_NATURAL); rung++)
        g_array_append_vals(policies, &(Policy){rung, 1, 3 * SUPPLE, BALANCE_CENTRED, true}, 1);
    for (int rung = lowest; rung <= MIN(hub + ABOVE_HUB, LADDER_RUNGS - 1); rung++) {
        for (size_t i = 0; i < G_N_ELEMENTS(zooms); i++) {
            double zoom = zooms[i] * (double)ladder_gap(rung) / natural_gap;
            if ((rung <= natural + NEAR_NATURAL || rung >= hub - BELOW_HUB) && (i == 0 || zoom > 1))
                add_policy(policies, rung, zoom, STIFF, BALANCE_CENTRED);
        }
        if (rung <= natural + 1) {
            add_policy(policies, rung, 1, SUPPLE, BALANCE_CENTRED);
            add_policy(policies, rung, 1, STIFF, BALANCE_NEARLY);
        }
    }
    for (int balance = BALANCE_ANY; balance <= BALANCE_ABOVE_END && !is_symmetric(&tidy->levels);
         balance++) {
        add_policy(policies, least, 1, SUPPLE, (Balance)balance);
        add_policy(policies, MAX(least, natural - NEAR_NATURAL), 1, 10 * SUPPLE, (Balance)balance);
    }
    guint affordable = (guint)MAX(FEWEST_PASSES, PASS_BUDGET / tidy->levels.node_count);
    return g_array_set_size(policies, MIN(policies->len, affordable));
}

/* The gap that gives the picture about its natural aspect. */
static double find_natural_gap(const Request *request)
{
    const Cactus *cactus = request->cactus;
    g_autofree int *depth = NEW_ARRAY(int, cactus->vertex_count);
    double spacing = (double)request->settings.spacing, width = 0, deepest = 1;
    for (int i = 0; i < cactus->vertex_count; i++) {
        int v = cactus->order[i], parent = cactus_parent(cactus, v);
        depth[v] = parent < 0 ? 0 : depth[parent] + 1;
        deepest = fmax(deepest, depth[v]);
        if (cactus->child_count[v] == 0)
            width += spacing;
    }
    static const double least_spacings = 1.5;
    return fmax(least_spacings * spacing, width / (NATURAL_ASPECT * deepest));
}

bool tidy_draw(const Request *request, Drawing *drawing, GError **error)
{
    if (request->graph->vertex_count == 0)
        return true;
    g_auto(Tidy) tidy = tidy_new(levels_new(request->cactus, NULL));
    tidy.levels.spacing = (double)request->settings.spacing;

    g_autoptr(GArray) policies = list_policies(&tidy, find_natural_gap(request));
    double least = INFINITY;
    for (int i = 0; i < LENGTH(policies); i++) {
        const Policy *policy = &ITEMS(policies, Policy)[i];
        tidy.levels.zoom = policy->zoom;
        if (!run_pass(&tidy, policy->balance, choose_gap, policy))
            continue;
        double cost = judge(&tidy, policy, request->graph->vertex_count);
        if (cost < least) {
            least = cost;
            store_points(&tidy, request->direction, request->settings.spacing, drawing);
        }
    }
    return !isinf(least) || fail_overflow(error, drawing->layout);
}
