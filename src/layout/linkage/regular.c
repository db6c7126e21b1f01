/* The knobs of the cactus's linkage are annealed with the finest palette, where any angle is to be
 * had. The best setting is then tried with each of the others, and adjusted to their few angles. */
#include "layout/linkage/regular.h"

#include "base/array.h"
#include "drawing/verify.h"
#include "graph/parts.h"
#include "layout/linkage/scorer.h"
#include "layout/search/cooling.h"

#include <string.h>

/* In edges. On a larger drawing the dots would touch, so longer branches may bend. */
static const Spot PAGE = {64, 44};
enum { BENDING_HEIGHT = 8 };

/* Temperatures are per vertex, as the cost is a mean. */
static const Cooling ANNEALING = {.hottest = 0.03, .coldest = 0, .stages = 12};
static const Cooling ADJUSTING = {.hottest = 0.003, .coldest = 0, .stages = 3};
enum { RESTARTS = 3, MOVES_PER_KNOB = 220, ADJUSTMENTS_PER_KNOB = 50, LARGEST_SIZE = 24 };
/* Per lane, for all restarts, and again for all palettes. */
static const double LEAST_WORK = 2e6, WORK_PER_VERTEX = 1.6e5;

/* One lane's setting of the knobs, and the best that it has had. */
typedef struct {
    const Linkage *linkage;
    Scorer *scorer;
    Poser *poser;
    Lane *lane;
    Knob *knobs, *tried, *best;
    Posture posture, next;
    double best_cost;
    Progress progress; /* of the annealing at hand */
} KnobSearch;

static int knob_count(const KnobSearch *search)
{
    return LENGTH(search->linkage->knobs);
}

static void copy_knobs(const KnobSearch *search, Knob *to, const Knob *from)
{
    memcpy(to, from, (size_t)knob_count(search) * sizeof *to);
}

static double random_turn(Random *random)
{
    static const double least = 0.004, most = 0.25;
    int sign = random_below(random, 2) ? 1 : -1;
    return sign * random_log_between(random, least, most);
}

typedef enum { TURN, FAN, SWAP_PLACES, FLIP, SQUARE_UP, SHIFT_BEND, RESIZE } Move;

/* Equal siblings keep one size. */
static bool resize(Knob *knobs, const KnobRole *roles, int knob, Random *random)
{
    KnobRole role = roles[knob];
    int sign = random_below(random, 2) ? 1 : -1;
    int size = knobs[knob].size + sign * (1 + random_below(random, 2));
    for (int i = role.first_sibling; i < role.first_sibling + role.sibling_count; i++)
        if (roles[i].kind == role.kind)
            knobs[i].size = size;
    return size >= USUAL_SIZE && size <= LARGEST_SIZE;
}

/* False if the move does not apply. */
static bool make_move(const KnobSearch *search, Knob *knobs)
{
    static const Move moves[] = {TURN,        TURN,        TURN, TURN,      FAN,        FAN,
                                 SWAP_PLACES, SWAP_PLACES, FLIP, SQUARE_UP, SHIFT_BEND, RESIZE};
    Random *random = &search->lane->random;
    const KnobRole *roles = ITEMS(search->linkage->roles, KnobRole);
    int knob = random_below(random, knob_count(search));
    KnobRole role = roles[knob];
    int sibling = role.first_sibling + random_below(random, role.sibling_count);
    switch (moves[random_below(random, G_N_ELEMENTS(moves))]) {
    case TURN:
        knobs[knob].angle += random_turn(random);
        return role.may_turn;
    case FAN: {
        double factor = exp(2 * random_turn(random));
        for (int i = role.first_sibling; i < role.first_sibling + role.sibling_count; i++)
            knobs[i].angle *= roles[i].may_turn ? factor : 1;
        return role.may_turn;
    }
    case SWAP_PLACES:
        SWAP(double, knobs[knob].angle, knobs[sibling].angle);
        return role.may_turn && roles[sibling].may_turn && role.kind != roles[sibling].kind;
    case FLIP:
        knobs[knob].is_flipped ^= true;
        return role.may_flip;
    case SQUARE_UP:
        knobs[knob].angle = round(4 * (knobs[knob].angle + random_turn(random))) / 4;
        return role.may_turn;
    case SHIFT_BEND: {
        int other = random_below(random, knob_count(search));
        knobs[other].angle += knobs[knob].angle;
        knobs[knob].angle = 0;
        return role.may_turn && roles[other].may_turn && role.sibling_count == 1 &&
               roles[other].sibling_count == 1;
    }
    default:
        return resize(knobs, roles, knob, random);
    }
}

static void keep_if_best(KnobSearch *search)
{
    if (search->posture.cost >= search->best_cost)
        return;
    search->best_cost = search->posture.cost;
    copy_knobs(search, search->best, search->knobs);
}

static void start_from(KnobSearch *search, const Knob *knobs)
{
    copy_knobs(search, search->knobs, knobs);
    search->lane->work += scorer_measure(search->scorer, search->poser, search->knobs, NULL,
                                         INFINITY, &search->posture);
    keep_if_best(search);
}

static void try_move(KnobSearch *search, double temperature)
{
    Lane *lane = search->lane;
    copy_knobs(search, search->tried, search->knobs);
    if (!make_move(search, search->tried))
        return;
    double limit = search->posture.cost + accepted_rise(temperature, &lane->random);
    lane->work += scorer_measure(search->scorer, search->poser, search->tried, &search->posture,
                                 limit, &search->next);
    if (search->next.cost > limit)
        return;
    SWAP(Knob *, search->knobs, search->tried);
    SWAP(Posture, search->posture, search->next);
    keep_if_best(search);
}

/* It ends with the moves or with the work, whichever runs out first. */
static void anneal(KnobSearch *search, Cooling cooling, double moves_per_knob, double work)
{
    double moves = moves_per_knob * knob_count(search) / cooling.stages;
    for (int stage = 0; stage < cooling.stages; stage++) {
        double temperature = temperature_at(cooling, stage) / search->linkage->graph->vertex_count;
        int64_t end = search->lane->work + (int64_t)(work / cooling.stages);
        for (int64_t move = 0; (double)move < moves && lane_is_before(search->lane, end); move++)
            try_move(search, temperature);
        progress_show(search->progress, (stage + 1.0) / cooling.stages);
    }
}

typedef struct {
    const Judge *judge;
    const Palette *palettes;
    double effort, work;
    Progress progress;
    KnobSearch turners[LANE_COUNT];
    Knob *ideal;
    Find *finds;
} Annealing;

static Progress progress_of_run(const Annealing *annealing, const Lane *lane, int run)
{
    Progress whole = annealing->progress;
    double share = whole.share / RESTARTS;
    return (Progress){lane->index == 0 ? whole.reporter : NULL, whole.before + run * share, share};
}

static void seek_ideal(void *context, Lane *lane)
{
    Annealing *annealing = context;
    KnobSearch *search = &annealing->turners[lane->index];
    g_auto(Poser) poser;
    poser_init(&poser, search->linkage, &annealing->palettes[FINEST_PALETTE]);
    search->poser = &poser;
    search->lane = lane;
    /* A large cactus uses up the work in one run. */
    int64_t end = lane->work + (int64_t)annealing->work;
    for (int run = 0;
         run == 0 || (run < RESTARTS && 2 * (end - lane->work) > (int64_t)annealing->work); run++) {
        search->progress = progress_of_run(annealing, lane, run);
        start_from(search, ITEMS(search->linkage->knobs, Knob));
        anneal(search, ANNEALING, annealing->effort * MOVES_PER_KNOB, (double)(end - lane->work));
    }
}

/* A palette suits a drawing at some turns only. One with a mirror keeps an axis upright. */
static void try_turns(KnobSearch *search, const Knob *ideal)
{
    enum { FREE_TURNS = 16 };
    const Linkage *linkage = search->linkage;
    int turns = linkage->has_mirror ? 1 + (linkage->order > 1) : FREE_TURNS;
    double step = linkage->has_mirror ? 0.5 / linkage->order : 0.25 / FREE_TURNS;
    g_autofree Knob *turned = g_memdup2(ideal, (size_t)knob_count(search) * sizeof *ideal);
    search->best_cost = INFINITY;
    for (int i = 0; i < turns; i++, turned[0].angle += step)
        start_from(search, turned);
}

static Find find_of_best(KnobSearch *search, const Judge *judge)
{
    int n = judge->graph->vertex_count;
    start_from(search, search->best);
    g_autofree Point *at = NEW_ARRAY(Point, n);
    for (int v = 0; v < n; v++)
        at[v] = spot_round(search->posture.at[v]);
    if (find_contact(at, judge->graph).kind)
        return (Find){0};
    g_autoptr(Pose) pose = pose_new(judge->graph, search->posture.at);
    return find_new(judge, pose, at, search->lane);
}

static void fit_palettes(void *context, Lane *lane)
{
    Annealing *annealing = context;
    KnobSearch *search = &annealing->turners[lane->index];
    search->lane = lane;
    search->progress = (Progress){0};
    for (int p = lane->index; p < PALETTE_COUNT; p += LANE_COUNT) {
        g_auto(Poser) poser;
        if (!poser_init(&poser, search->linkage, &annealing->palettes[p]))
            continue;
        search->poser = &poser;
        try_turns(search, annealing->ideal);
        start_from(search, search->best);
        anneal(search, ADJUSTING, annealing->effort * ADJUSTMENTS_PER_KNOB,
               annealing->work / PALETTE_COUNT);
        annealing->finds[p] = find_of_best(search, annealing->judge);
    }
}

static KnobSearch knob_search_new(const Linkage *linkage)
{
    int count = LENGTH(linkage->knobs);
    return (KnobSearch){.linkage = linkage,
                        .scorer = scorer_new(linkage, PAGE),
                        .knobs = NEW_ARRAY(Knob, count),
                        .tried = NEW_ARRAY(Knob, count),
                        .best = NEW_ARRAY(Knob, count),
                        .posture = posture_new(linkage),
                        .next = posture_new(linkage),
                        .best_cost = INFINITY};
}

static void knob_search_clear(KnobSearch *search)
{
    scorer_free(search->scorer);
    g_free(search->knobs);
    g_free(search->tried);
    g_free(search->best);
    posture_clear(&search->posture);
    posture_clear(&search->next);
}

void draw_regular(const Judge *judge, const Palette *palettes, double effort, int worth,
                  Progress progress, Lanes *lanes, Find *finds)
{
    const Graph *graph = judge->graph;
    g_auto(Linkage) linkage =
        linkage_new(graph, graph_diameter(graph) > PAGE.x ? BENDING_HEIGHT : G_MAXINT);
    Annealing annealing = {.judge = judge,
                           .palettes = palettes,
                           .effort = effort,
                           .work = effort * (LEAST_WORK + WORK_PER_VERTEX * worth),
                           .progress = progress,
                           .finds = finds};
    for (int i = 0; i < LANE_COUNT; i++)
        annealing.turners[i] = knob_search_new(&linkage);
    lanes_run(lanes, seek_ideal, &annealing);
    const KnobSearch *winner = annealing.turners;
    for (int i = 1; i < LANE_COUNT; i++)
        winner =
            annealing.turners[i].best_cost < winner->best_cost ? &annealing.turners[i] : winner;
    g_autofree Knob *ideal = g_memdup2(winner->best, (size_t)knob_count(winner) * sizeof *ideal);
    annealing.ideal = ideal;
    lanes_run(lanes, fit_palettes, &annealing);
    for (int i = 0; i < LANE_COUNT; i++)
        knob_search_clear(&annealing.turners[i]);
}
