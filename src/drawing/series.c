#include "drawing/series.h"

#include "base/array.h"
#include "graph/categories.h"
#include "graph/copy.h"

/* A category has one colour in all steps. */
static Graph *in_colours_of(const Graph *graph, const Graph *whole)
{
    if (!whole->categories->len)
        return graph_ref(graph);
    Graph *copy = graph_copy(graph);
    graph_copy_categories(copy, whole);
    paint_by_category(copy);
    graph_finish(copy);
    return copy;
}

Series *series_new(const Drawing *whole, const Graph *const *graphs, int **vertices, int count)
{
    Series *series = g_atomic_rc_box_new0(Series);
    *series = (Series){drawing_ref(whole), NEW_ARRAY(SeriesStep, count), count};
    for (int i = 0; i < count; i++)
        series->steps[i] =
            (SeriesStep){in_colours_of(graphs[i], whole->graph), g_steal_pointer(&vertices[i])};
    return series;
}

Series *series_ref(Series *series)
{
    return g_atomic_rc_box_acquire(series);
}

static void series_clear(void *data)
{
    Series *series = data;
    drawing_unref(series->whole);
    for (int i = 0; i < series->step_count; i++) {
        graph_unref(series->steps[i].graph);
        g_free(series->steps[i].vertices);
    }
    g_free(series->steps);
}

void series_unref(Series *series)
{
    if (series)
        g_atomic_rc_box_release_full(series, series_clear);
}

Drawing *series_drawing(Series *series, int step)
{
    const Drawing *whole = series->whole;
    SeriesStep own = series->steps[step];
    Drawing *drawing = drawing_new(own.graph);
    drawing->series = series_ref(series);
    drawing->step = step;
    drawing->layout = whole->layout;
    drawing->has_given_roots = whole->has_given_roots;
    drawing->has_levels = whole->has_levels;
    drawing->direction = whole->direction;
    drawing->box = whole->box;
    g_autofree bool *is_root = NEW_ARRAY(bool, whole->point_count);
    for (int i = 0; i < LENGTH(whole->roots); i++)
        is_root[ITEMS(whole->roots, int)[i]] = true;
    for (int v = 0; v < own.graph->vertex_count; v++) {
        drawing->at[v] = whole->at[own.vertices[v]];
        if (is_root[own.vertices[v]])
            g_array_append_val(drawing->roots, v);
    }
    return drawing;
}
