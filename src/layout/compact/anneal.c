/* First a fence around the drawing is drawn in by a unit whenever all vertices are inside it; then
 * the smallest drawing is polished within its box. */
#include "layout/compact/anneal.h"

#include "layout/compact/draft.h"
#include "layout/pack.h"

#include <math.h>
#include <string.h>

/* A step is this much counted work, about what one small move takes. */
enum { WORK_PER_STEP = 20, WORK_PER_PROPOSAL = 8, TEMPERATURE_STAGES = 100 };

typedef struct {
    double work_share;
    double hottest, coldest;
    double overshoot_weight; /* per unit that a vertex is outside the fence */
    double pull_weight;      /* of the squared distance from the middle, in half fences */
    bool shrinks;
} Phase;

typedef struct {
    Draft *draft;
    AnnealOptions options;
    double pressure; /* its weight for overshooting the fence */
    Point *smallest;
    double work_done; /* as a share of all */
} Annealer;

double size_measure(Point size, double aspect)
{
    double across = (double)size.x / sqrt(aspect), up = (double)size.y * sqrt(aspect);
    return fmax(across, up) + 0.001 * fmin(across, up);
}

static double place_energy(const Draft *draft, const Phase *phase, Point place)
{
    Box fence = draft->fence;
    Point size = box_size(fence),
          doubled = point_sub(point_scale(place, 2), point_add(fence.min, fence.max));
    int64_t overshoot = draft_overshoot(draft, place);
    return (overshoot ? phase->overshoot_weight * (double)overshoot : 0) +
           phase->pull_weight * (double)(doubled.x * doubled.x + doubled.y * doubled.y) /
               (double)(1 + size.x * size.y);
}

static void take_step(Draft *draft, const Phase *phase, double temperature)
{
    draft->work += WORK_PER_PROPOSAL;
    if (draft_propose(draft)) {
        /* What the move may cost is drawn first, so that the cheap terms can rule it out. */
        enum { HOPELESS = 8 };
        double allowance = -temperature * log(1 - random_unit(&draft->dice));
        for (int i = 0; i < draft->moved_count; i++) {
            int v = draft->moved[i];
            allowance -= place_energy(draft, phase, draft->proposed[v]) -
                         place_energy(draft, phase, draft->at[v]);
        }
        if (allowance > -HOPELESS && draft_list_edges(draft) &&
            draft_energy_change(draft) <= allowance && draft_is_clear(draft))
            draft_commit(draft);
    }
    draft_drop(draft);
}

/* Takes a unit off the side that is too long, at the end where fewer vertices stand. */
static void tighten(Annealer *run)
{
    Draft *draft = run->draft;
    int n = draft->model->vertex_count, balance = 0;
    Box box = box_of_points(draft->at, n);
    Point size = box_size(box);
    double aspect = run->options.aspect;
    if (size_measure(size, aspect) <=
        size_measure(box_size(box_of_points(run->smallest, n)), aspect))
        memcpy(run->smallest, draft->at, (size_t)n * sizeof(Point));
    bool is_too_wide = (double)size.x > (double)size.y * aspect;
    for (int v = 0; v < n; v++)
        balance += is_too_wide ? (draft->at[v].x == box.min.x) - (draft->at[v].x == box.max.x)
                               : (draft->at[v].y == box.min.y) - (draft->at[v].y == box.max.y);
    Point cut = {is_too_wide, !is_too_wide};
    if (balance < 0)
        box.min = point_add(box.min, cut);
    else
        box.max = point_sub(box.max, cut);
    /* The other side may grow as far as the aspect allows. */
    Point spare = is_too_wide
                      ? (Point){0, MAX(0, (int64_t)((double)(size.x - 1) / aspect) - size.y)}
                      : (Point){MAX(0, (int64_t)((double)(size.y - 1) * aspect) - size.x), 0};
    box.min = point_sub(box.min, (Point){spare.x / 2, spare.y / 2});
    box.max = point_add(box.max, (Point){spare.x - spare.x / 2, spare.y - spare.y / 2});
    draft_set_fence(draft, box);
    draft->work += n;
}

static void run_phase(Annealer *run, const Phase *phase)
{
    Draft *draft = run->draft;
    double stage_work =
        (double)run->options.steps * WORK_PER_STEP * phase->work_share / TEMPERATURE_STAGES;
    for (int stage = 0; stage < TEMPERATURE_STAGES; stage++) {
        double temperature =
            phase->hottest + (phase->coldest - phase->hottest) * stage / (TEMPERATURE_STAGES - 1);
        for (draft->work = 0; (double)draft->work < stage_work;) {
            if (phase->shrinks && !draft->outside)
                tighten(run);
            take_step(draft, phase, temperature);
        }
        run->work_done += phase->work_share / TEMPERATURE_STAGES;
        report_progress(run->options.reporter, fmin(run->work_done, 0.999));
    }
}

static void *run_search(void *data)
{
    Annealer *run = data;
    const Phase shrinking = {0.75, 1.6, 0.25, run->pressure, 1, true},
                polishing = {0.25, 0.6, 0.01, INFINITY, 0, false};
    run_phase(run, &shrinking);
    draft_reset(run->draft, run->smallest);
    /* Where hubs force a large box, the rest should use it rather than huddle at unit distance. */
    Point size = box_size(run->draft->fence);
    run->draft->ample_length =
        0.6 * sqrt((double)(size.x * size.y) / run->draft->model->vertex_count);
    double before = draft_energy(run->draft);
    run_phase(run, &polishing);
    if (draft_energy(run->draft) > before)
        draft_reset(run->draft, run->smallest);
    return NULL;
}

/* One run presses hard and one gently; a smaller drawing wins unless it looks much worse. */
static double run_score(const Annealer *run)
{
    const Draft *draft = run->draft;
    int n = draft->model->vertex_count;
    return log(size_measure(box_size(box_of_points(draft->at, n)), run->options.aspect)) +
           0.3 * draft_energy(draft) / n;
}

void anneal_component(const Cactus *cactus, int component, AnnealOptions options, Point *at)
{
    enum { RUNS = 2, LARGEST_SEARCHED_SIDE = 1 << 13 };
    int64_t side = point_reach(box_size(component_box(cactus, component, at)));
    if (side > LARGEST_SEARCHED_SIDE)
        return;
    g_autoptr(Model) model = model_new(cactus, component, MAX(side, 5));
    Annealer runs[RUNS];
    for (int i = 0; i < RUNS; i++) {
        Draft *draft = draft_new(model, at, mix_bits(options.seed * RUNS + (uint64_t)i));
        runs[i] = (Annealer){draft, options, i ? 1 : 3,
                             g_memdup2(draft->at, (gsize)model->vertex_count * sizeof(Point)), 0};
    }
    /* Progress is reported from the caller's thread alone. */
    runs[1].options.reporter = NULL;
    GThread *helper = options.may_use_thread
                          ? g_thread_try_new("intfary-search", run_search, &runs[1], NULL)
                          : NULL;
    run_search(&runs[0]);
    if (helper)
        g_thread_join(helper);
    else
        run_search(&runs[1]);
    const Draft *best = runs[run_score(&runs[1]) < run_score(&runs[0])].draft;
    for (int v = 0; v < model->vertex_count; v++)
        at[model->original[v]] = best->at[v];
    for (int i = 0; i < RUNS; i++) {
        draft_free(runs[i].draft);
        g_free(runs[i].smallest);
    }
}
