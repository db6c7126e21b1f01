/* `balanced` and `planar` draw each component by itself, and pack them. The two differ in their
 * aim. A component gets its drawing from the first method that has one for it, and the search then
 * tries to beat that, unless it is final. */
#include "base/array.h"
#include "layout/circle.h"
#include "layout/connected/bush.h"
#include "layout/connected/connected.h"
#include "layout/connected/small_grid.h"
#include "layout/layouts.h"
#include "layout/linkage/common.h"
#include "layout/packing/match.h"
#include "layout/packing/turn.h"
#include "layout/search/hope.h"
#include "layout/sketch/embed.h"
#include "layout/sketch/isometries.h"
#include "layout/sketch/sketch.h"
#include "layout/sure/hubs.h"
#include "layout/sure/tiling.h"
#include "layout/sure/touching.h"
#include "layout/wishes/each.h"
#include "layout/wishes/wishes.h"

/* How many times the rest of a graph without its bundles may have bundles again. Each time adds
 * digits, so that no drawing could come of more. */
enum { MOST_NESTED_BUNDLES = 8 };

static bool draw_components(const Request *request, const Aim *aim, Drawing *drawing,
                            GError **error);

static Point *points_by(bool (*draw)(const Request *, Drawing *, GError **), const Task *task,
                        CubicMap *polyhedron)
{
    Request request = *task->criteria.request;
    request.settings.effort = (int64_t)((double)request.settings.effort * task->progress.share);
    request.reporter = NULL;
    request.polyhedron = polyhedron;
    g_autoptr(Drawing) drawing = blank_drawing(&request, "planar");
    return draw(&request, drawing, NULL) ? g_steal_pointer(&drawing->at) : NULL;
}

static Point *by_compact(Task *task)
{
    return task->criteria.request->cactus ? points_by(compact_draw, task, NULL) : NULL;
}

static Point *by_compact_for_its_grid(Task *task)
{
    bool wants_small_grid = task->criteria.aim == aim_for_small_grid() &&
                            !request_has(task->criteria.request, WISH_EMBEDDING);
    return wants_small_grid || task->criteria.graph->edge_count == 0 ? by_compact(task) : NULL;
}

static void heed_root(const Task *task, Point *at)
{
    int top = request_top(task->criteria.request);
    if (top >= 0)
        raise_root(task->criteria.graph, top, at);
}

static bool has_bridge(const Plane *plane)
{
    for (int dart = 0; dart < 2 * plane->graph->edge_count; dart++)
        if (plane->face[dart] == plane->face[plane->twin[dart]])
            return true;
    return false;
}

/* For the eye, true polygons are tried at each turn too. */
static Point *by_tiling(Task *task)
{
    const Graph *graph = task->criteria.graph;
    g_autoptr(Plane) plane = embed_as_given(graph, 0, &task->lanes->lane[0].random);
    g_autofree Point *at = NEW_ARRAY(Point, graph->vertex_count);
    if (!tiling_draw(plane, at))
        return NULL;
    heed_root(task, at);
    double wish_cost = cost_of_wishes(task->criteria.request, at);
    /* What hangs on a tiling just runs straight on, so a search may do better. */
    if (graph->vertex_count <= LARGE_GRAPH &&
        (has_bridge(plane) || wish_cost > 0 || request_has(task->criteria.request, WISH_ROOT)))
        task->standing = isinf(wish_cost) ? STANDING_RIVAL : STANDING_START;
    g_auto(Find) best = {0};
    g_autofree Point *other = NEW_ARRAY(Point, graph->vertex_count);
    for (int i = 0; task->criteria.aim->is_for_the_eye && i < TILING_VARIANTS; i++) {
        if (!tiling_draw_variant(plane, i, other))
            continue;
        heed_root(task, other);
        Find find = task_rate(task, other);
        find_keep_better(&best, &find);
    }
    return best.at ? g_steal_pointer(&best.at) : g_steal_pointer(&at);
}

static Point *draw_rest(const void *context, const Graph *rest)
{
    const Task *task = context;
    const Request *whole = task->criteria.request;
    g_auto(Request) request = {.graph = graph_ref(rest),
                               .settings = whole->settings,
                               .root = -1,
                               .nesting = whole->nesting + 1};
    /* If the rest is not drawn, the search for the whole is still to come. */
    request.settings.effort = (int64_t)((double)whole->settings.effort * task->progress.share) / 2;
    g_autoptr(Drawing) drawing = blank_drawing(&request, "planar");
    return draw_components(&request, task->criteria.aim, drawing, NULL)
               ? g_steal_pointer(&drawing->at)
               : NULL;
}

static Point *by_bundles(Task *task)
{
    return task->criteria.request->nesting < MOST_NESTED_BUNDLES
               ? draw_with_bundles(task->criteria.graph, draw_rest, task)
               : NULL;
}

static Point *by_wheel(Task *task)
{
    return wheel_points(task->criteria.graph, request_top(task->criteria.request));
}

/* A cactus is better off with `compact`. */
static Point *by_circle(Task *task)
{
    g_autofree int *order =
        task->criteria.request->cactus ? NULL : outerplanar_order(task->criteria.graph);
    return order ? points_by(circle_draw, task, NULL) : NULL;
}

static Point *by_cubic(Task *task)
{
    g_autoptr(CubicMap) polyhedron = cubic_map_of_polyhedron(task->criteria.graph);
    return polyhedron ? points_by(cubic_draw, task, polyhedron) : NULL;
}

static Point *by_touching_circles(Task *task)
{
    return draw_by_touching_circles(task->criteria.graph);
}

/* Linkages come before all these, since the components choose their palette together. */
static const struct {
    const char *name;
    Point *(*draw)(Task *task); /* NULL if it does not take the graph; it may lower the standing */
    Standing standing;
} methods[] = {
    {"compact", by_compact_for_its_grid, STANDING_FINAL},
    {"wedges", draw_bush, STANDING_FINAL},
    {"tiling", by_tiling, STANDING_FINAL},
    {"bundles", by_bundles, STANDING_RESERVE},
    {"wheel", by_wheel, STANDING_RESERVE},
    {"circle", by_circle, STANDING_RESERVE},
    {"cubic", by_cubic, STANDING_RESERVE},
    {"search", search_connected, STANDING_FINAL},
    {"touching circles", by_touching_circles, STANDING_FINAL},
    {"compact", by_compact, STANDING_FINAL},
};

/* One without the root on top is still better than none. */
static bool keeps_binding_wishes(const Task *task, const Point *at)
{
    Request request = *task->criteria.request;
    request.stated &= request.binding;
    return !request.stated || !isinf(cost_of_wishes(&request, at));
}

/* Returns the method that drew, or NULL. */
static const char *draw_component(Task *task)
{
    const char *drawn_by = task->at ? "linkage" : NULL;
    for (size_t m = 0; m < G_N_ELEMENTS(methods) && task->standing != STANDING_FINAL; m++) {
        bool is_search = methods[m].draw == search_connected;
        if (task->at && !is_search)
            continue;
        if (!is_search)
            task->standing = methods[m].standing;
        g_autofree Point *at = methods[m].draw(task);
        if (at && keeps_binding_wishes(task, at)) {
            heed_root(task, at);
            SWAP(Point *, task->at, at);
            drawn_by = methods[m].name;
        }
        task->standing = task->at ? task->standing : STANDING_NONE;
    }
    return drawn_by;
}

static bool fail_to_find(const Request *whole, const Task *task, int vertex, GError **error)
{
    const Graph *graph = task->criteria.graph;
    g_autofree char *part = graph->vertex_count == task->whole_count
                                ? g_strdup("")
                                : g_strdup_printf(" for the component of the vertex %s",
                                                  graph_vertex_name(whole->graph, vertex).text);
    /* The constructions and tilings have one outer face, so a wish can rule them out. */
    bool is_bound = task->criteria.request->stated & whole->binding & WISH_OUTER;
    const char *wish = is_bound ? " with the wished vertices outside" : "";
    if (task->hopelessness)
        return fail(
            error, ERROR_GAVE_UP,
            "the graph is planar, but a search for a drawing%s%s has no hope at this effort: "
            "%s; draw a part of it, leave out edges where it is densest, or use --allow inexact",
            part, wish, task->hopelessness);
    g_autofree char *nearness = describe_nearest_miss(task->fewest_bad_edges, graph->edge_count);
    return fail(
        error, ERROR_GAVE_UP,
        "the graph is planar, but no drawing%s%s was found at this effort: %s; try --effort "
        "%" G_GINT64_FORMAT ", another --seed, --allow inexact, or leaving out %s",
        part, wish, nearness, MAX(DEFAULT_EFFORT, 10 * whole->settings.effort),
        is_bound ? "--outer" : "an edge where the graph is densest");
}

/* Touching circles shrink fast. */
static void note_tightness(const Request *whole, const Task *task)
{
    /* Dots are about this share of the side across. */
    static const double least_roominess = 0.015;
    g_autofree Spot *spots = sketch_of_points(task->at, task->criteria.graph->vertex_count);
    double roominess = sketch_roominess(task->criteria.graph, spots);
    if (roominess < least_roominess)
        report_note(whole->reporter,
                    "%s: the picture is tight, with a vertex only 1/%.0f of the side from an edge: "
                    "the search found no drawing, so this one is made from touching circles; a "
                    "larger --effort may find a better one",
                    whole->graph->origin, 1 / roominess);
}

/* Only a small grid gets it onto a page: it is huge, or longer than three sides of a page, and not
 * because of a few large cycles. */
static bool needs_folding(const Request *request)
{
    enum { MOST_EDGES_AROUND_PAGE = 140 };
    return request->graph->vertex_count > MOST_SYMMETRIC_VERTICES ||
           (request->cactus && 2 * request->cactus->block_count > MOST_EDGES_AROUND_PAGE &&
            graph_diameter(request->graph) > MOST_EDGES_AROUND_PAGE);
}

static bool draw_components(const Request *request, const Aim *aim, Drawing *drawing,
                            GError **error)
{
    g_auto(Components) components = request_split(request);
    int count = components.parts.count, n = request->graph->vertex_count;
    g_auto(Lanes) lanes;
    lanes_init(&lanes, &request->settings);
    g_autofree Task *tasks = NEW_ARRAY(Task, count);
    for (int c = 0; c < count; c++) {
        const Request *own = &components.requests[c];
        bool is_folded = aim->is_for_the_eye && needs_folding(own);
        tasks[c] = task_new(own, is_folded ? aim_for_small_grid() : aim, n);
        tasks[c].lanes = &lanes;
        tasks[c].progress.before = (double)components.parts.start[c] / n;
    }
    bool share_palette = aim->is_for_the_eye && draw_linkages(tasks, count), ok = true;
    for (int c = 0; c < count; c++) {
        g_auto(Task) task = tasks[c];
        const int *members = part_members(&components.parts, c);
        const char *method = ok ? draw_component(&task) : NULL;
        if (ok && !method) {
            fail_to_find(request, &task, members[0], error);
            ok = false;
        }
        if (!ok)
            continue;
        drawing_add_method(drawing, method);
        if (strcmp(method, "touching circles") == 0)
            note_tightness(request, &task);
        bool is_mirrored =
            aim->is_for_the_eye ? stand_up(task.criteria.graph, task.at) : task.is_mirrored;
        turn_component(task.criteria.request, is_mirrored, task.at);
        for (int v = 0; v < task.criteria.graph->vertex_count; v++)
            drawing->at[members[v]] = task.at[v];
    }
    if (!ok)
        return false;
    double aspect = request->settings.aspect;
    ok = aim->is_for_the_eye ? pack_at_one_length(&components, share_palette, aspect, drawing->at)
                             : pack_at_one_clearance(&components, aspect, drawing->at);
    return ok || fail_overflow(error, drawing->layout);
}

bool balanced_draw(const Request *request, Drawing *drawing, GError **error)
{
    return draw_components(request, aim_for_good_looks(), drawing, error);
}

bool planar_draw(const Request *request, Drawing *drawing, GError **error)
{
    if (!request->cactus || request_has(request, WISH_ROOT | WISH_DIRECTION | WISH_EMBEDDING))
        return draw_components(request, aim_for_small_grid(), drawing, error);
    drawing_add_method(drawing, "compact");
    return compact_draw(request, drawing, error);
}
