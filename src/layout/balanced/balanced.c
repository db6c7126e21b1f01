/* `balanced`: each component is drawn for its looks, and all are brought to one edge length. A
 * cactus becomes a linkage of equal edges and regular polygons. Any other graph, and a cactus whose
 * polygons have no room, is sketched and snapped. */
#include "layout/layouts.h"

#include "base/array.h"
#include "layout/balanced/symmetric.h"
#include "layout/balanced/together.h"
#include "layout/connected/beauty.h"
#include "layout/connected/good_looks.h"
#include "layout/linkage/regular.h"
#include "layout/planar/planner.h"
#include "layout/sketch/isometries.h"
#include "layout/sketch/sketch.h"

static const Aim GOOD_LOOKS = {.layout = LAYOUT_BALANCED,
                               .make_sketch = balanced_sketch,
                               .rate_sketch = rate_sketch_by_eye,
                               .rate_drawing = rate_drawing_by_eye,
                               .attempt = attempt_good_looks,
                               .work_per_vertex = 2.25e6,
                               .lean_vertices = 36,
                               .sketching_rounds = 3,
                               .has_true_tilings = true};

/* A cactus with less clearance than this share of an edge, at its best, gets a search too. */
static const double CRAMPED = 0.22;

/* The drawings of one component with each palette; none unless it is a cactus. */
typedef struct {
    Find finds[PALETTE_COUNT];
    int best;           /* its palette, if there is any drawing */
    bool needs_folding; /* it is so large or so long that only a small grid gets it onto a page */
} Choices;

static bool is_cramped(const Graph *graph, const Point *at)
{
    g_autofree Spot *spots = sketch_of_points(at, graph->vertex_count);
    double needed = CRAMPED * sketch_mean_edge(graph, spots);
    return sketch_clearance(graph, spots, needed, NULL) < needed;
}

/* Longer than three sides of a page, and not because of a few large cycles. */
static bool is_endless(const Graph *graph, const Cactus *cactus)
{
    enum { MOST_EDGES_AROUND_PAGE = 140 };
    return 2 * cactus->block_count > MOST_EDGES_AROUND_PAGE &&
           graph_diameter(graph) > MOST_EDGES_AROUND_PAGE;
}

/* Each starts with the same random numbers, so that equal components come out alike. */
static Choices list_choices(Planner *planner, const Graph *graph, const Palette *palettes)
{
    const LayoutOptions *options = planner->plan->options;
    Choices choices = {0};
    g_autoptr(Cactus) cactus = cactus_new(graph, NULL, 0);
    choices.needs_folding =
        graph->vertex_count > MOST_SYMMETRIC_VERTICES || (cactus && is_endless(graph, cactus));
    if (!cactus || graph->edge_count == 0 || choices.needs_folding)
        return choices;
    g_autoptr(Stress) stress = stress_new(graph);
    Criteria criteria = planner_criteria(planner, graph, &GOOD_LOOKS);
    criteria.stress = stress;
    Judge judge = judge_by(&criteria);
    g_auto(Lanes) lanes;
    lanes_init(&lanes, options);
    double effort = (double)work_at_effort(options, DEFAULT_EFFORT) / DEFAULT_EFFORT;
    draw_regular(&judge, palettes, effort, planner_progress(planner, graph), &lanes, choices.finds);
    planner->drawn_vertices += graph->vertex_count;
    for (int p = 0; p < PALETTE_COUNT; p++)
        if (find_beats(&choices.finds[p], &choices.finds[choices.best]))
            choices.best = p;
    return choices;
}

/* A component that has no drawing with the common palette keeps its best, and its own length. */
static double cost_of_palette(const Choices *choices, int palette)
{
    static const double own_length_cost = 10;
    if (!choices->finds[choices->best].at)
        return 0;
    const Find *find = &choices->finds[palette];
    return find->at ? find->rating.score - choices->finds[choices->best].rating.score
                    : own_length_cost;
}

static int common_palette(const Choices *choices, int count, const Palette *palettes)
{
    /* A drawing that needs only a divisor of the length is enlarged again beside the others. */
    static const double enlarging_weight = 0.08;
    int best = 0;
    double least = INFINITY;
    for (int p = 0; p < PALETTE_COUNT; p++) {
        double cost = enlarging_weight * (count - 1) * log((double)palettes[p].length);
        for (int c = 0; c < count; c++)
            cost += cost_of_palette(&choices[c], p);
        best = cost < least ? p : best;
        least = fmin(least, cost);
    }
    return best;
}

/* Whether the drawing with this palette needs no search beside it. */
static bool is_settled(const Choices *choices, const Graph *graph, int palette)
{
    const Point *at = choices->finds[palette].at;
    /* Longer edges cure a cramped tree, unless a hub needs more directions than a palette has. */
    enum { MOST_EVEN_DEGREE = 64 };
    bool is_plain_tree =
        graph->edge_count < graph->vertex_count && graph_max_degree(graph) <= MOST_EVEN_DEGREE;
    return at && (is_plain_tree || !is_cramped(graph, at));
}

static bool draw_component(Planner *planner, Component *component, Choices *choices, int palette,
                           GError **error)
{
    const Graph *graph = component->graph;
    if (choices->needs_folding)
        return planner_draw_small(planner, component, error);
    if (!choices->finds[palette].at)
        palette = choices->best;
    Find *find = &choices->finds[palette];
    if (is_settled(choices, graph, palette)) {
        component->at = g_steal_pointer(&find->at);
        return true;
    }
    return planner_search(planner, component, &GOOD_LOOKS, find, error);
}

bool balanced_draw(const LayoutPlan *plan, Drawing *drawing, GError **error)
{
    g_auto(Planner) planner = planner_new(plan);
    int count = planner.parts.count;
    Palette palettes[PALETTE_COUNT];
    for (int p = 0; p < PALETTE_COUNT; p++)
        palettes[p] = palette_new(p);
    g_autofree Choices *choices = NEW_ARRAY(Choices, count);
    for (int c = 0; c < count; c++)
        choices[c] = list_choices(&planner, planner.components[c].graph, palettes);
    int palette = common_palette(choices, count, palettes);
    bool ok = true, share_palette = true;
    for (int c = 0; c < count; c++)
        share_palette &= planner.components[c].graph->edge_count == 0 ||
                         is_settled(&choices[c], planner.components[c].graph, palette);
    for (int c = 0; ok && c < count; c++)
        ok = draw_component(&planner, &planner.components[c], &choices[c], palette, error);
    for (int p = 0; p < PALETTE_COUNT; p++) {
        palette_clear(&palettes[p]);
        for (int c = 0; c < count; c++)
            find_clear(&choices[c].finds[p]);
    }
    return ok && (put_together(planner.components, count, share_palette, plan->options->aspect,
                               drawing->at) ||
                  fail_overflow(error, drawing->layout));
}
