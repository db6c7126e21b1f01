#include "drawing/series.h"

#include "base/array.h"
#include "graph/categories.h"
#include "graph/copy.h"

/* A category has one colour in all episodes. */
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
    *series = (Series){drawing_ref(whole), NEW_ARRAY(Episode, count), count};
    for (int i = 0; i < count; i++)
        series->episodes[i] =
            (Episode){in_colours_of(graphs[i], whole->graph), g_steal_pointer(&vertices[i]), NULL};
    return series;
}

Series *series_new_moving(const Graph *whole, Drawing *const *drawings, int count)
{
    Series *series = g_atomic_rc_box_new0(Series);
    *series = (Series){NULL, NEW_ARRAY(Episode, count), count};
    for (int i = 0; i < count; i++)
        series->episodes[i] =
            (Episode){in_colours_of(drawings[i]->graph, whole), NULL, drawing_ref(drawings[i])};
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
    for (int i = 0; i < series->episode_count; i++) {
        graph_unref(series->episodes[i].graph);
        g_free(series->episodes[i].vertices);
        drawing_unref(series->episodes[i].drawing);
    }
    g_free(series->episodes);
}

void series_unref(Series *series)
{
    if (series)
        g_atomic_rc_box_release_full(series, series_clear);
}

int series_find_reversed_edge(const Series *series, int episode)
{
    const Graph *whole = series->whole->graph;
    Episode own = series->episodes[episode];
    for (int e = 0; e < own.graph->edge_count; e++) {
        int source = own.vertices[own.graph->edges[e].source],
            target = own.vertices[own.graph->edges[e].target];
        int twin = graph_has_one_way(own.graph, e) ? graph_edge_between(whole, source, target) : -1;
        if (twin >= 0 && whole->edges[twin].source != source)
            return e;
    }
    return -1;
}

static void take_cones(Drawing *drawing, const Drawing *whole, const int *vertices)
{
    g_autofree int *own = ints_filled(whole->point_count, -1);
    for (int v = 0; v < drawing->point_count; v++)
        own[vertices[v]] = v;
    for (int i = 0; i < LENGTH(whole->cones); i++) {
        Cone cone = ITEMS(whole->cones, Cone)[i];
        cone.apex = own[cone.apex];
        cone.namesake = own[cone.namesake];
        if (cone.apex >= 0 && cone.namesake >= 0)
            g_array_append_val(drawing->cones, cone);
    }
}

static Drawing *part_of_whole(const Drawing *whole, Episode own)
{
    Drawing *drawing = drawing_new(own.graph);
    drawing->text.wraps = whole->text.wraps;
    drawing->text.is_improvised = whole->text.is_improvised;
    take_cones(drawing, whole, own.vertices);
    drawing->layout = whole->layout;
    drawing->has_given_roots = whole->has_given_roots;
    drawing->has_levels = whole->has_levels;
    drawing->measure_steps = whole->measure_steps;
    drawing->may_cross = whole->may_cross;
    drawing->may_be_inexact = whole->may_be_inexact;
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

Drawing *series_drawing(Series *series, int episode)
{
    Episode own = series->episodes[episode];
    Drawing *drawing = series->whole ? part_of_whole(series->whole, own)
                                     : drawing_turned(own.drawing, own.graph, 0);
    drawing->series = series_ref(series);
    drawing->episode = episode;
    return drawing;
}
