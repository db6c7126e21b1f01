/* `snap`: the search for a drawing near the input's sketch. */
#include "layout/layouts.h"

#include "base/array.h"
#include "layout/search/hope.h"
#include "layout/sketch/given.h"
#include "layout/sketch/pins.h"
#include "layout/snap/attempt.h"
#include "layout/snap/fidelity.h"
#include "layout/snap/inexact.h"
#include "layout/snap/round.h"
#include "layout/snap/snap.h"
#include "layout/tangled/untangle.h"

#include <string.h>

/* Work per lane at the default effort. */
static const double ROUND_WORK_PER_VERTEX = 7e5;
enum { ROUNDS_OF_IMPROVING = 3, FULL_EFFORT_VERTICES = 30 };

static Search search_near(const Request *request, Original *original, Judge judge, double patience)
{
    int n = request->graph->vertex_count;
    g_auto(Lanes) lanes;
    lanes_init(&lanes, &request->settings);
    double round_work = ROUND_WORK_PER_VERTEX * fmin(n, sqrt(n * FULL_EFFORT_VERTICES));
    Search search = {
        .judge = judge,
        .budget = {.round_work = work_at_effort(&request->settings, round_work),
                   .most_work = (int64_t)(patience * (double)most_work_for(&request->settings, n)),
                   .makeshift_rounds = ROUNDS_FOR_KEEPING_ALL,
                   .improving_rounds = ROUNDS_OF_IMPROVING,
                   .progress = {request->reporter, 0, 1}},
        .context = original,
        .attempt = attempt_near_sketch};
    search_run(&search, &lanes);
    return search;
}

typedef struct {
    Judge judge;
    Point turn;
} TurnedJudge;

static Point *turned_points(const Point *at, int count, Point turn)
{
    Point *turned = NEW_ARRAY(Point, count);
    for (int v = 0; v < count; v++)
        turned[v] = point_times(at[v], turn);
    reduce_drawing(turned, count, true);
    return turned;
}

static Rating rate_turned(const void *criteria, const Pose *pose, const Point *at)
{
    const TurnedJudge *own = criteria;
    g_autofree Point *turned = turned_points(at, pose->graph->vertex_count, own->turn);
    return own->judge.rate(own->judge.criteria, pose, turned);
}

/* The grid has no mirror with a slanted axis, but a finer grid holds a turned copy of any drawing.
 * So the sketch is snapped with its axis upright, and turned back. */
static void try_upright(const Request *request, const Original *original, Find *best)
{
    static const double patience = 0.15;
    /* A judge weighs a lost mirror against small losses; one that is exact is worth more. */
    static const double exactness_bonus = 4;
    int n = request->graph->vertex_count;
    g_autofree Spot *sketch = NEW_ARRAY(Spot, n);
    TurnedJudge turned = {.judge = judge_fidelity(original)};
    g_auto(Original) upright = original_upright(original, sketch, &turned.turn);
    if (upright.pose_count == 0)
        return;
    Judge judge = {request->graph, rate_turned, &turned, turned.judge.work};
    g_auto(Find) find = search_near(request, &upright, judge, patience).best;
    if (!find.at || find.rating.score - exactness_bonus >= best->rating.score)
        return;
    g_free(best->at);
    best->at = turned_points(find.at, n, turned.turn);
}

int snap_sketch(const Request *request, const Spot *sketch, bool keeps_falls, Point *at)
{
    int n = request->graph->vertex_count;
    if (n == 1) {
        at[0] = (Point){0, 0};
        return 0;
    }
    double tolerance =
        request->settings.tolerance > 0 ? request->settings.tolerance : WIDEST_TOLERANCE;
    g_auto(Original) original = original_new(request->graph, sketch, tolerance);
    original.keeps_falls = keeps_falls;
    /* A circle has long numbers, so a short search may still beat it. */
    static const double patience_beside_circle = 0.03;
    bool is_round = request->graph->may_cross && !keeps_falls && snap_to_circle(&original, at);
    double patience = request->patience > 0 ? request->patience : 1;
    Search search = search_near(request, &original, judge_fidelity(&original),
                                is_round ? patience_beside_circle : patience);
    g_auto(Find) best = search.best;
    if (is_round && (!best.at || search.judge.rate(&original, NULL, at).score < best.rating.score))
        return 0;
    if (!best.at)
        return search.fewest_bad_edges;
    if (!keeps_falls && loses_mirror(&original, best.at))
        try_upright(request, &original, &best);
    memcpy(at, best.at, (size_t)n * sizeof *at);
    reduce_drawing(at, n, true);
    return 0;
}

static bool complete_sketch(const Request *request, Spot *sketch, GError **error)
{
    if (!may_cross(request))
        return place_around_pins(request, sketch, error);
    untangle_around_pins(request, sketch);
    return check_sketch(request->graph, sketch, error);
}

bool snap_draw(const Request *request, Drawing *drawing, GError **error)
{
    const Graph *graph = request->graph;
    drawing->follows_sketch = true;
    if (given_drawing(graph, drawing->at)) {
        drawing->keeps_origin = request->binding & WISH_SKETCH;
        return true;
    }
    g_autoptr(GError) problem = NULL;
    g_autofree Spot *sketch = given_sketch(graph, &problem);
    bool is_sound = sketch && (!has_pins(graph) || complete_sketch(request, sketch, &problem));
    /* The way out is given only where no other layout takes over. */
    bool is_final = request->binding & (WISH_SKETCH | WISH_PINS);
    if (!is_sound && !is_final)
        return fail(error, ERROR_DRAWING, "%s", problem->message);
    if (!is_sound)
        return fail(error, ERROR_DRAWING, "%s; mend that, or %s", problem->message,
                    graph->tethers ? "give what is no part of the graph the key 'intfary ignore'"
                                   : "use --layout planar, which needs no coordinates");
    if (may_be_inexact(request))
        return snap_inexactly(request, sketch, false, drawing->at) ||
               fail(error, ERROR_DRAWING,
                    "the sketch has places too tight for any grid within reach");
    g_autofree char *hopelessness = describe_hopelessness(graph, &request->settings, true);
    int bad_edges = hopelessness ? -1 : snap_sketch(request, sketch, false, drawing->at);
    if (bad_edges == 0)
        return true;
    if (!is_final)
        return fail(error, ERROR_GAVE_UP,
                    "no exact drawing was found near them, and --allow inexact accepts another");
    const char *opening =
        may_cross(request) ? "edges may cross, but " : "the graph is planar, but ";
    if (hopelessness)
        return fail(
            error, ERROR_GAVE_UP,
            "%sa search near its sketch has no hope at this effort: "
            "%s; draw a part of it, leave out edges where it is densest, or use --allow inexact",
            opening, hopelessness);
    g_autofree char *nearness = describe_nearest_miss(bad_edges, graph->edge_count);
    return fail(error, ERROR_GAVE_UP,
                "%sno drawing near its sketch was found at this effort: %s; "
                "try --allow inexact, a larger %s",
                opening, nearness,
                graph->tethers ? "tolerance or effort, or another seed"
                               : "--tolerance or --effort, another --seed, or --layout planar");
}
