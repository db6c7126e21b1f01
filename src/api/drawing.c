#include "api/api.h"

#include "api/earlier.h"
#include "base/array.h"
#include "drawing/verify.h"
#include "graph/support.h"
#include "graph/whole.h"
#include "layout/summary.h"
#include "strategy/steps.h"
#include "strategy/walk.h"

static Drawing *draw(const Graph *graph, const intfary_options_t *options, GError **error)
{
    g_autoptr(Graph) earlier = !options->earlier ? NULL
                               : graph->edge_episodes
                                   ? earlier_series(options->earlier)
                                   : earlier_drawing(options->earlier, graph->number);
    LayoutOptions layout = options->layout;
    layout.earlier = earlier;
    /* On a sheet, the size is not that of the drawing, and must not change it. */
    FigureOptions figure = options->figure;
    if (options->columns)
        figure.width = figure.height = 0;
    int root =
        layout.root && !graph->edge_episodes ? graph_find_vertex(graph, layout.root, NULL) : -1;
    g_autoptr(Graph) rooted = root >= 0 ? with_support_for_root(graph, root) : graph_ref(graph);
    return draw_as_asked(rooted, &layout, &figure, &options->reporter, error);
}

/* The layout sees each edge only as it first appears. */
static void report_reversed_edge(const Series *series, const Reporter *reporter)
{
    for (int i = 0; i < series->episode_count; i++) {
        int edge = series_find_reversed_edge(series, i);
        if (edge < 0)
            continue;
        const Graph *graph = series->episodes[i].graph;
        g_autofree char *name = graph_edge_name(graph, edge);
        report_warning(
            reporter,
            "%s: in graph %d of the series, %s has turned round, and the direction may not hold "
            "for it; --series=moving lets the vertices follow",
            graph->origin, i + 1, name);
        return;
    }
}

static Series *draw_together(const Graph *graph, const Graph *const *graphs, int **vertices,
                             int count, const intfary_options_t *options, GError **error)
{
    g_autoptr(Drawing) whole = draw(graph, options, error);
    g_prefix_error(error, "%s: with all graphs of the series in one drawing, ", graph->origin);
    if (!whole)
        return NULL;
    Series *series = series_new(whole, graphs, vertices, count);
    if (graph->has_direction || options->layout.direction != DIRECTION_UNSET || whole->level)
        report_reversed_edge(series, &options->reporter);
    return series;
}

static Series *draw_one_by_one(const Graph *whole, const Graph *const *graphs, int count,
                               const intfary_options_t *options, GError **error)
{
    g_autofree Drawing **steps = NEW_ARRAY(Drawing *, count);
    int done = 0;
    while (done < count && (steps[done] = draw(graphs[done], options, error)))
        done++;
    if (done < count)
        g_prefix_error(error, "%s: in graph %d of the series, ", graphs[done]->origin, done + 1);
    else if (options->layout.layout == LAYOUT_AUTO)
        match_grids(steps, count, &options->figure);
    Series *series = done == count ? series_new_moving(whole, steps, count) : NULL;
    for (int i = 0; i < done; i++)
        drawing_unref(steps[i]);
    return series;
}

static bool draw_series(const Graph *const *graphs, int count, const intfary_options_t *options,
                        Drawing **drawings, GError **error)
{
    g_autofree int **vertices = NEW_ARRAY(int *, count);
    g_autoptr(Graph) whole = graph_of_episodes(graphs, count, vertices);
    g_autoptr(Series) series = options->moves_vertices
                                   ? draw_one_by_one(whole, graphs, count, options, error)
                                   : draw_together(whole, graphs, vertices, count, options, error);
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
    for (size_t i = 0; drawings && i < count; i++)
        drawings[i] = NULL;
    if (!REQUIRE(graphs, error) || !REQUIRE(drawings, error))
        return 0;
    for (size_t i = 0; i < count; i++)
        if (!REQUIRE(graphs[i], error))
            return 0;
    GError *problem = NULL;
    g_autoptr(intfary_options_t) defaults = options ? NULL : intfary_options_new();
    if (count > MOST_EPISODES)
        fail(&problem, ERROR_DRAWING, "%s: the series has more than %d graphs",
             as_graph(graphs[0])->origin, MOST_EPISODES);
    else
        draw_series((const Graph *const *)graphs, (int)count, options ? options : defaults,
                    (Drawing **)drawings, &problem);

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

/* An episode was drawn as part of its series. */
static const Drawing *as_made(const intfary_drawing_t *drawing)
{
    const Drawing *own = as_drawing(drawing);
    if (!own->series)
        return own;
    return own->series->whole ? own->series->whole : own->series->episodes[own->episode].drawing;
}

const char *intfary_drawing_method(const intfary_drawing_t *drawing)
{
    return drawing ? as_made(drawing)->method : NULL;
}

const char *intfary_drawing_tried(const intfary_drawing_t *drawing, size_t index,
                                  const char **outcome, double *seconds)
{
    if (!drawing || index >= as_made(drawing)->trace->len)
        return NULL;
    Tried tried = ITEMS(as_made(drawing)->trace, Tried)[index];
    if (outcome)
        *outcome = tried.outcome;
    if (seconds)
        *seconds = tried.seconds;
    return tried.name;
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

int64_t intfary_drawing_edge_squared_length(const intfary_drawing_t *drawing, size_t edge)
{
    return intfary_drawing_edge_length(drawing, edge)
               ? drawing_squared_length(as_drawing(drawing), (int)edge)
               : 0;
}

size_t intfary_drawing_crossing_count(const intfary_drawing_t *drawing)
{
    return drawing ? (size_t)as_drawing(drawing)->crossings : 0;
}

size_t intfary_drawing_inexact_count(const intfary_drawing_t *drawing)
{
    return drawing ? (size_t)as_drawing(drawing)->inexact_edges : 0;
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
