/* First a frame around the drawing is drawn in by a unit whenever all vertices are inside it; then
 * the smallest drawing is polished within its box. */
#include "layout/compact/anneal.h"

#include "layout/compact/sketch.h"
#include "layout/pack.h"

#include <math.h>
#include <string.h>

/* A step is this much counted work, about what one small move takes. */
enum { WORK_PER_STEP = 20, WORK_PER_PROPOSAL = 8, TEMPERATURE_STAGES = 100 };

typedef struct {
    double work_share;
    double hottest, coldest;
    double overshoot_weight; /* per unit that a vertex is outside the frame */
    double pull_weight;      /* of the squared distance from the middle, in half frames */
    bool shrinks;
} Phase;

typedef struct {
    Sketch *sketch;
    AnnealOptions options;
    double pressure; /* its weight for overshooting the frame */
    Point *smallest;
    double work_done; /* as a share of all */
} Run;

double size_measure(Point size, double aspect)
{
    double across = (double)size.x / sqrt(aspect), up = (double)size.y * sqrt(aspect);
    return fmax(across, up) + 0.001 * fmin(across, up);
}

static double place_energy(const Sketch *sketch, const Phase *phase, Point place)
{
    Box frame = sketch->frame;
    Point size = box_size(frame),
          doubled = point_sub(point_scale(place, 2), point_add(frame.min, frame.max));
    int64_t overshoot = sketch_overshoot(sketch, place);
    return (overshoot ? phase->overshoot_weight * (double)overshoot : 0) +
           phase->pull_weight * (double)(doubled.x * doubled.x + doubled.y * doubled.y) /
               (double)(1 + size.x * size.y);
}

static void take_step(Sketch *sketch, const Phase *phase, double temperature)
{
    sketch->work += WORK_PER_PROPOSAL;
    if (sketch_propose(sketch)) {
        /* What the move may cost is drawn first, so that the cheap terms can rule it out. */
        enum { HOPELESS = 8 };
        double allowance = -temperature * log(1 - random_unit(&sketch->dice));
        for (int i = 0; i < sketch->moved_count; i++) {
            int v = sketch->moved[i];
            allowance -= place_energy(sketch, phase, sketch->proposed[v]) -
                         place_energy(sketch, phase, sketch->at[v]);
        }
        if (allowance > -HOPELESS && sketch_list_edges(sketch) &&
            sketch_energy_change(sketch) <= allowance && sketch_is_clear(sketch))
            sketch_commit(sketch);
    }
    sketch_drop(sketch);
}

/* Takes a unit off the side that is too long, at the end where fewer vertices stand. */
static void tighten(Run *run)
{
    Sketch *sketch = run->sketch;
    int n = sketch->model->vertex_count, balance = 0;
    Box box = box_of_points(sketch->at, n);
    Point size = box_size(box);
    double aspect = run->options.aspect;
    if (size_measure(size, aspect) <=
        size_measure(box_size(box_of_points(run->smallest, n)), aspect))
        memcpy(run->smallest, sketch->at, (size_t)n * sizeof(Point));
    bool is_too_wide = (double)size.x > (double)size.y * aspect;
    for (int v = 0; v < n; v++)
        balance += is_too_wide ? (sketch->at[v].x == box.min.x) - (sketch->at[v].x == box.max.x)
                               : (sketch->at[v].y == box.min.y) - (sketch->at[v].y == box.max.y);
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
    sketch_set_frame(sketch, box);
    sketch->work += n;
}

static void run_phase(Run *run, const Phase *phase)
{
    Sketch *sketch = run->sketch;
    double stage_work =
        (double)run->options.steps * WORK_PER_STEP * phase->work_share / TEMPERATURE_STAGES;
    for (int stage = 0; stage < TEMPERATURE_STAGES; stage++) {
        double temperature =
            phase->hottest + (phase->coldest - phase->hottest) * stage / (TEMPERATURE_STAGES - 1);
        for (sketch->work = 0; (double)sketch->work < stage_work;) {
            if (phase->shrinks && !sketch->outside)
                tighten(run);
            take_step(sketch, phase, temperature);
        }
        run->work_done += phase->work_share / TEMPERATURE_STAGES;
        report_progress(run->options.reporter, fmin(run->work_done, 0.999));
    }
}

static void *run_search(void *data)
{
    Run *run = data;
    const Phase shrinking = {0.75, 1.6, 0.25, run->pressure, 1, true},
                polishing = {0.25, 0.6, 0.01, INFINITY, 0, false};
    run_phase(run, &shrinking);
    sketch_reset(run->sketch, run->smallest);
    /* Where hubs force a large box, the rest should use it rather than huddle at unit distance. */
    Point size = box_size(run->sketch->frame);
    run->sketch->ample_length =
        0.6 * sqrt((double)(size.x * size.y) / run->sketch->model->vertex_count);
    double before = sketch_energy(run->sketch);
    run_phase(run, &polishing);
    if (sketch_energy(run->sketch) > before)
        sketch_reset(run->sketch, run->smallest);
    return NULL;
}

/* One run presses hard and one gently; a smaller drawing wins unless it looks much worse. */
static double run_score(const Run *run)
{
    const Sketch *sketch = run->sketch;
    int n = sketch->model->vertex_count;
    return log(size_measure(box_size(box_of_points(sketch->at, n)), run->options.aspect)) +
           0.3 * sketch_energy(sketch) / n;
}

void anneal_component(const Cactus *cactus, int component, AnnealOptions options, Point *at)
{
    enum { RUNS = 2, LARGEST_SEARCHED_SIDE = 1 << 13 };
    int64_t side = point_reach(box_size(component_box(cactus, component, at)));
    if (side > LARGEST_SEARCHED_SIDE)
        return;
    g_autoptr(Model) model = model_new(cactus, component, MAX(side, 5));
    Run runs[RUNS];
    for (int i = 0; i < RUNS; i++) {
        Sketch *sketch = sketch_new(model, at, mix_bits(options.seed * RUNS + (uint64_t)i));
        runs[i] = (Run){sketch, options, i ? 1 : 3,
                        g_memdup2(sketch->at, (gsize)model->vertex_count * sizeof(Point)), 0};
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
    const Sketch *best = runs[run_score(&runs[1]) < run_score(&runs[0])].sketch;
    for (int v = 0; v < model->vertex_count; v++)
        at[model->original[v]] = best->at[v];
    for (int i = 0; i < RUNS; i++) {
        sketch_free(runs[i].sketch);
        g_free(runs[i].smallest);
    }
}
