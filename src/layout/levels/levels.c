/* `levels`: a plan with real coordinates is made and taken to the grid. A tree that has nothing
 * more to say is drawn by `tidy`, which is a construction. */
#include "layout/layouts.h"

#include "base/array.h"
#include "base/sets.h"
#include "base/sort.h"
#include "drawing/verify.h"
#include "layout/circle.h"
#include "layout/levels/arrange.h"
#include "layout/levels/hierarchy.h"
#include "layout/levels/rounding.h"
#include "layout/levels/settle.h"
#include "layout/levels/unlined.h"
#include "layout/sketch/sketch.h"
#include "layout/snap/inexact.h"
#include "layout/snap/snap.h"
#include "layout/wishes/each.h"

/* A search for a larger graph would take minutes. */
enum { MOST_VERTICES = 2000 };

/* The edges that have a direction, if they are a forest whose edges lead away from its roots. */
static Cactus *find_forest(const Request *request)
{
    const Graph *graph = request->graph;
    g_autoptr(GArray) edges = ARRAY_OF(Edge), roots = ARRAY_OF(int);
    g_autofree bool *has_parent = NEW_ARRAY(bool, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++) {
        for (int i = graph->first[v]; i < graph->first[v + 1]; i++) {
            Edge flow = ITEMS(request->flows, Edge)[graph->incident[i]];
            if (flow.source != v || flow.target == v)
                continue;
            if (has_parent[flow.target])
                return NULL;
            has_parent[flow.target] = true;
            g_array_append_val(edges, flow);
        }
    }
    for (int v = 0; v < graph->vertex_count; v++)
        if (!has_parent[v])
            g_array_append_val(roots, v);
    if (request_top(request) >= 0 && has_parent[request->root])
        return NULL;
    g_autoptr(Graph) directed =
        graph_of_edges(graph->vertex_count, ITEMS(edges, Edge), LENGTH(edges));
    g_autoptr(Cactus) forest = cactus_new(directed, ITEMS(roots, int), LENGTH(roots));
    return forest && forest->cycle_count == 0 ? g_steal_pointer(&forest) : NULL;
}

/* Edges without a direction then move no vertex, if they happen to fit. */
static bool draw_as_tree(const Request *request, Drawing *drawing)
{
    g_autoptr(Cactus) forest = find_forest(request);
    Request tree = *request;
    tree.cactus = forest;
    if (!forest || !(request->lettering ? tidy_lettered_draw : tidy_draw)(&tree, drawing, NULL))
        return false;
    g_autofree char *breach = find_ranks_breach(request, drawing);
    return !breach && !find_fault_in_graph(drawing->at, request->graph).kind;
}

static double along_level(const Drawing *drawing, int vertex)
{
    return (double)symmetry_apply(symmetry_inverse(symmetry_from_down(drawing->direction)),
                                  drawing->at[vertex])
        .x;
}

/* The levels, their order and a mirror stay. */
static LevelPlan plan_like(const Request *request, const Drawing *plain, Lane *lane)
{
    int n = request->graph->vertex_count;
    Layering *layering = layering_new(request->graph, plain->level);
    g_autofree double *x = NEW_ARRAY(double, n);
    for (int v = 0; v < n; v++)
        x[v] = along_level(plain, v);
    sort_levels_by_places(layering, x);
    LevelPlan plan = level_plan_new(request, layering);
    level_plan_keep_mirror(&plan, x);
    level_plan_finish(&plan, request, lane);
    return plan;
}

static void store(const Request *request, const LevelPlan *plan, Settled settled, Drawing *drawing)
{
    static const char *const methods[] = {[LINES_EVEN] = "even levels",
                                          [LINES_UNEVEN] = "uneven levels",
                                          [LINES_LOOSE] = "near levels"};
    int n = request->graph->vertex_count;
    for (int v = 0; v < n; v++)
        drawing->at[v] = symmetry_apply(symmetry_from_down(request->direction), settled.at[v]);
    int64_t side = longer_side_of(drawing->at, n);
    if (request->settings.spacing == DEFAULT_SPACING)
        reduce_drawing(drawing->at, n, true);
    drawing->level = g_memdup2(plan->layering->level, (size_t)n * sizeof(int));
    drawing->text.unit = plan->footprints.points / settled.steps * (double)side /
                         (double)MAX(1, longer_side_of(drawing->at, n));
    drawing->is_off_lines = settled.lines == LINES_LOOSE;
    drawing_add_method(drawing, methods[settled.lines]);
    g_free(settled.at);
}

static bool draw_off_lines(const Request *request, const LevelPlan *plan, Lane *lane,
                           Drawing *drawing)
{
    int n = request->graph->vertex_count;
    g_autofree Spot *sketch = sketch_off_lines(plan, request, lane);
    bool is_snapped =
        !sketch_fault(request->graph, sketch).kind &&
        (may_be_inexact(request) ? snap_inexactly(request, sketch, true, drawing->at)
                                 : snap_sketch(request, sketch, true, drawing->at) == 0);
    if (!is_snapped)
        return false;
    for (int v = 0; v < n; v++)
        drawing->at[v] = symmetry_apply(symmetry_from_down(request->direction), drawing->at[v]);
    drawing->level = g_memdup2(plan->layering->level, (size_t)n * sizeof(int));
    drawing->is_off_lines = true;
    drawing_add_method(drawing, "off the lines");
    return true;
}

static Settled take_to_grid(const LevelPlan *plan, const Request *request, Lanes *lanes)
{
    /* In a larger forest, a search finds no smaller grid in any time that one would wait. */
    enum { MOST_SEARCHED_FOREST = 60 };
    bool has_rows = request->ranking->ranks->len && !plan->layering->image;
    Settled settled = {0};
    if (may_be_inexact(request))
        return settle_inexactly(plan, request, &lanes->lane[0]);
    if (!is_forest(request))
        return settle_plan(plan, request, has_rows ? LINES_LOOSE : LINES_UNEVEN, lanes);
    if (request->graph->vertex_count <= MOST_SEARCHED_FOREST)
        settled = settle_plan(plan, request, LINES_EVEN, lanes);
    return settled.at ? settled : round_forest_plan(plan, request);
}

/* The search for levels is random, and a fresh start often ends sooner than a longer one. */
static LevelPlan find_plan(const Request *request, int attempt, Lane *lane)
{
    enum { MOST_TRIES = 12 };
    static const double work = 4e9;
    int64_t end = lane->work + work_at_effort(&request->settings, work);
    LevelPlan plan = arrange_in_levels(request, attempt, lane);
    for (int i = 1;
         i < MOST_TRIES && !(plan.layering && isfinite(plan.cost)) && lane_is_before(lane, end);
         i++) {
        level_plan_clear(&plan);
        plan = arrange_in_levels(request, attempt + i, lane);
    }
    return plan;
}

static bool search_in_levels(const Request *request, Drawing *drawing)
{
    /* A mirror is worth more than even levels. The second plan has none, and another order. */
    enum { ATTEMPTS = 2 };
    /* Without lines, a larger picture no longer shows its direction. */
    enum { MOST_OFF_LINES = 100 };
    LayoutSettings settings = request->settings;
    settings.seed += request->lettering ? request->lettering->attempt : 0;
    g_auto(Lanes) lanes;
    lanes_init(&lanes, &settings);
    for (int attempt = 0; attempt < (request->lettering ? 1 : ATTEMPTS); attempt++) {
        g_auto(LevelPlan) plan = request->lettering
                                     ? plan_like(request, request->plain, &lanes.lane[0])
                                     : find_plan(request, attempt, &lanes.lane[0]);
        if (!plan.layering || !isfinite(plan.cost))
            return false;
        Settled settled = take_to_grid(&plan, request, &lanes);
        if (settled.at) {
            store(request, &plan, settled, drawing);
            return true;
        }
        if (attempt == ATTEMPTS - 1 && request->graph->vertex_count <= MOST_OFF_LINES &&
            !request->could_be_inexact)
            return draw_off_lines(request, &plan, &lanes.lane[0], drawing);
    }
    return false;
}

/* On a circle all lengths are integers. The vertices go down both its sides by turns. */
static bool draw_down_a_circle(const Request *request, Drawing *drawing)
{
    int n = request->graph->vertex_count, places = 2 * n;
    Lane lane = {.random = {(uint64_t)request->settings.seed}};
    g_auto(Hierarchy) hierarchy = hierarchy_new(request, NULL, &lane);
    g_autofree int *level = hierarchy_levels(&hierarchy, 0, &lane), *ring = sets_new(places);
    g_autofree Keyed *by_level = NEW_ARRAY(Keyed, n);
    g_autofree Point *points = NEW_ARRAY(Point, places);
    for (int v = 0; v < n; v++)
        by_level[v] = (Keyed){(uint64_t)level[v], v};
    sort_keyed(by_level, n);
    if (!place_on_circle(ring, places, 0, points, NULL))
        return false;
    for (int i = 0; i < n; i++)
        drawing->at[by_level[i].index] =
            symmetry_apply(symmetry_from_down(request->direction), points[i % 2 ? places - i : i]);
    drawing->is_off_lines = true;
    drawing_add_method(drawing, "down a circle");
    return true;
}

bool levels_draw(const Request *request, Drawing *drawing, GError **error)
{
    int n = request->graph->vertex_count;
    drawing->has_levels = true;
    drawing->direction = request->direction;
    bool has_searched = request->lettering && request->plain->level;
    if (n == 0 || (!has_searched && draw_as_tree(request, drawing)))
        return true;
    if (n > MOST_VERTICES)
        return fail(
            error, ERROR_DRAWING,
            "the levels layout draws trees of any size, and other graphs of up to %d vertices",
            MOST_VERTICES);
    return ((has_searched || !request->lettering) && search_in_levels(request, drawing)) ||
           (may_cross(request) && !request->lettering && !request->could_be_inexact &&
            draw_down_a_circle(request, drawing)) ||
           fail(error, ERROR_GAVE_UP,
                "no drawing in levels was found at this effort; try a larger --effort, another "
                "--seed, --allow crossings,inexact, or --layout auto");
}
