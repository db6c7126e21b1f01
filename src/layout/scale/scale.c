/* `scale`: each component is drawn by itself, and then all are brought to one factor. */
#include "layout/scale/scale.h"

#include "base/array.h"
#include "graph/parts.h"
#include "layout/layouts.h"
#include "layout/packing/pack.h"

/* -1 unless the input or the user gives this tree a root. */
static int root_among(const LayoutPlan *plan, const int *vertices, int count)
{
    const Graph *graph = plan->graph;
    int chosen = plan->options->root ? graph_find_vertex(graph, plan->options->root, NULL) : -1,
        root = -1;
    for (int i = 0; i < count; i++) {
        if (vertices[i] == chosen)
            return i;
        for (int k = 0; root < 0 && k < LENGTH(graph->roots); k++)
            root = ITEMS(graph->roots, int)[k] == vertices[i] ? i : -1;
    }
    return root;
}

/* Returns the factor of its lengths; 0 on error. */
static int64_t draw_part(const LayoutPlan *plan, const int64_t *all_measures, const int *vertices,
                         int count, int *rank, Point *at, GError **error)
{
    if (count == 1)
        return 1;
    g_autoptr(Graph) graph = graph_induced(plan->graph, vertices, count, rank);
    g_autofree int64_t *measures = NEW_ARRAY(int64_t, graph->edge_count);
    for (int e = 0; e < graph->edge_count; e++)
        measures[e] = all_measures[graph_edge_between(plan->graph, vertices[graph->edges[e].source],
                                                      vertices[graph->edges[e].target])];
    g_autofree Point *points = NEW_ARRAY(Point, count);
    ScaledPart part = {
        graph,  measures, plan->options, root_among(plan, vertices, count), plan->direction,
        points, 0};
    if (graph->edge_count < count) {
        if (!draw_tree_to_scale(&part))
            fail(error, ERROR_DRAWING,
                 "to scale, the coordinates of this tree would pass the limit of 2^61; round its "
                 "lengths to fewer digits");
    } else if (count > MOST_FITTED_VERTICES) {
        fail(error, ERROR_DRAWING, "a graph with cycles is drawn to scale only up to %d vertices",
             MOST_FITTED_VERTICES);
    } else if (!search_to_scale(&part)) {
        fail(error, ERROR_GAVE_UP,
             "no drawing to scale was found at this effort: the cycles do not close on the grid "
             "with "
             "these lengths; leave out the length of an edge in each, or try a larger --effort");
    }
    for (int i = 0; i < count; i++)
        at[vertices[i]] = points[i];
    return part.factor;
}

static bool put_side_by_side(const Parts *parts, const int64_t *factors, double aspect, Point *at)
{
    Wide common = 1;
    for (int p = 0; p < parts->count && common <= COORDINATE_LIMIT; p++)
        common *= factors[p] / gcd((int64_t)common, factors[p]);
    g_autofree Box *boxes = NEW_ARRAY(Box, parts->count);
    int64_t gap = 1;
    for (int p = 0; p < parts->count; p++) {
        for (int i = 0; i < part_size(parts, p); i++) {
            Point *point = &at[part_members(parts, p)[i]];
            if (common > COORDINATE_LIMIT ||
                !point_step((Point){0, 0}, *point, (int64_t)common / factors[p], point))
                return false;
            boxes[p] = i ? box_including(boxes[p], *point) : (Box){*point, *point};
        }
        gap = MAX(gap, point_reach(box_size(boxes[p])) / 4);
    }
    g_autofree Point *shifts = pack_boxes(boxes, parts->count, gap, aspect);
    for (int p = 0; shifts && p < parts->count; p++)
        for (int i = 0; i < part_size(parts, p); i++)
            if (!point_step(at[part_members(parts, p)[i]], shifts[p], 1,
                            &at[part_members(parts, p)[i]]))
                return false;
    return shifts != NULL;
}

bool scale_draw(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    const Graph *graph = plan->graph;
    g_autofree int64_t *measures = read_measures(graph, error);
    if (!measures || !check_measures(graph, measures, error))
        return false;
    g_auto(Parts) parts = graph_components(graph);
    g_autofree int64_t *factors = NEW_ARRAY(int64_t, parts.count);
    g_autofree int *rank = ints_filled(graph->vertex_count, -1);
    for (int p = 0; p < parts.count; p++) {
        factors[p] = draw_part(plan, measures, part_members(&parts, p), part_size(&parts, p), rank,
                               drawing->at, error);
        if (!factors[p])
            return false;
    }
    if (parts.count > 1 && !put_side_by_side(&parts, factors, plan->options->aspect, drawing->at))
        return fail_overflow(error, drawing->layout);
    reduce_drawing(drawing->at, graph->vertex_count, true);
    return true;
}
