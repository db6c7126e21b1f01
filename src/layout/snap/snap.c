/* `snap`: the search for a drawing near the input's sketch. */
#include "layout/snap/snap.h"

#include "base/array.h"
#include "drawing/tether.h"
#include "layout/layouts.h"
#include "layout/search/hope.h"
#include "layout/sketch/given.h"
#include "layout/sketch/sketch.h"
#include "layout/snap/attempt.h"
#include "layout/snap/fidelity.h"

#include <string.h>

/* Work per lane at the default effort. */
static const double ROUND_WORK_PER_VERTEX = 7e5;
enum { ROUNDS_OF_IMPROVING = 3, FULL_EFFORT_VERTICES = 30 };

/* `share` is that of the usual work before it gives up. Returns the fewest bad edges of any
 * attempt, as for describe_nearest_miss. If that is 0, `at` has the drawing. */
static int snap_sketch(const LayoutPlan *plan, const Spot *sketch, double share, Point *at)
{
    const Graph *graph = plan->graph;
    int n = graph->vertex_count;
    if (n == 1) {
        at[0] = (Point){0, 0};
        return 0;
    }
    double tolerance = plan->options->tolerance > 0 ? plan->options->tolerance : WIDEST_TOLERANCE;
    g_auto(Original) original = original_new(graph, sketch, tolerance);
    g_auto(Lanes) lanes;
    lanes_init(&lanes, plan->options);
    double round_work = ROUND_WORK_PER_VERTEX * fmin(n, sqrt(n * FULL_EFFORT_VERTICES));
    double most_work = share * (double)most_work_for(plan->options, n);
    Search search = {.judge = judge_fidelity(&original),
                     .budget = {.round_work = work_at_effort(plan->options, round_work),
                                .most_work = (int64_t)most_work,
                                .makeshift_rounds = ROUNDS_FOR_KEEPING_ALL,
                                .improving_rounds = ROUNDS_OF_IMPROVING,
                                .progress = {plan->reporter, 0, 1}},
                     .context = &original,
                     .attempt = attempt_near_sketch};
    search_run(&search, &lanes);
    g_auto(Find) best = search.best;
    if (!best.at)
        return search.fewest_bad_edges;
    memcpy(at, best.at, (size_t)n * sizeof *at);
    reduce_drawing(at, n, true);
    return 0;
}

bool snap_if_sketched(const LayoutPlan *plan, Point *at)
{
    /* Of the usual work, what the sketch gets before a search of our own takes over. */
    static const double share = 0.3;
    if (!has_coordinates(plan->graph))
        return false;
    /* A larger cactus is drawn afresh in a moment, and snapped only in many seconds. */
    enum { MOST_SNAPPED_CACTUS = 2000 };
    if (plan->cactus && plan->graph->vertex_count > MOST_SNAPPED_CACTUS &&
        !given_drawing(plan->graph, at)) {
        report_note(plan->reporter,
                    "%s: the input's coordinates are not used for a graph this large; --layout "
                    "snap follows them",
                    plan->graph->origin);
        return false;
    }
    g_autoptr(GError) problem = NULL;
    g_autofree Spot *sketch = given_sketch(plan, &problem);
    if (sketch && given_drawing(plan->graph, at))
        return true;
    g_autofree char *hopelessness = describe_hopelessness(plan->graph, plan->options, true);
    if (sketch && !hopelessness && snap_sketch(plan, sketch, share, at) == 0)
        return true;
    report_note(plan->reporter, "%s: the input's coordinates are not used: %s", plan->graph->origin,
                sketch ? "no drawing was found near them" : problem->message);
    return false;
}

double unit_of_sketch(const Drawing *drawing)
{
    int n = drawing->graph->vertex_count;
    if (n < 2)
        return 1;
    g_autofree Spot *sketch = NEW_ARRAY(Spot, n);
    for (int v = 0; v < n; v++)
        sketch[v] = sketched_spot(drawing->graph, v);
    g_autofree Spot *fitted = sketch_fitted(sketch, drawing->at, n);
    double side = rect_longer_side(rect_of_spots(fitted, n));
    return side > 0 ? rect_longer_side(rect_of_spots(sketch, n)) / side : 1;
}

/* Pins are worth a finer grid than a sketch is. */
static bool snap_closely(const LayoutPlan *plan, const Spot *sketch, Point *at)
{
    static const double tolerance = 0.012, share = 0.2;
    LayoutOptions options = *plan->options;
    options.tolerance = tolerance;
    LayoutPlan closer = *plan;
    closer.options = &options;
    return snap_sketch(&closer, sketch, share, at) == 0;
}

bool snap_draw(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    const Graph *graph = plan->graph;
    drawing->keeps_origin = given_drawing(graph, drawing->at);
    if (drawing->keeps_origin)
        return true;
    g_autoptr(GError) problem = NULL;
    g_autofree Spot *sketch = given_sketch(plan, &problem);
    if (!sketch)
        return fail(error, ERROR_DRAWING, "%s; mend that, or %s", problem->message,
                    graph->tethers ? "give what is no part of the graph the key 'intfary ignore'"
                                   : "use --layout planar, which needs no coordinates");
    g_autofree char *hopelessness = describe_hopelessness(graph, plan->options, true);
    if (hopelessness)
        return fail(error, ERROR_GAVE_UP,
                    "the graph is planar, but a search near its sketch has no hope at this effort: "
                    "%s; draw a part of it, or leave out edges where it is densest",
                    hopelessness);
    if (has_pins(graph) && plan->options->tolerance == 0 && snap_closely(plan, sketch, drawing->at))
        return true;
    int bad_edges = snap_sketch(plan, sketch, 1, drawing->at);
    g_autofree char *nearness = describe_nearest_miss(bad_edges, graph->edge_count);
    return bad_edges == 0 ||
           fail(error, ERROR_GAVE_UP,
                "the graph is planar, but no drawing near its sketch was found at this effort: %s; "
                "try a larger %s",
                nearness,
                graph->tethers ? "tolerance or effort, or another seed"
                               : "--tolerance or --effort, another --seed, or --layout planar");
}
