#include "drawing/drawing.h"

#include "base/array.h"
#include "drawing/series.h"

Drawing *drawing_new(const Graph *graph)
{
    Drawing *drawing = g_atomic_rc_box_new0(Drawing);
    drawing->graph = graph_ref(graph);
    drawing->least_side = -1;
    drawing->point_count = graph->vertex_count;
    drawing->at = NEW_ARRAY(Point, graph->vertex_count);
    drawing->scaffold_edges = ARRAY_OF(Edge);
    drawing->roots = ARRAY_OF(int);
    drawing->cones = ARRAY_OF(Cone);
    return drawing;
}

static Cone turned_cone(Cone cone, Symmetry symmetry)
{
    cone.flattest = symmetry_apply(symmetry, cone.flattest);
    cone.steepest = symmetry_apply(symmetry, cone.steepest);
    if (cross(symmetry_apply(symmetry, (Point){1, 0}), symmetry_apply(symmetry, (Point){0, 1})) < 0)
        SWAP(Point, cone.flattest, cone.steepest);
    cone.extent = box_between(symmetry_apply(symmetry, cone.extent.min),
                              symmetry_apply(symmetry, cone.extent.max));
    return cone;
}

static TextPlan turned_text(TextPlan text, Symmetry symmetry)
{
    text.offsets = g_memdup2(text.offsets, (size_t)text.box_count * sizeof(Spot));
    for (int i = 0; text.offsets && i < text.box_count; i++)
        text.offsets[i] = spot_apply_symmetry(symmetry, text.offsets[i]);
    return text;
}

Direction direction_turned(Direction direction, Symmetry symmetry)
{
    Point step = symmetry_apply(symmetry, direction_step(direction));
    Direction turned = DIRECTION_DOWN;
    while (!point_equal(direction_step(turned), step))
        turned++;
    return turned;
}

void drawing_add_method(Drawing *drawing, const char *method)
{
    if (strstr(drawing->method, method))
        return;
    g_strlcat(drawing->method, *drawing->method ? "; " : "", sizeof drawing->method);
    g_strlcat(drawing->method, method, sizeof drawing->method);
}

Drawing *drawing_turned(const Drawing *drawing, const Graph *graph, Symmetry symmetry)
{
    Drawing *copy = g_atomic_rc_box_new(Drawing);
    *copy = *drawing;
    copy->graph = graph_ref(graph);
    copy->scaffold_edges = g_array_ref(drawing->scaffold_edges);
    copy->roots = g_array_ref(drawing->roots);
    copy->cones = g_array_copy(drawing->cones);
    for (int i = 0; i < LENGTH(copy->cones); i++)
        ITEMS(copy->cones, Cone)[i] = turned_cone(ITEMS(copy->cones, Cone)[i], symmetry);
    copy->text = turned_text(drawing->text, symmetry);
    copy->direction = direction_turned(drawing->direction, symmetry);
    copy->trace = NULL;
    copy->level = drawing->level
                      ? g_memdup2(drawing->level, (size_t)drawing->point_count * sizeof(int))
                      : NULL;
    if (copy->series)
        series_ref(copy->series);
    copy->at = NEW_ARRAY(Point, drawing->point_count);
    for (int v = 0; v < drawing->point_count; v++)
        copy->at[v] = symmetry_apply(symmetry, drawing->at[v]);
    return copy;
}

static void drawing_clear(void *data)
{
    Drawing *drawing = data;
    graph_unref(drawing->graph);
    g_free(drawing->at);
    g_free(drawing->level);
    g_free(drawing->text.offsets);
    g_clear_pointer(&drawing->trace, g_array_unref);
    g_array_unref(drawing->scaffold_edges);
    g_array_unref(drawing->roots);
    g_array_unref(drawing->cones);
    series_unref(drawing->series);
}

Drawing *drawing_ref(const Drawing *drawing)
{
    return g_atomic_rc_box_acquire((Drawing *)drawing);
}

void drawing_unref(Drawing *drawing)
{
    if (drawing)
        g_atomic_rc_box_release_full(drawing, drawing_clear);
}
