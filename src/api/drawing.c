#include "api/api.h"

#include "api/page_fit.h"
#include "layout/summary.h"

static void warn_of_unused_options(const intfary_options_t *options, const Drawing *drawing)
{
    const LayoutOptions *layout = &options->layout;
    const char *unused =
        layout->cones && !word_in_list(drawing->layout, "cone radial")
            ? "--cones needs --layout cone or radial"
        : layout->scaffold && !word_in_list(drawing->layout, "halin")
            ? "--scaffold needs --layout halin"
        : layout->tolerance > 0 && !word_in_list(drawing->layout, "snap") &&
                !(word_in_list(drawing->layout, "planar") && drawing->graph->positions->len)
            ? "--tolerance needs --layout snap"
        : (layout->direction > DIRECTION_DOWN || layout->spacing != DEFAULT_SPACING) &&
                !drawing->has_levels
            ? "--direction and --spacing need --layout tidy"
            : NULL;
    if (unused)
        report_warning(&options->reporter, "%s; the layout is %s", unused, drawing->layout);
}

static Drawing *draw(const Graph *graph, const intfary_options_t *options, GError **error)
{
    g_autoptr(LayoutPlan) plan = layout_plan(graph, &options->layout, &options->reporter, error);
    if (!plan)
        return NULL;
    g_autoptr(Drawing) plain = layout_draw(plan, error);
    if (!plain)
        return NULL;
    warn_of_unused_options(options, plain);
    return fit_to_page(plan, plain, &options->figure);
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
