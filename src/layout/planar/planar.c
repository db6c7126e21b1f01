/* `planar`: each component is drawn by itself, a cactus by `compact` and any other by a search. */
#include "layout/layouts.h"
#include "layout/planar/planner.h"

bool planar_draw(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    if (plan->cactus && plan->graph->wishes.top < 0 && !plan->graph->wishes.keeps_embedding)
        return compact_draw(plan, drawing, error);
    g_auto(Planner) planner = planner_new(plan);
    int count = planner.parts.count;
    for (int c = 0; c < count; c++)
        if (!planner_draw_small(&planner, &planner.components[c], error))
            return false;
    return arrange_components(planner.components, count, plan->options->aspect, drawing->at) ||
           fail_overflow(error, drawing->layout);
}
