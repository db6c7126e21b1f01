#include "api/api.h"

#include "api/page_fit.h"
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
    if (shapes_levels && !drawing->has_levels)
        return "--direction and --spacing need --layout tidy";
    return NULL;
}

static Drawing *draw(const Graph *graph, const intfary_options_t *options, GError **error)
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
