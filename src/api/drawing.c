#include "api/api.h"

#include "api/steering.h"
#include "base/array.h"
#include "drawing/verify.h"
#include "fitting/page_fit.h"
#include "graph/whole.h"
#include "layout/summary.h"

/* What is wrong with the first option that this drawing's layout has no use for; NULL if there is
 * none. */
static const char *find_unused_option(const LayoutOptions *options, const Drawing *drawing)
{
    LayoutTraits traits = layout_traits(drawing);
    if (options->cones && !traits.has_cones)
        return "--cones needs --layout cone or radial";
    if (options->scaffold && !traits.has_scaffold)
        return "--scaffold needs --layout halin";
    if (options->tolerance > 0 && !traits.heeds_tolerance)
        return "--tolerance needs --layout snap";
    bool shapes_levels = options->direction > DIRECTION_DOWN || options->spacing != DEFAULT_SPACING;
    if (shapes_levels && !drawing->has_levels && !options->is_to_scale)
        return "--direction and --spacing need --layout tidy";
    return NULL;
}

static Drawing *draw_steered(const Graph *graph, const intfary_options_t *options, GError **error)
{
    g_autoptr(LayoutPlan) plan = layout_plan(graph, &options->layout, &options->reporter, error);
    if (!plan)
        return NULL;
    g_autoptr(Drawing) plain = layout_draw(plan, error);
    if (!plain)
        return NULL;
    const char *unused = find_unused_option(&options->layout, plain);
    if (unused)
        report_warning(&options->reporter, "%s; the layout is %s", unused, plain->layout);
    return fit_to_page(plan, plain, &options->figure);
}

/* The ties within clusters are given up where they stand in the way of any drawing. */
static Drawing *draw_with_ties(const Graph *graph, const intfary_options_t *options, GError **error)
{
    for (bool ties = true;; ties = false) {
        g_autoptr(Graph) steered = steered_graph(graph, options, ties, error);
        bool is_last_try = !steered || steered->edge_count == graph->edge_count;
        g_autoptr(Drawing) drawing =
            steered ? draw_steered(steered, options, is_last_try ? error : NULL) : NULL;
        if (drawing || is_last_try)
            return drawing ? layout_finish(drawing, graph, &options->layout, error) : NULL;
    }
}

/* What a cancelled search has found so far depends on the clock, so it is dropped. */
static Drawing *draw(const Graph *graph, const intfary_options_t *options, GError **error)
{
    GError *problem = NULL;
    g_autoptr(Drawing) drawing = draw_with_ties(graph, options, &problem);
    if (is_cancelled(options->layout.cancelled)) {
        g_clear_error(&problem);
        fail(error, ERROR_CANCELLED, "the drawing was cancelled");
        return NULL;
    }
    /* A layout that follows coordinates reports a crossing, and does not look for the reason. */
    if (problem && problem->code == ERROR_DRAWING && !graph_is_planar(graph))
        problem->code = ERROR_NOT_PLANAR;
    if (problem)
        g_propagate_error(error, problem);
    return g_steal_pointer(&drawing);
}

static bool draw_series(const Graph *const *graphs, int count, const intfary_options_t *options,
                        Drawing **drawings, GError **error)
{
    g_autofree int **vertices = NEW_ARRAY(int *, count);
    g_autoptr(Graph) graph = graph_of_episodes(graphs, count, vertices);
    g_autoptr(Drawing) whole = draw(graph, options, error);
    g_autoptr(Series) series = whole ? series_new(whole, graphs, vertices, count) : NULL;
    bool ok = series != NULL;
    for (int i = 0; i < count; i++) {
        g_free(vertices[i]);
        drawings[i] = ok ? series_drawing(series, i) : NULL;
        ok = ok && drawing_verify(drawings[i], error);
    }
    for (int i = 0; !ok && i < count; i++)
        g_clear_pointer(&drawings[i], drawing_unref);
    return ok;
}

int intfary_drawing_new_series(const intfary_graph_t *const *graphs, size_t count,
                               const intfary_options_t *options, intfary_drawing_t **drawings,
                               intfary_error_t **error)
{
    enum { MOST_EPISODES = 10 * 1000 };
    if (count == 0)
        return 1;
    if (!REQUIRE(graphs, error) || !REQUIRE(drawings, error))
        return 0;
    for (size_t i = 0; i < count; i++) {
        drawings[i] = NULL;
        if (!REQUIRE(graphs[i], error))
            return 0;
    }
    GError *problem = NULL;
    g_autoptr(intfary_options_t) defaults = options ? NULL : intfary_options_new();
    if (count > MOST_EPISODES)
        fail(&problem, ERROR_DRAWING, "there are more than %d graphs", MOST_EPISODES);
    else
        draw_series((const Graph *const *)graphs, (int)count, options ? options : defaults,
                    (Drawing **)drawings, &problem);
    g_prefix_error(&problem, "%s: with all graphs of the series in one drawing, ",
                   as_graph(graphs[0])->origin);
    return deliver(problem, error);
}

intfary_drawing_t *intfary_drawing_new(const intfary_graph_t *graph,
                                       const intfary_options_t *options, intfary_error_t **error)
{
    if (!REQUIRE(graph, error))
        return NULL;
    GError *problem = NULL;
    g_autoptr(intfary_options_t) defaults = options ? NULL : intfary_options_new();
    Drawing *drawing = draw(as_graph(graph), options ? options : defaults, &problem);
    g_prefix_error(&problem, "%s: ", as_graph(graph)->origin);
    deliver(problem, error);
    return (void *)drawing;
}

void intfary_drawing_free(intfary_drawing_t *drawing)
{
    drawing_unref((void *)drawing);
}

const char *intfary_drawing_layout(const intfary_drawing_t *drawing)
{
    return drawing ? as_drawing(drawing)->layout : NULL;
}

static void store_point(Point point, int64_t *x, int64_t *y)
{
    if (x)
        *x = point.x;
    if (y)
        *y = point.y;
}

int intfary_drawing_point(const intfary_drawing_t *drawing, size_t vertex, int64_t *x, int64_t *y)
{
    if (!drawing || vertex >= (size_t)as_drawing(drawing)->graph->vertex_count)
        return 0;
    store_point(as_drawing(drawing)->at[vertex], x, y);
    return 1;
}

int64_t intfary_drawing_edge_length(const intfary_drawing_t *drawing, size_t edge)
{
    if (!drawing || edge >= (size_t)as_drawing(drawing)->graph->edge_count)
        return 0;
    return drawing_edge_length(as_drawing(drawing), (int)edge);
}

void intfary_drawing_size(const intfary_drawing_t *drawing, int64_t *width, int64_t *height)
{
    const Drawing *own = as_drawing(drawing);
    Point size = own ? box_size(box_of_points(own->at, own->graph->vertex_count)) : (Point){0, 0};
    store_point(size, width, height);
}

const char *intfary_drawing_classify(const intfary_drawing_t *drawing, double *bound_width,
                                     double *bound_height)
{
    Summary summary = drawing ? drawing_summary(as_drawing(drawing)) : (Summary){0};
    if (bound_width)
        *bound_width = summary.bound_width;
    if (bound_height)
        *bound_height = summary.bound_height;
    return summary.graph_class;
}

int64_t intfary_drawing_least_side(const intfary_drawing_t *drawing)
{
    return drawing ? as_drawing(drawing)->least_side : -1;
}
