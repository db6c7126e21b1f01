#include "strategy/steps.h"

/* 0 without edges. */
static double mean_edge(const Drawing *drawing)
{
    double sum = 0;
    for (int e = 0; e < drawing->graph->edge_count; e++)
        sum += drawing_real_length(drawing, e);
    return sum / MAX(1, drawing->graph->edge_count);
}

void match_grids(Drawing *const *steps, int count, const FigureOptions *options)
{
    if (options->grid || options->grid_dots || options->axes || options->coordinates ||
        options->lengths || options->triangles || options->unit > 0)
        return;
    double longest = 0;
    for (int i = 0; i < count; i++)
        longest = fmax(longest, mean_edge(steps[i]));
    for (int i = 0; i < count; i++) {
        Drawing *step = steps[i];
        double edge = mean_edge(step),
               reach = (double)MAX(point_reach(step->box.min), point_reach(step->box.max));
        if (edge == 0 || step->growth_scale || step->follows_sketch ||
            reach * longest / edge > (double)EXACT_IN_DOUBLES)
            continue;
        int64_t factor = llround(longest / edge);
        for (int v = 0; v < step->point_count; v++)
            step->at[v] = point_scale(step->at[v], factor);
        step->box = box_of_points(step->at, step->point_count);
        step->text.unit /= (double)factor;
    }
}
