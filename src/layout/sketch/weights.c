#include "layout/sketch/weights.h"

#include "layout/sketch/sketch.h"

double size_on_page(const Spot *at, int count, double aspect)
{
    /* The shorter side counts a little, so that of two drawings the narrower wins. */
    static const double shorter_share = 0.1;
    Spot size = rect_size(rect_of_spots(at, count));
    double stretch = sqrt(fmax(aspect, 1 / aspect));
    double along = fmax(size.x, size.y) / stretch, across = fmin(size.x, size.y) * stretch;
    return (1 - shorter_share) * fmax(along, across) + shorter_share * fmin(along, across);
}

double cost_of_sketch(const Weights *weights, const Graph *graph, const Stress *stress,
                      double aspect, const Spot *at)
{
    double clearance = sketch_clearance(graph, at, sketch_mean_edge(graph, at), NULL);
    return weights->room * log(size_on_page(at, graph->vertex_count, aspect) / clearance) +
           weights->stress * stress_of(stress, at);
}

double cost_on_grid(const Weights *weights, const Graph *graph, const Stress *stress, double aspect,
                    const Spot *at)
{
    return cost_of_sketch(weights, graph, stress, aspect, at) +
           weights->side * log(size_on_page(at, graph->vertex_count, aspect)) +
           cost_of_slants(weights, graph, at);
}

double cost_of_slants(const Weights *weights, const Graph *graph, const Spot *at)
{
    double sum = 0;
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        double slope = slope_to_axis(spot_sub(at[edge->source], at[edge->target]));
        if (slope > 0)
            sum += slope < weights->slip_slope ? weights->slip : weights->slant;
    }
    return sum / graph->edge_count;
}
