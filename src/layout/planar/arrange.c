#include "layout/planar/arrange.h"

#include "base/array.h"
#include "layout/connected/criteria.h"
#include "layout/packing/pack.h"
#include "layout/sketch/sketch.h"

/* In clearances: components must stand apart more plainly than the parts of one. */
static const double GAP = 1.5;

static void transform(Component *component, Symmetry symmetry)
{
    for (int v = 0; v < component->graph->vertex_count; v++)
        component->at[v] = symmetry_apply(symmetry, component->at[v]);
}

void turn_component(Component *component, double aspect)
{
    static const double tolerated_by_mirror = 1.5;
    int n = component->graph->vertex_count;
    Spot size = spot_of(box_size(box_of_points(component->at, n)));
    double misfit = aspect >= 1 ? size.y / fmax(size.x, 1) : size.x / fmax(size.y, 1);
    if (misfit > (component->is_mirrored && aspect == 1 ? tolerated_by_mirror : 1))
        transform(component, SYMMETRY_SWAP);
    Box box = box_of_points(component->at, n);
    int on_top = 0, on_bottom = 0;
    for (int v = 0; v < n; v++) {
        on_top += component->at[v].y == box.max.y;
        on_bottom += component->at[v].y == box.min.y;
    }
    if (on_top > on_bottom)
        transform(component, SYMMETRY_FLIP_Y);
}

/* Between the least and the mean, since one tight place should not dwarf the other components. */
static double clearance_of(const Component *component)
{
    const Graph *graph = component->graph;
    if (graph->edge_count == 0)
        return INFINITY;
    g_autofree Spot *spots = sketch_of_points(component->at, graph->vertex_count);
    g_autofree double *own = NEW_ARRAY(double, graph->vertex_count);
    double least = sketch_clearance(graph, spots, sketch_mean_edge(graph, spots), own), sum = 0;
    for (int v = 0; v < graph->vertex_count; v++)
        sum += own[v];
    return (least + sum / graph->vertex_count) / 2;
}

typedef struct {
    int count;
    Box *boxes;
    double *clearance; /* infinite for a single vertex */
    double aspect;
} Arrangement;

static int64_t factor_for(const Arrangement *arrangement, int component, double clearance)
{
    /* Too much room does less harm than too little. */
    static const double rounding_up = 0.2;
    return MAX(1,
               llround(fmin(clearance / arrangement->clearance[component], 0x1p60) + rounding_up));
}

/* Enlarges each component to about this clearance. NULL on overflow. */
static Point *pack_at(const Arrangement *arrangement, double clearance, double *cost)
{
    g_autofree Box *boxes = NEW_ARRAY(Box, arrangement->count);
    double least = INFINITY;
    for (int c = 0; c < arrangement->count; c++) {
        int64_t factor = factor_for(arrangement, c, clearance);
        if (!point_step((Point){0, 0}, arrangement->boxes[c].min, factor, &boxes[c].min) ||
            !point_step((Point){0, 0}, arrangement->boxes[c].max, factor, &boxes[c].max))
            return NULL;
        least = fmin(least, (double)factor * arrangement->clearance[c]);
    }
    Point *shifts = pack_boxes(boxes, arrangement->count, MAX(2, (int64_t)ceil(GAP * clearance)),
                               arrangement->aspect);
    if (!shifts)
        return NULL;
    Box whole = {point_add(boxes[0].min, shifts[0]), point_add(boxes[0].min, shifts[0])};
    for (int c = 0; c < arrangement->count; c++)
        whole = box_including(box_including(whole, point_add(boxes[c].min, shifts[c])),
                              point_add(boxes[c].max, shifts[c]));
    *cost = (1 + JUDGE_SIDE_WEIGHT) * log((double)point_reach(box_size(whole))) - log(least);
    return shifts;
}

bool arrange_components(Component *components, int count, double aspect, Point *at)
{
    static const double step = 1.15;
    g_autofree Box *boxes = NEW_ARRAY(Box, count);
    g_autofree double *clearance = NEW_ARRAY(double, count);
    double least = INFINITY, most = 0;
    for (int c = 0; c < count; c++) {
        const Graph *graph = components[c].graph;
        turn_component(&components[c], count == 1 ? aspect : 1);
        boxes[c] = box_of_points(components[c].at, graph->vertex_count);
        clearance[c] = clearance_of(&components[c]);
        least = fmin(least, clearance[c]);
        most = fmax(most, graph->edge_count ? clearance[c] : 1);
    }
    Arrangement arrangement = {count, boxes, clearance, aspect};
    g_autofree Point *best_shifts = NULL;
    double best_cost = INFINITY, best_clearance = 0;
    int steps = (int)ceil(log(most / fmin(least, most)) / log(step));
    for (int i = steps; i >= 0; i--) {
        double wanted = most / pow(step, i);
        double cost;
        g_autofree Point *shifts = pack_at(&arrangement, wanted, &cost);
        if (shifts && (!best_shifts || cost < best_cost)) {
            SWAP(Point *, shifts, best_shifts);
            best_cost = cost;
            best_clearance = wanted;
        }
    }
    for (int c = 0; best_shifts && c < count; c++)
        for (int v = 0; v < components[c].graph->vertex_count; v++)
            at[components[c].vertices[v]] =
                point_add(best_shifts[c], point_scale(components[c].at[v],
                                                      factor_for(&arrangement, c, best_clearance)));
    return best_shifts != NULL;
}
