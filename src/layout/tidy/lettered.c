/* `tidy` with text. Each vertex asks for room along its level, and each level for a gap, all in
 * points. The name of a leaf lies beyond it, between nodes that hang from the leaf and only keep
 * that room. An edge that passes has both its ends on one side of them, and so misses the name.
 *
 * A finer grid offers more offsets and so packs tighter. The coarsest that is nearly as tight as
 * the finest is taken. */
#include "layout/layouts.h"
#include "layout/tidy/pass.h"

#include "base/array.h"
#include "base/random.h"

#include <math.h>

/* In ems, for each step of --spacing: between texts on one line, and between lines. */
static const double WORD_SPACING = 0.3, LINE_SPACING = 0.12;
/* Edges flatter than this, as offset over gap, come too close to each other and to other vertices.
 * Text beside them needs steeper ones, while a tree too large for the page does with flatter. */
static const double FLATTEST = 3.5, FLATTEST_WITH_TEXT = 2.2, FLATTEST_WHEN_HUGE = 26;
/* In a tight figure, a name may reach over more than one gap, and has a share of it in each. The
 * attempts vary that share, and how flat edges with text may be. */
static const double LEAST_TIGHT_GAP = 0.45, MOST_TIGHT_GAP = 0.9, STEEPEST_WITH_TEXT = 1.2;
/* Costs of a gap that is larger than was needed, and of long numbers, against that of the width. */
static const double RISE_WEIGHT = 0.6, DIGITS_WEIGHT = 0.015, SHOWN_DIGITS_WEIGHT = 0.12,
                    OFF_CENTRE_COST = 0.06;
/* A length with more digits than this has is dear where it is shown. */
static const double LONGEST_SHOWN = 999, LONG_NUMBER_WEIGHT = 0.25, LONG_NUMBER_COST = 0.25;

enum {
    HUGE_TREE = 150,
    ATTEMPTS_WITH_CENTRED_PARENTS = 25,
    ATTEMPTS_WITH_SHORT_NUMBERS = 60,
    PASS_BUDGET = 60 * 1000,
    LOWER_RUNGS_TRIED = 5,
    HIGHER_RUNGS_TRIED = 12,
    FINEST_RUNG = 27
};

typedef struct {
    const Lettering *lettering;
    int *level; /* per vertex; roots have 1 */
    int level_count;
    double *least_gap; /* below each level */
    double plain_gap;  /* below those where only the room of leaves goes on */
    double flattest, flattest_with_text, tight_gap;
    Room *room;
    Balance balance;
} TextNeeds;

/* x is along the level, and y away from the root. */
static Spot size_in_levels(const Lettering *lettering, const TextBox *box, bool is_leaf)
{
    bool runs_outwards = is_sideways(lettering->direction) ||
                         (is_leaf && box->kind == BOX_NAME && lettering->turns_leaves);
    return runs_outwards ? (Spot){box->size.y, box->size.x} : box->size;
}

static void widen(Room *room, double before, double after)
{
    room->before = fmaxf(room->before, (float)before);
    room->after = fmaxf(room->after, (float)after);
}

static void need_gap(TextNeeds *needs, int level, double gap)
{
    needs->least_gap[level] = fmax(needs->least_gap[level], gap);
}

static void need_room_for_vertex_text(TextNeeds *needs, const Cactus *cactus, const TextBox *box)
{
    const Lettering *lettering = needs->lettering;
    int level = needs->level[box->owner];
    bool is_leaf = cactus->child_count[box->owner] == 0;
    Spot size = size_in_levels(lettering, box, is_leaf);
    double dot = lettering->vertex_radius + lettering->gap;
    Room *room = &needs->room[box->owner];
    if (box->kind == BOX_PLATE) {
        widen(room, size.x / 2 + dot + box->extra, size.x / 2 + dot + box->extra);
        need_gap(needs, level - 1, size.y + 4 * dot);
        need_gap(needs, level, size.y + 4 * dot);
    } else if (is_leaf && box->kind == BOX_NAME) {
        widen(room, size.x / 2 + box->extra / 4, size.x / 2 + box->extra / 4);
    } else {
        /* It stands beside the vertex. Failing that it lies beyond, on a backing with a margin. */
        static const double backing_in_gaps = 1.5;
        /* A gap between levels holds the text, both dots, and some air. */
        static const double dots_in_a_gap = 3, dots_in_a_tight_gap = 2.4;
        double beside = size.x + dot + box->extra,
               beyond = size.x / 2 + backing_in_gaps * lettering->gap;
        bool is_short_of_depth = lettering->is_tight && is_sideways(lettering->direction) &&
                                 cactus->vertex_count <= HUGE_TREE;
        bool is_last_resort =
            lettering->attempt >= ATTEMPTS_WITH_CENTRED_PARENTS && lettering->attempt % 2;
        if (lettering->is_tight && (!is_short_of_depth || is_last_resort) && box->kind == BOX_NAME)
            widen(room, beyond + box->extra / 4, beyond + box->extra / 4);
        else if (is_sideways(lettering->direction))
            widen(room, beside - dot / 2, beyond + box->extra);
        else
            widen(room, box->extra > 0 ? beyond : 0, beside);
        double gap = size.y + (lettering->is_tight ? dots_in_a_tight_gap : dots_in_a_gap) * dot;
        need_gap(needs, level,
                 is_short_of_depth ? needs->tight_gap * gap + box->extra / 6
                                   : gap + box->extra / 3);
    }
}

static void need_room_for_edge_text(TextNeeds *needs, const Graph *graph, const TextBox *box,
                                    float *taken)
{
    Edge ends = graph->edges[box->owner];
    int child = needs->level[ends.source] > needs->level[ends.target] ? ends.source : ends.target;
    Spot size = size_in_levels(needs->lettering, box, false);
    double dot = needs->lettering->vertex_radius + needs->lettering->gap;
    taken[child] += (float)(size.x / 2 + needs->lettering->gap + box->extra / 2);
    widen(&needs->room[child], taken[child], taken[child]);
    need_gap(needs, needs->level[child] - 1,
             size.y + 2 * dot + needs->lettering->em + box->extra / 3);
    needs->flattest = fmin(needs->flattest, needs->flattest_with_text);
}

static int levels_under(const TextNeeds *needs, int level, double reach)
{
    enum { LONGEST_TAIL = 100 };
    int count = 0;
    for (; reach > 0 && count < LONGEST_TAIL; count++, level++)
        reach -= level < needs->level_count ? needs->least_gap[level] : needs->plain_gap;
    return count;
}

static void measure_tails(TextNeeds *needs, const Cactus *cactus)
{
    const Lettering *lettering = needs->lettering;
    for (const TextBox *box = lettering->boxes; box < lettering->boxes + lettering->box_count;
         box++) {
        if (box->kind != BOX_NAME || cactus->child_count[box->owner])
            continue;
        double reach = size_in_levels(lettering, box, true).y +
                       2 * (lettering->vertex_radius + lettering->gap);
        needs->room[box->owner].tail =
            levels_under(needs, needs->level[box->owner], reach + lettering->gap);
    }
}

static TextNeeds needs_new(const Request *request)
{
    const Cactus *cactus = request->cactus;
    const Lettering *lettering = request->lettering;
    int n = cactus->vertex_count;
    /* An edge between two levels shows for some ems; even in a deep tree, its dots do not touch. */
    static const double visible_ems = 1.5, least_radii = 2.5, most_pages = 20;
    TextNeeds needs = {.lettering = lettering,
                       .level = NEW_ARRAY(int, n),
                       .least_gap = NEW_ARRAY(double, n + 1),
                       .plain_gap = fmax(lettering->edge_length, 2 * lettering->vertex_radius +
                                                                     visible_ems * lettering->em),
                       .flattest = CLAMP(FLATTEST * n / HUGE_TREE * (lettering->is_tight ? 2 : 1),
                                         FLATTEST, FLATTEST_WHEN_HUGE),
                       .room = NEW_ARRAY(Room, n)};
    Random random = {(uint64_t)lettering->attempt};
    bool varies = lettering->is_tight && lettering->attempt > 0;
    needs.tight_gap =
        varies ? random_between(&random, LEAST_TIGHT_GAP, MOST_TIGHT_GAP) : LEAST_TIGHT_GAP;
    needs.flattest_with_text = varies && n <= HUGE_TREE
                                   ? random_between(&random, STEEPEST_WITH_TEXT, FLATTEST)
                                   : FLATTEST_WITH_TEXT;
    for (int i = 0; i < n; i++) {
        int v = cactus->order[i], parent = cactus_parent(cactus, v);
        needs.level[v] = parent < 0 ? 1 : needs.level[parent] + 1;
        needs.level_count = MAX(needs.level_count, needs.level[v] + 1);
        widen(&needs.room[v], lettering->vertex_radius, lettering->vertex_radius);
    }
    /* A very deep tree has to stay within the largest page. */
    needs.plain_gap =
        fmax(lettering->vertex_radius * least_radii,
             fmin(needs.plain_gap, most_pages * lettering->page.y / needs.level_count));
    for (int level = 0; level < needs.level_count; level++)
        needs.least_gap[level] = needs.plain_gap;
    g_autofree float *taken = NEW_ARRAY(float, n);
    for (const TextBox *box = lettering->boxes; box < lettering->boxes + lettering->box_count;
         box++) {
        if (box->kind == BOX_EDGE)
            need_room_for_edge_text(&needs, request->graph, box, taken);
        else if (box->kind != BOX_CIRCLE)
            need_room_for_vertex_text(&needs, cactus, box);
    }
    measure_tails(&needs, cactus);
    return needs;
}

static void needs_clear(TextNeeds *needs)
{
    g_free(needs->level);
    g_free(needs->least_gap);
    g_free(needs->room);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TextNeeds, needs_clear)

/* Tries multiples of the rungs below the needed gap, and then the rungs above it. */
static Choice choose_gap(Tidy *tidy, const void *context, int level, Demand demand)
{
    const TextNeeds *needs = context;
    double least = level < needs->level_count ? needs->least_gap[level] : needs->plain_gap;
    double needed = fmax(least * tidy->levels.zoom, (double)demand.widest / (2 * needs->flattest));
    int above = ladder_rung_above(needed * (1 - 1e-9));
    Choice best = {.cost = INFINITY};
    if (needed > (double)COORDINATE_LIMIT / 256)
        return best;
    for (int rung = MAX(0, above - LOWER_RUNGS_TRIED);
         rung < MIN(above + HIGHER_RUNGS_TRIED, LADDER_RUNGS); rung++) {
        int64_t scale = (int64_t)ceil(needed * (1 - 1e-9) / (double)ladder_gap(rung));
        double cost = RISE_WEIGHT * log((double)(scale * ladder_gap(rung)) / needed);
        if (cost >= best.cost)
            continue;
        Offsets offsets = ladder_offsets(&tidy->ladder, rung);
        offsets.scale = scale;
        offsets.gap *= scale;
        if (2 * offsets.count + 1 < demand.largest)
            continue;
        if (demand.largest > 1)
            cost +=
                log(families_place(tidy->families, &tidy->levels, &offsets, needs->balance, false) /
                    demand.total);
        if (cost < best.cost)
            best = (Choice){offsets, cost};
    }
    return best;
}

/* Chiefly its area on the page, and how far it is beyond the page. */
static double judge(const Tidy *tidy, const TextNeeds *needs, const Graph *graph,
                    const Drawing *drawing)
{
    const Lettering *lettering = needs->lettering;
    Spot size =
        spot_scale(spot_of(box_size(box_of_points(tidy->at + 1, tidy->levels.node_count - 1))),
                   1 / tidy->levels.zoom);
    size = spot_add(size, (Spot){lettering->edge_length, lettering->edge_length});
    Spot page = is_sideways(lettering->direction) ? (Spot){lettering->page.y, lettering->page.x}
                                                  : lettering->page;
    double longest = 1;
    for (int e = 0; e < graph->edge_count; e++)
        longest =
            fmax(longest, spot_length(spot_of(point_sub(drawing->at[graph->edges[e].source],
                                                        drawing->at[graph->edges[e].target]))));
    /* Long numbers are better than a figure that does not fit. */
    bool minds_digits =
        lettering->shows_lengths && lettering->attempt < ATTEMPTS_WITH_SHORT_NUMBERS;
    double longest_shown = LONGEST_SHOWN * (minds_digits ? 1 : 10);
    double cost = log(size.x * size.y) + log(fmax(1, fmax(size.x / page.x, size.y / page.y))) +
                  (minds_digits ? SHOWN_DIGITS_WEIGHT : DIGITS_WEIGHT) * log(longest);
    if (lettering->shows_lengths && longest > longest_shown)
        cost += LONG_NUMBER_COST + LONG_NUMBER_WEIGHT * log(longest / longest_shown);
    return cost + (needs->balance == BALANCE_CENTRED ? 0 : OFF_CENTRE_COST);
}

bool tidy_lettered_draw(const Request *request, Drawing *drawing, GError **error)
{
    const Lettering *lettering = request->lettering;
    g_auto(TextNeeds) needs = needs_new(request);
    g_auto(Tidy) tidy = tidy_new(levels_new(request->cactus, needs.room));
    bool is_in_lines = is_sideways(lettering->direction) || lettering->turns_leaves;
    tidy.levels.spacing = (double)request->settings.spacing * lettering->em *
                          (is_in_lines ? LINE_SPACING : WORD_SPACING);
    g_autoptr(Drawing) trial = drawing_new(request->graph);
    /* A large tree gets only some of the grids, and always the finest. */
    int stride = (int)((int64_t)2 * FINEST_RUNG * tidy.levels.node_count / PASS_BUDGET) | 1;
    Balance off_centre =
        lettering->attempt < ATTEMPTS_WITH_CENTRED_PARENTS ? BALANCE_NEARLY : BALANCE_ANY;
    double least = INFINITY;
    for (int pass = 0; pass <= 2 * FINEST_RUNG; pass += stride) {
        needs.balance = pass % 2 ? off_centre : BALANCE_CENTRED;
        tidy.levels.zoom = (double)ladder_gap(FINEST_RUNG - pass / 2) / needs.plain_gap;
        if (!run_pass(&tidy, needs.balance, choose_gap, &needs))
            continue;
        int64_t factor = store_points(&tidy, request->direction, 1, trial);
        double cost = judge(&tidy, &needs, request->graph, trial);
        if (cost < least) {
            least = cost;
            store_points(&tidy, request->direction, 1, drawing);
            drawing->text.unit = (double)factor / tidy.levels.zoom;
        }
    }
    return !isinf(least) || fail_overflow(error, drawing->layout);
}
