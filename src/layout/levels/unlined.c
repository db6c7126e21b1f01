/* Within a square, one vertex at a time takes a random step if that crosses nothing and leaves it
 * less crowded. Edges resist being flat, so that snapping will not turn one over. */
#include "layout/levels/unlined.h"

#include "base/array.h"

/* Beside the crowding, which is 1 for a vertex at the usual distance from an edge. */
static const double FLATNESS_WEIGHT = 1.5, LENGTH_WEIGHT = 0.5;

/* The square has a side of 1. Infinite if an edge points the wrong way. */
static double unease_of(const Layering *layering, const Spot *at, int vertex, double usual)
{
    const Graph *graph = layering->graph;
    double crowding = 0, strain = 0;
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (edge->source != vertex && edge->target != vertex)
            crowding +=
                pow(usual / distance_to_segment(at[vertex], at[edge->source], at[edge->target]), 3);
    for (int k = 0; k < graph_degree(graph, vertex); k++) {
        int other = graph_neighbour(graph, vertex, k),
            drop = layering->level[other] - layering->level[vertex];
        Spot step = spot_sub(at[other], at[vertex]);
        if (drop && step.y * drop >= 0)
            return INFINITY;
        strain += LENGTH_WEIGHT * spot_length(step) / usual +
                  (drop ? FLATNESS_WEIGHT * spot_length(step) / fabs(step.y) : 0);
        for (int v = 0; v < graph->vertex_count; v++)
            if (v != vertex && v != other)
                crowding += pow(usual / distance_to_segment(at[v], at[vertex], at[other]), 3);
    }
    return crowding + strain;
}

static int count_crossings_at(const Graph *graph, const Spot *at, int vertex)
{
    int count = 0;
    for (int k = 0; k < graph_degree(graph, vertex); k++)
        for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
            count += spot_segments_cross(at[vertex], at[graph_neighbour(graph, vertex, k)],
                                         at[edge->source], at[edge->target]);
    return count;
}

Spot *sketch_off_lines(const LevelPlan *plan, const Request *request, Lane *lane)
{
    enum { SWEEPS = 600, WORK_PER_PAIR = 40 };
    static const double most_work = 1e9, shortest_step = 0.003;
    const Layering *layering = plan->layering;
    const Graph *graph = layering->graph;
    int n = graph->vertex_count;
    Spot *at = level_plan_sketch(plan, 1);
    Rect bounds = rect_of_spots(at, n);
    for (int v = 0; v < n; v++)
        at[v] = (Spot){(at[v].x - bounds.min.x) / fmax(1, rect_size(bounds).x),
                       (at[v].y - bounds.min.y) / fmax(1, rect_size(bounds).y)};
    double usual = 0.5 / sqrt(n);
    int64_t end = lane->work + (int64_t)most_work;
    for (int i = 0; i < SWEEPS * n && lane_is_before(lane, end); i++) {
        int v = i % n, crossings = count_crossings_at(graph, at, v);
        double before = unease_of(layering, at, v, usual);
        double step = usual * random_log_between(&lane->random, shortest_step, 2);
        Spot old = at[v],
             moved = spot_along(old, heading_at(random_between(&lane->random, 0, 2 * G_PI)), step);
        at[v] = (Spot){CLAMP(moved.x, 0, 1),
                       v == request_top(request)
                           ? old.y
                           : CLAMP(moved.y, 0, 1 - usual * (request_top(request) >= 0))};
        if (!(unease_of(layering, at, v, usual) < before) ||
            count_crossings_at(graph, at, v) > crossings)
            at[v] = old;
        lane->work += (int64_t)WORK_PER_PAIR * (1 + graph_degree(graph, v)) * graph->edge_count;
    }
    return at;
}
