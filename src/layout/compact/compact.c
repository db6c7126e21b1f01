/* `compact`: known shapes in closed form, a construction for the rest, and a search on top. */
#include "layout/compact/anneal.h"
#include "layout/compact/construct.h"
#include "layout/compact/known.h"
#include "layout/layouts.h"
#include "layout/pack.h"

#include "base/array.h"

#include <math.h>

enum { FULL_EFFORT_VERTICES = 200, SMALL_COMPONENT = 40 };

/* The construction does best when no branch of the root outweighs the rest. */
static Cactus *rooted_at_centroids(const LayoutPlan *plan)
{
    g_autofree int *weight = ints_filled(plan->cactus->vertex_count, 1);
    cactus_accumulate(plan->cactus, weight);
    g_autofree int *centroids = cactus_centroids(plan->cactus, weight);
    return cactus_new(plan->graph, centroids, plan->cactus->component_count);
}

static void turn_to_aspect(const Cactus *cactus, int component, double aspect, Point *at)
{
    Point size = box_size(component_box(cactus, component, at));
    if (aspect >= 1 ? size.x >= size.y : size.x <= size.y)
        return;
    for (int i = cactus->component_start[component]; i < cactus->component_start[component + 1];
         i++)
        at[cactus->order[i]] = symmetry_apply(SYMMETRY_SWAP, at[cactus->order[i]]);
}

/* The effort is shared by the components. A small one needs just a part of it, and the search
 * steps back from large graphs, where its moves would be spread too thin. */
static int64_t steps_for(const LayoutOptions *options, int size, int total)
{
    double effort = (double)options->effort;
    double steps = effort * size / MAX(total, SMALL_COMPONENT) *
                   fmin(1, sqrt((double)FULL_EFFORT_VERTICES / total));
    return steps < 100.0 * size ? 0 : (int64_t)steps;
}

static void search_components(const LayoutPlan *plan, const Cactus *cactus, const bool *is_general,
                              double aspect, Point *at)
{
    enum { STEPS_WORTH_A_THREAD = 20 * 1000 };
    const LayoutOptions *options = plan->options;
    int total = 0;
    for (int c = 0; c < cactus->component_count; c++)
        total += is_general[c] ? cactus_component_size(cactus, c) : 0;
    for (int c = 0; c < cactus->component_count; c++) {
        if (!is_general[c])
            continue;
        turn_to_aspect(cactus, c, aspect, at);
        int64_t steps = steps_for(options, cactus_component_size(cactus, c), total);
        if (steps == 0)
            continue;
        anneal_component(cactus, c,
                         (AnnealOptions){steps, (uint64_t)options->seed, aspect,
                                         options->threads != 1 && steps > STEPS_WORTH_A_THREAD,
                                         plan->reporter},
                         at);
        turn_to_aspect(cactus, c, aspect, at);
        report_progress(plan->reporter, 1);
    }
}

static bool draw_as_cone(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    LayoutOptions options = *plan->options;
    options.layout = LAYOUT_CONE;
    options.cones = false;
    g_autoptr(LayoutPlan) cone = layout_plan(plan->graph, &options, plan->reporter, error);
    return cone && cone_draw(cone, drawing, error);
}

/* `cone` needs a longer side than it has directions, so mostly it need not even be run. */
static void take_cone_if_smaller(const LayoutPlan *plan, Drawing *drawing)
{
    g_autofree int *demand = cone_demands(plan->cactus);
    int64_t side = drawing_longer_side(drawing);
    for (int c = 0; c < plan->cactus->component_count; c++)
        if (demand[cactus_root(plan->cactus, c)] > side)
            return;
    g_autoptr(Drawing) cone = drawing_new(plan->graph);
    if (draw_as_cone(plan, cone, NULL) && drawing_longer_side(cone) < side)
        SWAP(Point *, drawing->at, cone->at);
}

bool compact_draw(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    const LayoutOptions *options = plan->options;
    g_autoptr(Cactus) cactus = rooted_at_centroids(plan);
    for (int c = 0; !plan->is_rooted && c < cactus->component_count; c++)
        ITEMS(drawing->roots, int)[c] = cactus_root(cactus, c);
    double aspect = cactus->component_count == 1 ? options->aspect : 1;
    g_autofree bool *is_general = NEW_ARRAY(bool, cactus->component_count);
    for (int c = 0; c < cactus->component_count; c++)
        is_general[c] = !known_shape_draw(plan->graph, cactus, c, aspect, drawing->at);

    /* A cycle has many more stances to choose from than an edge. */
    double trials_per_vertex =
        (cactus->cycle_count ? 36 : 14) * (double)options->effort / DEFAULT_EFFORT;
    ConstructOptions construction = {.aspect = fmax(aspect, 1 / aspect),
                                     .budget =
                                         500 + trials_per_vertex * MIN(cactus->vertex_count, 1000),
                                     .seed = (uint64_t)options->seed,
                                     .may_use_thread = options->threads != 1};
    if (!construct_components(cactus, is_general, construction, drawing->at))
        return draw_as_cone(plan, drawing, error);
    search_components(plan, cactus, is_general, aspect, drawing->at);
    if (!pack_components(cactus, drawing, options->aspect))
        return fail_overflow(error, drawing->layout);
    take_cone_if_smaller(plan, drawing);
    return true;
}
