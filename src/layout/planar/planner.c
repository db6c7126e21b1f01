#include "layout/planar/planner.h"

#include "base/array.h"
#include "layout/circle.h"
#include "layout/connected/connected.h"
#include "layout/connected/small_grid.h"
#include "layout/layouts.h"
#include "layout/search/hope.h"
#include "layout/sketch/sketch.h"
#include "layout/sure/hubs.h"
#include "layout/sure/touching.h"

/* Beyond this many vertices, improving grows only with the root of their number. */
enum { FULL_EFFORT_VERTICES = 30, IMPROVING_ROUNDS = 6 };
/* Rounds that try to get past a makeshift; fewer for a larger graph, where they are long. */
enum { MOST_PERSEVERING = 60, MAKESHIFT_ROUNDS = 6, LONG_MAKESHIFT_ROUNDS = 4 };

/* Improving takes about a fifth of a second for a dozen vertices. */
static const Aim SMALL_GRID = {.layout = LAYOUT_PLANAR,
                               .make_sketch = relaxed_sketch,
                               .rate_sketch = rate_sketch_by_room,
                               .rate_drawing = rate_drawing_by_grid,
                               .attempt = attempt_small_grid,
                               .work_per_vertex = 3.6e6,
                               .sketching_rounds = 1};

Planner planner_new(const LayoutPlan *plan)
{
    Planner planner = {.plan = plan, .parts = graph_components(plan->graph)};
    planner.components = NEW_ARRAY(Component, planner.parts.count);
    g_autofree int *rank = ints_filled(plan->graph->vertex_count, -1);
    for (int c = 0; c < planner.parts.count; c++) {
        const int *vertices = part_members(&planner.parts, c);
        Graph *graph = graph_induced(plan->graph, vertices, part_size(&planner.parts, c), rank);
        planner.components[c] = (Component){.graph = graph, .vertices = vertices};
    }
    lanes_init(&planner.lanes, plan->options);
    return planner;
}

void planner_clear(Planner *planner)
{
    for (int c = 0; c < planner->parts.count; c++) {
        graph_unref(planner->components[c].graph);
        g_free(planner->components[c].at);
    }
    g_free(planner->components);
    parts_clear(&planner->parts);
    lanes_clear(&planner->lanes);
}

/* NULL if that layout does not take the graph. */
static Point *draw_by_options(const void *options, const Graph *graph)
{
    g_autoptr(LayoutPlan) plan = layout_plan(graph, options, NULL, NULL);
    g_autoptr(Drawing) drawing = plan ? layout_draw(plan, NULL) : NULL;
    return drawing ? g_steal_pointer(&drawing->at) : NULL;
}

static LayoutOptions options_for_component(const Planner *planner, const Graph *graph,
                                           LayoutKind layout)
{
    double share = (double)graph->vertex_count / planner->plan->graph->vertex_count;
    LayoutOptions options = *planner->plan->options;
    options.layout = (int)layout;
    options.root = NULL;
    options.effort = (int64_t)((double)options.effort * share);
    options.aspect = share == 1 ? options.aspect : 1;
    return options;
}

static Point *draw_as(const Planner *planner, const Graph *graph, LayoutKind layout)
{
    LayoutOptions options = options_for_component(planner, graph, layout);
    return draw_by_options(&options, graph);
}

/* By the first construction that takes the graph; NULL if none does. */
static Point *draw_surely(const Planner *planner, const Graph *graph, const Aim *aim)
{
    LayoutOptions for_rest = options_for_component(planner, graph, aim->layout);
    /* If the rest is not drawn, the search for the whole is still to come. */
    for_rest.effort /= 2;
    Point *at = draw_with_bundles(graph, draw_by_options, &for_rest);
    at = at ? at : wheel_points(graph);
    at = at ? at : draw_as(planner, graph, LAYOUT_CIRCLE);
    return at ? at : draw_as(planner, graph, LAYOUT_CUBIC);
}

/* These are no match for what a search finds. NULL if neither takes the graph. */
static Point *draw_as_last_resort(const Planner *planner, const Graph *graph)
{
    /* Dots are about this share of the side across. */
    static const double least_roominess = 0.015;
    Point *at = draw_by_touching_circles(graph);
    if (!at)
        return draw_as(planner, graph, LAYOUT_COMPACT);
    g_autofree Spot *spots = sketch_of_points(at, graph->vertex_count);
    double roominess = sketch_roominess(graph, spots);
    if (roominess < least_roominess)
        report_note(planner->plan->reporter,
                    "%s: the picture is tight, with a vertex only 1/%.0f of the side from an edge: "
                    "the search found no drawing, so this one is made from touching circles; a "
                    "larger --effort may find a better one",
                    planner->plan->graph->origin, 1 / roominess);
    return at;
}

static bool fail_to_find(const Planner *planner, const Component *component, SearchResult result,
                         GError **error)
{
    const Graph *whole = planner->plan->graph, *graph = component->graph;
    g_autofree char *part =
        graph->vertex_count == whole->vertex_count
            ? g_strdup("")
            : g_strdup_printf(" for the component of the vertex %s",
                              graph_vertex_name(whole, component->vertices[0]).text);
    /* The constructions and tilings have one outer face, so a wish can rule them out. */
    const char *wish =
        graph->wishes.is_binding ? " with the wished vertices outside or on top" : "";
    const char *dispensable = *wish ? "--root and --outer" : "an edge where the graph is densest";
    if (result.hopelessness)
        return fail(
            error, ERROR_GAVE_UP,
            "the graph is planar, but a search for a drawing%s%s has no hope at this effort: "
            "%s; draw a part of it, or leave out edges where it is densest",
            part, wish, result.hopelessness);
    g_autofree char *nearness = describe_nearest_miss(result.fewest_bad_edges, graph->edge_count);
    return fail(
        error, ERROR_GAVE_UP,
        "the graph is planar, but no drawing%s%s was found at this effort: %s; try --effort "
        "%" G_GINT64_FORMAT ", "
        "another --seed, or leaving out %s",
        part, wish, nearness, MAX(DEFAULT_EFFORT, 10 * planner->plan->options->effort),
        dispensable);
}

Criteria planner_criteria(const Planner *planner, const Graph *graph, const Aim *aim)
{
    const LayoutOptions *options = planner->plan->options;
    double share = (double)graph->vertex_count / planner->plan->graph->vertex_count;
    /* Components stand in wide rows, with gaps. */
    static const double packed_share = 0.6;
    double side_share = share == 1 ? 1 : fmax(share, packed_share * sqrt(share));
    return (Criteria){.graph = graph,
                      .aim = aim,
                      .aspect = share == 1 ? options->aspect : 1,
                      .printable_side = options->printable_side * side_share,
                      .short_side = LONGEST_SHORT_NUMBER * side_share};
}

Progress planner_progress(const Planner *planner, const Graph *graph)
{
    double n = planner->plan->graph->vertex_count;
    return (Progress){planner->plan->reporter, planner->drawn_vertices / n,
                      graph->vertex_count / n};
}

static Budget budget_for(const Planner *planner, const Graph *graph, const Aim *aim, bool is_cactus)
{
    const LayoutPlan *plan = planner->plan;
    double n = plan->graph->vertex_count, share = graph->vertex_count / n;
    double improving_work = aim->work_per_vertex * fmin(n, sqrt(n * FULL_EFFORT_VERTICES));
    if (graph->vertex_count < aim->lean_vertices)
        improving_work *= fmax(1.0 / 3, (double)graph->vertex_count / aim->lean_vertices);
    int64_t most_work = most_work_for(plan->options, plan->graph->vertex_count);
    int64_t improving = MIN(work_at_effort(plan->options, improving_work * share), most_work / 3);
    /* A cactus has `compact` to fall back on. */
    enum { CACTUS_SHARES = 16 };
    most_work /= is_cactus ? CACTUS_SHARES : 1;
    /* What the easy components leave is there for the hard ones. */
    int64_t own_work = (int64_t)((double)most_work * share / 4);
    return (Budget){.round_work = improving / IMPROVING_ROUNDS + 1,
                    .most_work = MAX(most_work - lanes_work(&planner->lanes), own_work),
                    .makeshift_rounds = graph->vertex_count <= MOST_PERSEVERING
                                            ? MAKESHIFT_ROUNDS
                                            : LONG_MAKESHIFT_ROUNDS,
                    .improving_rounds = IMPROVING_ROUNDS,
                    .progress = planner_progress(planner, graph)};
}

bool planner_search(Planner *planner, Component *component, const Aim *aim, Find *rival,
                    GError **error)
{
    const Graph *graph = component->graph;
    g_autoptr(Cactus) cactus = cactus_new(graph, NULL, 0);
    g_auto(SearchResult) result = {0};
    if (graph->edge_count > 0) {
        Assignment assignment = {
            .criteria = planner_criteria(planner, graph, aim),
            .budget = budget_for(planner, graph, aim, cactus && graph->wishes.top < 0),
            .options = planner->plan->options,
            .rival = rival};
        g_autofree Point *sure = cactus ? NULL : draw_surely(planner, graph, aim);
        assignment.sure = sure;
        result = draw_connected(assignment, &planner->lanes);
    }
    planner->drawn_vertices += graph->vertex_count;
    component->at = result.at ? g_steal_pointer(&result.at) : draw_as_last_resort(planner, graph);
    component->is_mirrored = result.is_mirrored;
    return component->at || fail_to_find(planner, component, result, error);
}

bool planner_draw_small(Planner *planner, Component *component, GError **error)
{
    g_autoptr(Cactus) cactus = cactus_new(component->graph, NULL, 0);
    if (!cactus || component->graph->wishes.keeps_embedding)
        return planner_search(planner, component, &SMALL_GRID, NULL, error);
    planner->drawn_vertices += component->graph->vertex_count;
    component->at = draw_as(planner, component->graph, LAYOUT_COMPACT);
    return component->at || fail_overflow(error, "planar");
}
