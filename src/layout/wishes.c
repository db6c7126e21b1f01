#include "layout/wishes.h"

#include "base/array.h"
#include "drawing/faces.h"
#include "drawing/polygon.h"
#include "graph/parts.h"
#include "graph/planar.h"
#include "layout/embedding.h"
#include "layout/sketch/embed.h"
#include "layout/sketch/sketch.h"

/* Beside a judge's costs: of an outer face that is only suggested, of the first other vertex within
 * the hull of a region, and of each further one. They outweigh any symmetry. */
static const double SUGGESTION_COST = 6, FIRST_INTRUDER_COST = 5, INTRUDER_COST = 0.5;

/* -1 if all are outside. */
static int find_enclosed(const Graph *graph, const Point *at)
{
    const GArray *wished = graph->wishes.outer;
    g_autofree bool *is_outer = wished ? find_outer_vertices(graph, at) : NULL;
    for (int i = 0; wished && i < LENGTH(wished); i++)
        if (!is_outer[ITEMS(wished, int)[i]])
            return ITEMS(wished, int)[i];
    return -1;
}

/* Of those that make the top the only highest of the vertices, the one that has it most in the
 * middle; -1 if there is none. */
static int find_raising_symmetry(const Point *at, const int *vertices, int count, int top)
{
    static const Symmetry turns[] = {0, SYMMETRY_FLIP_Y, SYMMETRY_SWAP,
                                     SYMMETRY_SWAP | SYMMETRY_FLIP_Y};
    int best = -1;
    double least = INFINITY;
    for (size_t t = 0; t < G_N_ELEMENTS(turns); t++) {
        bool is_highest = true;
        double lean = 0;
        for (int i = 0; i < count; i++) {
            int v = vertices ? vertices[i] : i;
            Point offset = symmetry_apply(turns[t], point_sub(at[v], at[top]));
            is_highest &= v == top || offset.y < 0;
            lean += (double)offset.x;
        }
        if (is_highest && fabs(lean) < least) {
            least = fabs(lean);
            best = turns[t];
        }
    }
    return best;
}

static double cost_of_region(const Graph *graph, const Region *region, const Point *at)
{
    int count = LENGTH(region->vertices), intruders = 0;
    g_autofree bool *is_member = NEW_ARRAY(bool, graph->vertex_count);
    g_autofree Spot *spots = NEW_ARRAY(Spot, count);
    for (int i = 0; i < count; i++) {
        is_member[ITEMS(region->vertices, int)[i]] = true;
        spots[i] = spot_of(at[ITEMS(region->vertices, int)[i]]);
    }
    g_autoptr(GArray) hull = count ? convex_hull(spots, count) : ARRAY_OF(Spot);
    for (int v = 0; v < graph->vertex_count; v++)
        intruders +=
            !is_member[v] && polygon_gap(ITEMS(hull, Spot), LENGTH(hull), spot_of(at[v])) <= 0;
    return intruders ? FIRST_INTRUDER_COST + INTRUDER_COST * (intruders - 1) : 0;
}

double cost_of_wishes(const Graph *graph, const Point *at)
{
    if (graph->wishes.keeps_embedding && find_misordered(graph, at, false) >= 0 &&
        find_misordered(graph, at, true) >= 0)
        return INFINITY;
    int top = graph->wishes.top;
    bool is_unmet = find_enclosed(graph, at) >= 0 ||
                    (top >= 0 && find_raising_symmetry(at, NULL, graph->vertex_count, top) < 0);
    double cost = !is_unmet ? 0 : graph->wishes.is_binding ? INFINITY : SUGGESTION_COST;
    for (int i = 0; i < LENGTH(graph->regions); i++)
        cost += cost_of_region(graph, &ITEMS(graph->regions, Region)[i], at);
    return cost;
}

double cost_of_wishes_in_sketch(const Graph *graph, const Spot *at)
{
    static const double steps = 0x1p40;
    if (!has_wishes(graph))
        return 0;
    Rect bounds = rect_of_spots(at, graph->vertex_count);
    g_autofree Point *points = NEW_ARRAY(Point, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++)
        points[v] =
            spot_round(spot_scale(spot_sub(at[v], bounds.min), steps / rect_longer_side(bounds)));
    return cost_of_wishes(graph, points);
}

static int part_of(const Parts *parts, int member)
{
    int slot = 0, part = 0;
    while (parts->members[slot] != member)
        slot++;
    while (parts->start[part + 1] <= slot)
        part++;
    return part;
}

void raise_top(Drawing *drawing)
{
    const Graph *graph = drawing->graph;
    int top = graph->wishes.top;
    if (top < 0)
        return;
    g_auto(Parts) components = graph_components(graph);
    int own = part_of(&components, top), count = part_size(&components, own);
    const int *members = part_members(&components, own);
    int symmetry = find_raising_symmetry(drawing->at, members, count, top);
    if (symmetry < 0)
        return;
    Box all = box_of_points(drawing->at, graph->vertex_count), box = {{0, 0}, {0, 0}};
    Point pivot = drawing->at[top];
    for (int i = 0; i < count; i++) {
        Point *point = &drawing->at[members[i]];
        *point = symmetry_apply((Symmetry)symmetry, point_sub(*point, pivot));
        box = box_including(box, *point);
    }
    /* It goes to the left of all the others, with a gap of a quarter of its size. */
    Point shift = {all.min.x - box.max.x - 1 - point_reach(box_size(box)) / 4, all.max.y + 1};
    for (int i = 0; components.count > 1 && i < count; i++)
        drawing->at[members[i]] = point_add(drawing->at[members[i]], shift);
}

void follow_flow(Drawing *drawing)
{
    const Graph *graph = drawing->graph;
    Spot flow = {0, 0};
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        Spot step = spot_of(point_sub(drawing->at[edge->target], drawing->at[edge->source]));
        flow = spot_along(flow, step, 1 / spot_length(step));
    }
    Spot wanted = spot_of(direction_step(graph->direction));
    Symmetry best = 0;
    for (int symmetry = 1; symmetry < SYMMETRY_COUNT; symmetry++)
        if (spot_dot(spot_apply_symmetry((Symmetry)symmetry, flow), wanted) >
            spot_dot(spot_apply_symmetry(best, flow), wanted))
            best = (Symmetry)symmetry;
    for (int v = 0; v < drawing->point_count; v++)
        drawing->at[v] = symmetry_apply(best, drawing->at[v]);
}

bool check_wishes(const Drawing *drawing, GError **error)
{
    static const char advice[] =
        "balanced and planar are free to choose that, and ignore coordinates";
    const Graph *graph = drawing->graph;
    int misordered =
        graph->wishes.keeps_embedding ? find_misordered(graph, drawing->at, false) : -1;
    if (misordered >= 0)
        return fail(error, ERROR_DRAWING,
                    "the %s layout does not have the given order around the vertex %s; %s",
                    drawing->layout, graph_vertex_name(graph, misordered).text, advice);
    if (!graph->wishes.is_binding)
        return true;
    int enclosed = find_enclosed(graph, drawing->at), top = graph->wishes.top;
    if (enclosed >= 0)
        return fail(error, ERROR_DRAWING,
                    "the %s layout does not have the vertex %s on the outer face; %s",
                    drawing->layout, graph_vertex_name(graph, enclosed).text, advice);
    for (int v = 0; top >= 0 && v < graph->vertex_count; v++)
        if (v != top && drawing->at[v].y >= drawing->at[top].y)
            return fail(error, ERROR_DRAWING,
                        "the %s layout does not have the vertex %s on top; %s", drawing->layout,
                        graph_vertex_name(graph, top).text, advice);
    return true;
}

bool check_outer_is_possible(const Graph *graph, GError **error)
{
    if (!graph->wishes.is_binding || !graph_is_planar(graph))
        return true;
    g_autoptr(Graph) larger = with_outside_vertex(graph, graph->wishes.outer);
    if (graph_is_planar(larger))
        return true;
    /* Only those that are needed for the conflict are named. */
    enum { MOST_TRIED = 40 };
    g_autoptr(GArray) needed = g_array_copy(graph->wishes.outer);
    for (int i = MIN(MOST_TRIED, LENGTH(needed)) - 1; i >= 0; i--) {
        int vertex = ITEMS(needed, int)[i];
        g_autoptr(Graph) trial = with_outside_vertex(graph, g_array_remove_index(needed, (guint)i));
        if (graph_is_planar(trial))
            g_array_insert_val(needed, (guint)i, vertex);
    }
    g_autoptr(GString) names = g_string_new("");
    for (int i = 0; i < MIN(MOST_TRIED, LENGTH(needed)); i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "",
                               graph_vertex_name(graph, ITEMS(needed, int)[i]).text);
    return fail(error, ERROR_DRAWING,
                "the vertices %s cannot all be on the outer face: no drawing without crossings has "
                "them on one face",
                names->str);
}

/* With the wished vertices still outside. */
static bool stays_planar(const Graph *graph, Edge tie)
{
    g_autoptr(GArray) edges =
        g_array_append_vals(ARRAY_OF(Edge), graph->edges, (guint)graph->edge_count);
    g_array_append_val(edges, tie);
    g_autoptr(Graph) tied = graph_of_edges(graph->vertex_count, ITEMS(edges, Edge), LENGTH(edges));
    g_autoptr(Graph) larger =
        graph->wishes.outer ? with_outside_vertex(tied, graph->wishes.outer) : graph_ref(tied);
    return graph_is_planar(larger);
}

/* Joins the first piece of the cluster to another. False if it cannot, or has only one. */
static bool add_tie(Graph *graph, const GArray *members, int *tries_left)
{
    g_autofree int *rank = ints_filled(graph->vertex_count, -1);
    const int *vertices = ITEMS(members, int);
    g_autoptr(Graph) cluster = graph_induced(graph, vertices, LENGTH(members), rank);
    g_auto(Parts) pieces = graph_components(cluster);
    int first_size = pieces.count ? part_size(&pieces, 0) : 0;
    for (int k = first_size; k < LENGTH(members); k++) {
        for (int i = first_size - 1; i >= 0 && --*tries_left >= 0; i--) {
            Edge tie = {vertices[pieces.members[i]], vertices[pieces.members[k]]};
            if (!stays_planar(graph, tie))
                continue;
            Look hidden = LOOK_UNSET;
            hidden.is_hidden = true;
            graph_set_edge_look(graph, graph_add_edge(graph, tie.source, tie.target, ARROW_NONE),
                                hidden);
            g_clear_pointer(&graph->embedding, g_array_unref);
            graph_finish(graph);
            return true;
        }
    }
    return false;
}

void tie_clusters(Graph *graph)
{
    /* Each try takes linear time, and all together take about a second at most. */
    enum { MOST_VERTICES_TRIED = 400 * 1000 };
    int tries_left = MOST_VERTICES_TRIED / MAX(1, graph->vertex_count);
    /* Inner clusters come later, and are tied first. */
    for (int i = LENGTH(graph->regions) - 1; i >= 0; i--) {
        const Region *region = &ITEMS(graph->regions, Region)[i];
        for (bool goes_on = !region->is_face; goes_on;)
            goes_on = add_tie(graph, region->vertices, &tries_left);
    }
}
