#include "drawing/drawing.h"

#include "base/array.h"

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

static void drawing_clear(void *data)
{
    Drawing *drawing = data;
    graph_unref(drawing->graph);
    g_free(drawing->at);
    g_free(drawing->text.offsets);
    g_array_unref(drawing->scaffold_edges);
    g_array_unref(drawing->roots);
    g_array_unref(drawing->cones);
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
