/* Shrinking puts a fence around the drawing, and draws it in by a unit whenever all vertices are
 * inside. It goes on in rounds, until the side cannot be smaller or a round brings no smaller one.
 * Polishing then improves the looks of the smallest drawing within its box. Both lanes do all this,
 * and the better drawing wins. */
#include "layout/compact/anneal.h"

#include "layout/compact/draft.h"
#include "layout/packing/pack.h"
#include "layout/search/clearance.h"
#include "layout/search/cooling.h"

#include <math.h>
#include <string.h>

/* A move counts as this much work, about what a small one takes. */
enum { WORK_PER_MOVE = 20, WORK_PER_PROPOSAL = 8, STAGES = 100 };

/* Colder than this, shrinking sticks; hotter, the drawing swells. Polishing starts cooler, and
 * freezes. */
static const Cooling SHRINKING = {.hottest = 1.6, .coldest = 0.8, .stages = STAGES};
static const Cooling POLISHING = {.hottest = 0.6, .coldest = 0.01, .stages = STAGES};
/* Of all moves, the most that shrinking may take; and the moves of polishing for those of one
 * round. */
static const double SHRINKING_SHARE = 0.75, POLISHING_PER_ROUND = 0.5;
/* Per unit that a vertex is outside the fence. One lane presses hard, and the other gently. */
static const double PRESSURES[LANE_COUNT] = {3, 1};
/* In a large drawing, room arises only if the inner vertices move up. In a small one, that pull is
 * in the way. */
enum { UNPULLED_VERTICES = 30, FULLY_PULLED_VERTICES = 150 };
/* Of the distance between vertices that are spread evenly: polishing lengthens edges below this. */
static const double AMPLE_SHARE = 0.6;
/* Between the lanes, the energy per vertex counts this much beside the logarithm of the side. */
static const double LOOKS_WEIGHT = 0.3;

typedef struct {
    Cooling cooling;
    double moves;
    double overshoot_weight; /* per unit that a vertex is outside the fence */
    double pull_weight;      /* of the squared distance from the middle, in half fences */
    bool shrinks;
} Phase;

typedef struct {
    Draft *draft;
    AnnealOptions options;
    Point *smallest;
    double least_size; /* the size_measure of that */
    double moves_done;
    const int *cancelled;
} Annealer;

double size_measure(Point size, double aspect)
{
    static const double tie_break = 0.001;
    double across = (double)size.x / sqrt(aspect), up = (double)size.y * sqrt(aspect);
    return fmax(across, up) + tie_break * fmin(across, up);
}

static int64_t squared_doubled_offset(Box fence, Point place)
{
    Point doubled = point_sub(point_scale(place, 2), point_add(fence.min, fence.max));
    return small_dot(doubled, doubled);
}

/* What the move costs for where it puts the vertices. */
static double place_energy_change(const Draft *draft, const Phase *phase)
{
    int64_t overshoot = 0, offset = 0;
    for (int i = 0; i < draft->moved_count; i++) {
        int v = draft->moved[i];
        overshoot +=
            draft_overshoot(draft, draft->proposed[v]) - draft_overshoot(draft, draft->at[v]);
    }
    double change = overshoot ? phase->overshoot_weight * (double)overshoot : 0;
    if (phase->pull_weight == 0)
        return change;
    for (int i = 0; i < draft->moved_count; i++) {
        int v = draft->moved[i];
        offset += squared_doubled_offset(draft->fence, draft->proposed[v]) -
                  squared_doubled_offset(draft->fence, draft->at[v]);
    }
    Point size = box_size(draft->fence);
    return change + phase->pull_weight * (double)offset / (double)(1 + size.x * size.y);
}

/* The cheap tests come first. */
static bool is_accepted(Draft *draft, const Phase *phase, double temperature)
{
    /* Hardly any move gains this much in looks. */
    enum { HOPELESS = 8 };
    double allowance = accepted_rise(temperature, &draft->dice) - place_energy_change(draft, phase);
    return allowance > -HOPELESS && draft_list_edges(draft) &&
           draft_energy_change(draft) <= allowance && draft_is_clear(draft);
}

static void try_one_move(Draft *draft, const Phase *phase, double temperature)
{
    draft->work += WORK_PER_PROPOSAL;
    if (draft_propose(draft) && is_accepted(draft, phase, temperature))
        draft_commit(draft);
    draft_drop(draft);
}

/* Takes a unit off the side that is too long, at the end where fewer vertices stand. */
static Box tighter_fence(const Draft *draft, Box box, double aspect)
{
    Point size = box_size(box);
    bool is_too_wide = (double)size.x > (double)size.y * aspect;
    int balance = 0;
    for (int v = 0; v < draft->model->vertex_count; v++)
        balance += is_too_wide ? (draft->at[v].x == box.min.x) - (draft->at[v].x == box.max.x)
                               : (draft->at[v].y == box.min.y) - (draft->at[v].y == box.max.y);
    Point cut = {is_too_wide, !is_too_wide};
    if (balance < 0)
        box.min = point_add(box.min, cut);
    else
        box.max = point_sub(box.max, cut);
    /* The other side may grow as far as the aspect allows. */
    Point spare = {0, 0};
    if (is_too_wide)
        spare.y = MAX(0, (int64_t)((double)(size.x - 1) / aspect) - size.y);
    else
        spare.x = MAX(0, (int64_t)((double)(size.y - 1) * aspect) - size.x);
    Point half = {spare.x / 2, spare.y / 2};
    return (Box){point_sub(box.min, half), point_add(box.max, point_sub(spare, half))};
}

static void tighten(Annealer *annealer)
{
    Draft *draft = annealer->draft;
    int n = draft->model->vertex_count;
    Box box = box_of_points(draft->at, n);
    double size = size_measure(box_size(box), annealer->options.aspect);
    if (size <= annealer->least_size) {
        annealer->least_size = size;
        memcpy(annealer->smallest, draft->at, (size_t)n * sizeof(Point));
    }
    draft_set_fence(draft, tighter_fence(draft, box, annealer->options.aspect));
    draft->work += n;
}

static bool meets_bound(const Annealer *annealer)
{
    return annealer->options.aspect == 1 &&
           floor(annealer->least_size) <= (double)annealer->options.least_side;
}

static void run_phase(Annealer *annealer, const Phase *phase)
{
    static const double nearly_done = 0.999;
    Draft *draft = annealer->draft;
    double stage_moves = phase->moves / phase->cooling.stages;
    for (int stage = 0; stage < phase->cooling.stages; stage++) {
        if (phase->shrinks && meets_bound(annealer))
            return;
        double temperature = temperature_at(phase->cooling, stage);
        for (draft->work = 0; (double)draft->work < stage_moves * WORK_PER_MOVE;) {
            if (is_cancelled(annealer->cancelled))
                return;
            if (phase->shrinks && !draft->outside)
                tighten(annealer);
            try_one_move(draft, phase, temperature);
        }
        annealer->moves_done += stage_moves;
        report_progress(annealer->options.reporter,
                        fmin(annealer->moves_done / annealer->options.most_moves, nearly_done));
    }
}

static void shrink(Annealer *annealer, double pressure)
{
    double most_moves = SHRINKING_SHARE * annealer->options.most_moves;
    int rounds = (int)fmax(1, most_moves / annealer->options.round_moves);
    double pull = (double)(annealer->draft->model->vertex_count - UNPULLED_VERTICES) /
                  (FULLY_PULLED_VERTICES - UNPULLED_VERTICES);
    Phase phase = {.cooling = SHRINKING,
                   .moves = most_moves / rounds,
                   .overshoot_weight = pressure,
                   .pull_weight = CLAMP(pull, 0, 1),
                   .shrinks = true};
    /* The construction may be the best that one round finds, so that alone is no reason to stop. */
    for (int round = 0; round < rounds; round++) {
        double before = floor(annealer->least_size);
        run_phase(annealer, &phase);
        if (round > 0 && floor(annealer->least_size) == before)
            return;
    }
}

static void polish(Annealer *annealer)
{
    Draft *draft = annealer->draft;
    draft_reset(draft, annealer->smallest);
    /* Where hubs force a large box, the rest should use it rather than huddle at unit distance. */
    Point size = box_size(draft->fence);
    draft->ample_length =
        AMPLE_SHARE * sqrt((double)(size.x * size.y) / draft->model->vertex_count);
    double before = draft_energy(draft);
    Phase phase = {.cooling = POLISHING,
                   .moves = fmin((1 - SHRINKING_SHARE) * annealer->options.most_moves,
                                 POLISHING_PER_ROUND * annealer->options.round_moves),
                   .overshoot_weight = INFINITY};
    run_phase(annealer, &phase);
    if (draft_energy(draft) > before)
        draft_reset(draft, annealer->smallest);
}

static void anneal_in_lane(void *context, Lane *lane)
{
    Annealer annealer = ((Annealer *)context)[lane->index];
    shrink(&annealer, PRESSURES[lane->index]);
    polish(&annealer);
}

/* A smaller drawing wins unless it looks much worse. */
static double score_of(const Draft *draft, double aspect)
{
    int n = draft->model->vertex_count;
    return log(size_measure(box_size(box_of_points(draft->at, n)), aspect)) +
           LOOKS_WEIGHT * draft_energy(draft) / n;
}

void anneal_component(const Cactus *cactus, int component, AnnealOptions options, Lanes *lanes,
                      Point *at)
{
    enum { LARGEST_SEARCHED_SIDE = 1 << 13, SHORTEST_SLANTED_EDGE = 5 };
    Point size = box_size(component_box(cactus, component, at));
    if (point_reach(size) > LARGEST_SEARCHED_SIDE)
        return;
    g_autoptr(Model) model =
        model_new(cactus, component, MAX(point_reach(size), SHORTEST_SLANTED_EDGE));
    Annealer annealers[LANE_COUNT];
    for (int i = 0; i < LANE_COUNT; i++) {
        Draft *draft = draft_new(model, at, lanes->lane[i].random);
        annealers[i] =
            (Annealer){.draft = draft,
                       .options = options,
                       .cancelled = lanes->lane[i].cancelled,
                       .smallest = g_memdup2(draft->at, (gsize)model->vertex_count * sizeof(Point)),
                       .least_size = size_measure(size, options.aspect)};
    }
    /* Progress is reported from the caller's thread alone. */
    annealers[1].options.reporter = NULL;
    lanes_run(lanes, anneal_in_lane, annealers);
    const Draft *first = annealers[0].draft, *second = annealers[1].draft;
    const Draft *best =
        score_of(second, options.aspect) < score_of(first, options.aspect) ? second : first;
    for (int v = 0; v < model->vertex_count; v++)
        at[model->original[v]] = best->at[v];
    for (int i = 0; i < LANE_COUNT; i++) {
        draft_free(annealers[i].draft);
        g_free(annealers[i].smallest);
    }
}
