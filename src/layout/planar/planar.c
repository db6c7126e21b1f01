/* `planar`: each component is drawn by itself, a cactus by `compact` and any other by a search. */
#include "layout/layouts.h"
#include "layout/planar/arrange.h"
#include "layout/planar/connected.h"
#include "layout/sketch/sketch.h"
#include "layout/snap/given.h"
#include "layout/snap/snap.h"

#include "base/array.h"
#include "graph/parts.h"
#include "layout/circle.h"

#include <math.h>

/* Work per lane at the default effort. Improving takes about a fifth of a second for a dozen
 * vertices, and giving up about ten seconds. */
static const double IMPROVING_WORK_PER_VERTEX = 3.6e6;
static const double MOST_WORK = 2.3e9;
static const double MOST_WORK_PER_VERTEX = 1.5e6;
/* Beyond this many vertices, improving grows only with the root of their number. */
enum { FULL_EFFORT_VERTICES = 30, MOST_SEARCHED_POLYHEDRON = 500, IMPROVING_ROUNDS = 6 };
/* Of the usual work, what the input's coordinates get before a search of our own takes over. */
static const double SNAPPING_SHARE = 0.3;

typedef struct {
    const LayoutPlan *plan;
    Lanes lanes;
    int64_t improving_work, most_work; /* for the whole graph */
    int drawn_vertices;
} Planner;

/* NULL if that layout does not take the graph. */
static Point *draw_as(const Planner *planner, const Graph *graph, LayoutKind layout)
{
    const LayoutPlan *whole = planner->plan;
    double share = (double)graph->vertex_count / whole->graph->vertex_count;
    LayoutOptions options = *whole->options;
    options.layout = (int)layout;
    options.root = NULL;
    options.effort = (int64_t)((double)options.effort * share);
    options.aspect = share == 1 ? options.aspect : 1;
    g_autoptr(LayoutPlan) plan = layout_plan(graph, &options, NULL, NULL);
    g_autoptr(Drawing) drawing = plan ? layout_draw(plan, NULL) : NULL;
    return drawing ? g_steal_pointer(&drawing->at) : NULL;
}

static bool fail_to_find(const Planner *planner, const Component *component, int bad_edges,
                         GError **error)
{
    const Graph *whole = planner->plan->graph, *graph = component->graph;
    g_autofree char *part = graph->vertex_count == whole->vertex_count
                                ? g_strdup("")
                                : g_strdup_printf(" for the component of the vertex %s",
                                                  excerpt(whole->id[component->vertices[0]]).text);
    g_autofree char *nearness = describe_nearest_miss(bad_edges, graph->edge_count);
    return fail(error, ERROR_DRAWING,
                "the graph is planar, but no drawing%s was found at this effort: %s; try --effort "
                "%" G_GINT64_FORMAT ", "
                "another --seed, or leaving out an edge where the graph is densest",
                part, nearness, MAX(DEFAULT_EFFORT, 10 * planner->plan->options->effort));
}

static bool draw_component(Planner *planner, Component *component, GError **error)
{
    const LayoutPlan *plan = planner->plan;
    g_autoptr(Cactus) cactus = cactus_new(component->graph, NULL, 0);
    if (cactus) {
        component->at = draw_as(planner, component->graph, LAYOUT_COMPACT);
        return component->at || fail_overflow(error, "planar");
    }
    double total = plan->graph->vertex_count, share = component->graph->vertex_count / total;
    Budget budget = {.round_work =
                         (int64_t)((double)planner->improving_work * share) / IMPROVING_ROUNDS + 1,
                     .improving_rounds = IMPROVING_ROUNDS,
                     .reporter = plan->reporter,
                     .progress_before = planner->drawn_vertices / total,
                     .progress_share = share};
    /* What the easy components leave is there for the hard ones. */
    int64_t own_work = (int64_t)((double)planner->most_work * share / 4);
    budget.most_work = MAX(planner->most_work - lanes_work(&planner->lanes), own_work);
    double aspect = share == 1 ? plan->options->aspect : 1;
    SearchResult result = draw_connected(component->graph, aspect, budget, &planner->lanes);
    component->at = result.at;
    component->is_mirrored = result.is_mirrored;
    /* These always succeed on the graphs that they take. */
    if (!component->at)
        component->at = draw_as(planner, component->graph, LAYOUT_CIRCLE);
    if (!component->at)
        component->at = draw_as(planner, component->graph, LAYOUT_CUBIC);
    if (!component->at)
        component->at = wheel_points(component->graph);
    return component->at || fail_to_find(planner, component, result.fewest_bad_edges, error);
}

bool planar_draw_afresh(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    const Graph *graph = plan->graph;
    if (plan->cactus)
        return compact_draw(plan, drawing, error);
    double n = graph->vertex_count;
    g_auto(Parts) parts = graph_components(graph);
    g_autofree Component *components = NEW_ARRAY(Component, parts.count);
    g_autofree int *rank = ints_filled(graph->vertex_count, -1);
    Planner planner = {
        .plan = plan,
        .improving_work = work_at_effort(
            plan->options, IMPROVING_WORK_PER_VERTEX * fmin(n, sqrt(n * FULL_EFFORT_VERTICES))),
        .most_work = work_at_effort(plan->options, MOST_WORK + MOST_WORK_PER_VERTEX * n)};
    lanes_init(&planner.lanes, plan->options);
    bool ok = true;
    for (int c = 0; ok && c < parts.count; c++) {
        components[c].vertices = part_members(&parts, c);
        components[c].graph =
            graph_induced(graph, components[c].vertices, part_size(&parts, c), rank);
        ok = draw_component(&planner, &components[c], error);
        planner.drawn_vertices += part_size(&parts, c);
    }
    if (ok && !arrange_components(components, parts.count, plan->options->aspect, drawing->at))
        ok = fail_overflow(error, drawing->layout);
    for (int c = 0; c < parts.count; c++) {
        graph_unref(components[c].graph);
        g_free(components[c].at);
    }
    lanes_clear(&planner.lanes);
    return ok;
}

static double room_of(const Drawing *drawing)
{
    g_autofree Spot *spots = sketch_of_points(drawing->at, drawing->point_count);
    return sketch_room(drawing->graph, spots);
}

/* `cubic` always has a drawing, so the search's must be no larger, and roomier.
 */
static bool draw_polyhedron(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    g_autoptr(Drawing) searched = drawing_new(plan->graph);
    if (!cubic_draw(plan, drawing, error))
        return false;
    bool searches =
        plan->options->effort > 0 && plan->graph->vertex_count <= MOST_SEARCHED_POLYHEDRON;
    if (searches && planar_draw_afresh(plan, searched, NULL) &&
        drawing_longer_side(searched) <= drawing_longer_side(drawing) &&
        room_of(searched) > room_of(drawing))
        SWAP(Point *, drawing->at, searched->at);
    else
        drawing->layout = names_at(layout_names(), LAYOUT_CUBIC);
    return true;
}

/* False, with a note, if the input has coordinates that lead to no drawing. */
static bool draw_from_coordinates(const LayoutPlan *plan, Drawing *drawing)
{
    g_autoptr(GError) problem = NULL;
    g_autofree Spot *sketch = given_sketch(plan->graph, &problem);
    if (sketch && snap_sketch(plan, sketch, SNAPPING_SHARE, drawing->at) == 0)
        return true;
    report_note(plan->reporter, "%s: the input's coordinates are not used: %s", plan->graph->origin,
                sketch ? "no drawing was found near them" : problem->message);
    return false;
}

bool planar_draw(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    drawing->follows_sketch =
        plan->is_automatic && has_coordinates(plan->graph) && draw_from_coordinates(plan, drawing);
    if (drawing->follows_sketch)
        return true;
    if (plan->is_automatic && plan->polyhedron)
        return draw_polyhedron(plan, drawing, error);
    return planar_draw_afresh(plan, drawing, error);
}
