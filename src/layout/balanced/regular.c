/* The knobs of the cactus's linkage are annealed with the finest palette, where any angle is to be
 * had. The best setting is then tried with each of the others, and adjusted to their few angles. */
#include "layout/balanced/regular.h"

#include "base/array.h"
#include "graph/parts.h"
#include "layout/balanced/unrest.h"
#include "layout/search/cooling.h"
#include "layout/sketch/sketch.h"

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
    Gauge *gauge;
    Poser *poser;
    Lane *lane;
    Knob *knobs, *tried, *best;
    Posture posture, next;
    double best_cost;
    Progress progress; /* of the annealing at hand */
} Turner;

static int knob_count(const Turner *turner)
{
    return LENGTH(turner->linkage->knobs);
}

static void copy_knobs(const Turner *turner, Knob *to, const Knob *from)
{
    memcpy(to, from, (size_t)knob_count(turner) * sizeof *to);
}

static double random_turn(Random *random)
{
    static const double least = 0.004, most = 0.25;
    return (random_below(random, 2) ? 1 : -1) * random_log_between(random, least, most);
}

typedef enum { TURN, FAN, SWAP_PLACES, FLIP, SQUARE_UP, SHIFT_BEND, RESIZE } Move;

/* Equal siblings keep one size. */
static bool resize(Knob *knobs, const KnobRole *roles, int knob, Random *random)
{
    KnobRole role = roles[knob];
    int size =
        knobs[knob].size + (random_below(random, 2) ? 1 : -1) * (1 + random_below(random, 2));
    for (int i = role.first_sibling; i < role.first_sibling + role.sibling_count; i++)
        if (roles[i].kind == role.kind)
            knobs[i].size = size;
    return size >= USUAL_SIZE && size <= LARGEST_SIZE;
}

/* False if the move does not apply. */
static bool make_move(const Turner *turner, Knob *knobs)
{
    static const Move moves[] = {TURN,        TURN,        TURN, TURN,      FAN,        FAN,
                                 SWAP_PLACES, SWAP_PLACES, FLIP, SQUARE_UP, SHIFT_BEND, RESIZE};
    Random *random = &turner->lane->random;
    const KnobRole *roles = ITEMS(turner->linkage->roles, KnobRole);
    int knob = random_below(random, knob_count(turner));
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
        int other = random_below(random, knob_count(turner));
        knobs[other].angle += knobs[knob].angle;
        knobs[knob].angle = 0;
        return role.may_turn && roles[other].may_turn && role.sibling_count == 1 &&
               roles[other].sibling_count == 1;
    }
    default:
        return resize(knobs, roles, knob, random);
    }
}

static void keep_if_best(Turner *turner)
{
    if (turner->posture.cost >= turner->best_cost)
        return;
    turner->best_cost = turner->posture.cost;
    copy_knobs(turner, turner->best, turner->knobs);
}

static void start_from(Turner *turner, const Knob *knobs)
{
    copy_knobs(turner, turner->knobs, knobs);
    turner->lane->work += gauge_measure(turner->gauge, turner->poser, turner->knobs, NULL, INFINITY,
                                        &turner->posture);
    keep_if_best(turner);
}

static void try_move(Turner *turner, double temperature)
{
    Lane *lane = turner->lane;
    copy_knobs(turner, turner->tried, turner->knobs);
    if (!make_move(turner, turner->tried))
        return;
    double limit = turner->posture.cost + accepted_rise(temperature, &lane->random);
    lane->work += gauge_measure(turner->gauge, turner->poser, turner->tried, &turner->posture,
                                limit, &turner->next);
    if (turner->next.cost > limit)
        return;
    SWAP(Knob *, turner->knobs, turner->tried);
    SWAP(Posture, turner->posture, turner->next);
    keep_if_best(turner);
}

/* It ends with the moves or with the work, whichever runs out first. */
static void anneal(Turner *turner, Cooling cooling, double moves_per_knob, double work)
{
    double moves = moves_per_knob * knob_count(turner) / cooling.stages;
    for (int stage = 0; stage < cooling.stages; stage++) {
        double temperature = temperature_at(cooling, stage) / turner->linkage->graph->vertex_count;
        int64_t end = turner->lane->work + (int64_t)(work / cooling.stages);
        for (int64_t move = 0; (double)move < moves && lane_is_before(turner->lane, end); move++)
            try_move(turner, temperature);
        progress_show(turner->progress, (stage + 1.0) / cooling.stages);
    }
}

typedef struct {
    const Judge *judge;
    const Palette *palettes;
    double effort, work;
    Progress progress;
    Turner turners[LANE_COUNT];
    Knob *ideal;
    Find *finds;
} Workshop;

static Progress progress_of_run(const Workshop *workshop, const Lane *lane, int run)
{
    Progress whole = workshop->progress;
    double share = whole.share / RESTARTS;
    return (Progress){lane->index == 0 ? whole.reporter : NULL, whole.before + run * share, share};
}

static void seek_ideal(void *context, Lane *lane)
{
    Workshop *workshop = context;
    Turner *turner = &workshop->turners[lane->index];
    g_auto(Poser) poser;
    poser_init(&poser, turner->linkage, &workshop->palettes[FINEST_PALETTE]);
    turner->poser = &poser;
    turner->lane = lane;
    /* A large cactus uses up the work in one run. */
    int64_t end = lane->work + (int64_t)workshop->work;
    for (int run = 0;
         run == 0 || (run < RESTARTS && 2 * (end - lane->work) > (int64_t)workshop->work); run++) {
        turner->progress = progress_of_run(workshop, lane, run);
        start_from(turner, ITEMS(turner->linkage->knobs, Knob));
        anneal(turner, ANNEALING, workshop->effort * MOVES_PER_KNOB, (double)(end - lane->work));
    }
}

/* A palette suits a drawing at some turns only. One with a mirror keeps an axis upright. */
static void try_turns(Turner *turner, const Knob *ideal)
{
    enum { FREE_TURNS = 16 };
    const Linkage *linkage = turner->linkage;
    int turns = linkage->has_mirror ? 1 + (linkage->order > 1) : FREE_TURNS;
    double step = linkage->has_mirror ? 0.5 / linkage->order : 0.25 / FREE_TURNS;
    g_autofree Knob *turned = g_memdup2(ideal, (size_t)knob_count(turner) * sizeof *ideal);
    turner->best_cost = INFINITY;
    for (int i = 0; i < turns; i++, turned[0].angle += step)
        start_from(turner, turned);
}

static Find find_of_best(Turner *turner, const Judge *judge)
{
    int n = judge->graph->vertex_count;
    start_from(turner, turner->best);
    g_autofree Point *at = NEW_ARRAY(Point, n);
    for (int v = 0; v < n; v++)
        at[v] = spot_round(turner->posture.at[v]);
    if (find_contact(at, judge->graph).kind)
        return (Find){0};
    g_autoptr(Pose) pose = pose_new(judge->graph, turner->posture.at);
    return find_new(judge, pose, at, turner->lane);
}

static void fit_palettes(void *context, Lane *lane)
{
    Workshop *workshop = context;
    Turner *turner = &workshop->turners[lane->index];
    turner->lane = lane;
    turner->progress = (Progress){0};
    for (int p = lane->index; p < PALETTE_COUNT; p += LANE_COUNT) {
        g_auto(Poser) poser;
        if (!poser_init(&poser, turner->linkage, &workshop->palettes[p]))
            continue;
        turner->poser = &poser;
        try_turns(turner, workshop->ideal);
        start_from(turner, turner->best);
        anneal(turner, ADJUSTING, workshop->effort * ADJUSTMENTS_PER_KNOB,
               workshop->work / PALETTE_COUNT);
        workshop->finds[p] = find_of_best(turner, workshop->judge);
    }
}

static Turner turner_new(const Linkage *linkage)
{
    int count = LENGTH(linkage->knobs);
    return (Turner){.linkage = linkage,
                    .gauge = gauge_new(linkage, PAGE),
                    .knobs = NEW_ARRAY(Knob, count),
                    .tried = NEW_ARRAY(Knob, count),
                    .best = NEW_ARRAY(Knob, count),
                    .posture = posture_new(linkage),
                    .next = posture_new(linkage),
                    .best_cost = INFINITY};
}

static void turner_clear(Turner *turner)
{
    gauge_free(turner->gauge);
    g_free(turner->knobs);
    g_free(turner->tried);
    g_free(turner->best);
    posture_clear(&turner->posture);
    posture_clear(&turner->next);
}

void draw_regular(const Judge *judge, const Palette *palettes, double effort, Progress progress,
                  Lanes *lanes, Find *finds)
{
    const Graph *graph = judge->graph;
    g_auto(Linkage) linkage =
        linkage_new(graph, graph_diameter(graph) > PAGE.x ? BENDING_HEIGHT : G_MAXINT);
    Workshop workshop = {.judge = judge,
                         .palettes = palettes,
                         .effort = effort,
                         .work = effort * (LEAST_WORK + WORK_PER_VERTEX * graph->vertex_count),
                         .progress = progress,
                         .finds = finds};
    for (int i = 0; i < LANE_COUNT; i++)
        workshop.turners[i] = turner_new(&linkage);
    lanes_run(lanes, seek_ideal, &workshop);
    const Turner *winner = workshop.turners;
    for (int i = 1; i < LANE_COUNT; i++)
        winner = workshop.turners[i].best_cost < winner->best_cost ? &workshop.turners[i] : winner;
    g_autofree Knob *ideal = g_memdup2(winner->best, (size_t)knob_count(winner) * sizeof *ideal);
    workshop.ideal = ideal;
    lanes_run(lanes, fit_palettes, &workshop);
    for (int i = 0; i < LANE_COUNT; i++)
        turner_clear(&workshop.turners[i]);
}
