#include "figure/scale.h"

#include "base/array.h"
#include "base/sort.h"
#include "figure/placing/occupancy.h"

#include <math.h>

/* A figure of few vertices should not be tiny: its side is at least this many comfortable edges,
 * times the fourth root of their number. */
static const double LEAST_SIDE_IN_EDGES = 1.7;
/* A line is thinner than a dot, so a vertex needs only this share of its spacing from one. */
static const double SPACING_FROM_EDGES = 0.55;
/* A grid looks best this much wider than its least spacing, unless the figure has to grow by more
 * than this for it. */
static const double AMPLE_GRID = 1.4, MOST_GROWTH_FOR_GRID = 2.5;
/* Below this share of a comfortable edge, a typical one is shorter than a dot is wide. */
static const double LEGIBLE_EDGE = 0.07;

static Spot as_spot(const Drawing *drawing, int vertex)
{
    Point offset = point_sub(drawing->at[vertex], drawing->box.min);
    return (Spot){(double)offset.x, (double)offset.y};
}

static double median_edge(const Drawing *drawing)
{
    enum { SAMPLES = 999 };
    Keyed lengths[SAMPLES];
    int edges = drawing->graph->edge_count, count = MIN(edges, SAMPLES);
    for (int i = 0; i < count; i++)
        lengths[i] = (Keyed){
            (uint64_t)llround(drawing_real_length(drawing, (int)((int64_t)i * edges / count))), i};
    sort_keyed(lengths, count);
    const Keyed *median = &lengths[count / 2];
    return count ? (double)median->key : 1;
}

Tightness tightness_of(const Drawing *drawing)
{
    enum { MOST_COMPARED = 400 };
    const Graph *graph = drawing->graph;
    Tightness tightness = {INFINITY, INFINITY, median_edge(drawing)};
    if (drawing->point_count > MOST_COMPARED)
        return (Tightness){0, 0, tightness.typical_edge};
    for (int v = 0; v < drawing->point_count; v++) {
        Spot own = as_spot(drawing, v);
        for (int w = 0; w < v; w++)
            tightness.between_vertices =
                fmin(tightness.between_vertices,
                     hypot(own.x - as_spot(drawing, w).x, own.y - as_spot(drawing, w).y));
        for (const Edge *edge = graph->edges;
             graph->edge_count && edge < graph->edges + graph->edge_count; edge++)
            if (edge->source != v && edge->target != v)
                tightness.vertex_to_edge =
                    fmin(tightness.vertex_to_edge,
                         distance_to_segment(own, as_spot(drawing, edge->source),
                                             as_spot(drawing, edge->target)));
    }
    return tightness;
}

double comfortable_unit(const Drawing *drawing, const FigureOptions *options, Tightness tightness)
{
    const Style *style = &options->style;
    double side = (double)MAX(1, point_reach(box_size(drawing->box)));
    if (tightness.between_vertices == 0 || tightness.vertex_to_edge == 0)
        return INFINITY;
    double for_edges =
        style->edge_length * fmax(1 / tightness.typical_edge,
                                  LEAST_SIDE_IN_EDGES * pow(drawing->point_count, 0.25) / side);
    double for_vertices =
        style->vertex_spacing *
        fmax(1 / tightness.between_vertices, SPACING_FROM_EDGES / tightness.vertex_to_edge);

    double unit = fmax(for_edges, for_vertices), for_grid = AMPLE_GRID * style->grid_spacing;
    if (!options->grid && !options->grid_dots)
        return unit;
    if (for_grid < MOST_GROWTH_FOR_GRID * unit)
        return fmax(unit, for_grid);
    /* Every line at its least spacing is still worth the width of the page. */
    return side * style->grid_spacing <= style->text_width ? fmax(unit, style->grid_spacing) : unit;
}

double legible_unit(const Style *style, Tightness tightness)
{
    return LEGIBLE_EDGE * style->edge_length / tightness.typical_edge;
}

double unit_to_fit(const Drawing *drawing, Spot room)
{
    Point size = box_size(drawing->box);
    return fmin(room.x > 0 && size.x ? room.x / (double)size.x : INFINITY,
                room.y > 0 && size.y ? room.y / (double)size.y : INFINITY);
}
