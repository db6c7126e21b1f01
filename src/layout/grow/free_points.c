/* The points at integer distances from the neighbours are listed and ranked by what is quick to
 * work out. Only the best are then tested against the edges nearby. */
#include "layout/grow/free_points.h"

#include "base/array.h"
#include "layout/grow/precedent.h"

/* In usual edges: the shortest and longest edge to a leaf, and the clearance that is ample. */
static const double SHORTEST = 0.3, LONGEST = 1.5, AMPLE_CLEARANCE = 0.55;

/* What makes a place look intended. An edge of half the usual length costs as much as an angle of
 * 55 degrees where there could be a straight one. */
static const double LENGTH_WEIGHT = 2, ANGLE_WEIGHT = 2, STRESS_WEIGHT = 2, CROWDING_WEIGHT = 0.5;
/* An edge off the axes is a little less tidy, and one that is nearly on them looks like a slip. */
static const double SLANT_COST = 0.04, SLIP_COST = 0.3, SLIP_SLOPE = 0.2;
/* Per usual edge by which the figure grows. */
static const double OVERHANG_WEIGHT = 0.15;
/* An old vertex is missed if it moves at all, and more the farther it goes. */
static const double MOVE_COST = 1, DRIFT_WEIGHT = 3;
/* Against the direction, or above the root. That outweighs any looks. */
static const double STRAY_COST = 20;
/* Between the lines of a drawing in levels. That outweighs a long edge or a narrow angle. */
static const double OFF_LINE_COST = 4;

/* A vertex that is placed and a few edges away. */
typedef struct {
    int vertex, hops;
} Relative;

typedef struct {
    const Plot *plot;
    const Graph *graph;
    int vertex;
    GArray *neighbours; /* of int: those that are placed */
    GArray *relatives;
    Box figure;
    double ideal;                       /* length of its edges */
    GArray *points;                     /* of FreePoint */
    GArray *near_vertices, *near_edges; /* of int */
} Vicinity;

static void vicinity_clear(Vicinity *vicinity)
{
    g_array_unref(vicinity->neighbours);
    g_array_unref(vicinity->relatives);
    g_array_unref(vicinity->points);
    g_array_unref(vicinity->near_vertices);
    g_array_unref(vicinity->near_edges);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Vicinity, vicinity_clear)

static Spot step_between(Point from, Point to)
{
    return spot_of(point_sub(to, from));
}

static void list_relatives(Vicinity *vicinity)
{
    enum { MOST_HOPS = 4, MOST_RELATIVES = 48 };
    GArray *found = vicinity->relatives;
    g_array_append_vals(found, &(Relative){vicinity->vertex, 0}, 1);
    for (int i = 0; i < LENGTH(found) && ITEMS(found, Relative)[i].hops < MOST_HOPS; i++) {
        Relative from = ITEMS(found, Relative)[i];
        for (int k = 0;
             k < graph_degree(vicinity->graph, from.vertex) && LENGTH(found) < MOST_RELATIVES;
             k++) {
            Relative next = {graph_neighbour(vicinity->graph, from.vertex, k), from.hops + 1};
            bool is_known = false;
            for (int j = 0; j < LENGTH(found); j++)
                is_known |= ITEMS(found, Relative)[j].vertex == next.vertex;
            if (!is_known)
                g_array_append_val(found, next);
        }
    }
}

/* Between the usual length and that of the edges at the neighbours. */
static double ideal_length(const Vicinity *vicinity)
{
    const Plot *plot = vicinity->plot;
    double sum = plot->unit, count = 1;
    for (int i = 0; i < LENGTH(vicinity->neighbours); i++) {
        int neighbour = ITEMS(vicinity->neighbours, int)[i];
        for (int k = 0; k < graph_degree(vicinity->graph, neighbour); k++) {
            int other = graph_neighbour(vicinity->graph, neighbour, k);
            if (plot->is_placed[other]) {
                sum += spot_length(step_between(plot->at[neighbour], plot->at[other]));
                count++;
            }
        }
    }
    return fmin(sum / count, LONGEST * plot->unit);
}

/* Of the narrowest angle between the step and the other placed edges at its start. */
static double angle_cost(const Vicinity *vicinity, int vertex, Point from, int towards, Spot step)
{
    const Plot *plot = vicinity->plot;
    double largest_cosine = -1;
    for (int k = 0; k < graph_degree(vicinity->graph, vertex); k++) {
        int other = graph_neighbour(vicinity->graph, vertex, k);
        if (!plot->is_placed[other] || other == towards)
            continue;
        Spot edge = step_between(from, plot->at[other]);
        largest_cosine =
            fmax(largest_cosine, spot_dot(edge, step) / spot_length(edge) / spot_length(step));
    }
    plot->lane->work += graph_degree(vicinity->graph, vertex);
    double lack = 1 - acos(fmin(1, largest_cosine)) / G_PI;
    return ANGLE_WEIGHT * lack * lack;
}

static bool strays(const Vicinity *vicinity, int neighbour, Point point)
{
    const Request *request = vicinity->plot->request;
    if (!request_has(request, WISH_DIRECTION))
        return false;
    Edge flow = ITEMS(request->flows,
                      Edge)[graph_edge_between(vicinity->graph, vicinity->vertex, neighbour)];
    Wide ahead =
        dot(point_sub(point, vicinity->plot->at[neighbour]), direction_step(request->direction));
    return flow.source != flow.target && (flow.source == neighbour ? ahead <= 0 : ahead >= 0);
}

static bool passes_root(const Vicinity *vicinity, Point point)
{
    const Request *request = vicinity->plot->request;
    int top = request_top(request);
    return top >= 0 && vicinity->plot->is_placed[top] &&
           dot(point_sub(point, vicinity->plot->at[top]), direction_step(request->direction)) <= 0;
}

static double edge_cost(const Vicinity *vicinity, int neighbour, Point point)
{
    Point end = vicinity->plot->at[neighbour];
    Spot step = step_between(end, point);
    double stretch = log(spot_length(step) / vicinity->ideal), slope = slope_to_axis(step);
    return LENGTH_WEIGHT * stretch * stretch +
           angle_cost(vicinity, neighbour, end, vicinity->vertex, step) +
           angle_cost(vicinity, vicinity->vertex, point, neighbour, spot_scale(step, -1)) +
           (slope == 0           ? 0
            : slope < SLIP_SLOPE ? SLIP_COST
                                 : SLANT_COST) +
           STRAY_COST * strays(vicinity, neighbour, point);
}

/* The depth of a line on the plot's grid. Before the first and past the last, they go on evenly. */
static int64_t line_depth(const Plot *plot, int index)
{
    const GArray *lines = plot->request->precedent->lines;
    const int64_t *depth = ITEMS(lines, int64_t);
    int last = LENGTH(lines) - 1, nearest = CLAMP(index, 0, last);
    int64_t gap = index < 0 ? depth[1] - depth[0] : depth[last] - depth[last - 1];
    return (depth[nearest] + (index - nearest) * gap) * plot->scale;
}

enum { NEW_LINES = 4 }; /* at either end */

static double line_cost(const Vicinity *vicinity, Point point)
{
    const Plot *plot = vicinity->plot;
    const Request *request = plot->request;
    if (!request->precedent->has_lines)
        return 0;
    Point ahead = direction_step(request->direction);
    const int *tier = request->ranking->tier;
    for (int v = 0; request->ranking->ranks->len && v < vicinity->graph->vertex_count; v++)
        if (plot->is_placed[v] && tier[v] == tier[vicinity->vertex])
            return dot(point_sub(point, plot->at[v]), ahead) ? STRAY_COST : 0;
    for (int i = -NEW_LINES; i < LENGTH(request->precedent->lines) + NEW_LINES; i++)
        if (dot(point, ahead) == line_depth(plot, i))
            return 0;
    return OFF_LINE_COST;
}

/* All but crowding. */
static double quick_cost(const Vicinity *vicinity, Point point)
{
    const Plot *plot = vicinity->plot;
    const Precedent *precedent = plot->request->precedent;
    double cost = STRAY_COST * passes_root(vicinity, point) + line_cost(vicinity, point);
    for (int i = 0; i < LENGTH(vicinity->neighbours); i++)
        cost += edge_cost(vicinity, ITEMS(vicinity->neighbours, int)[i], point);
    for (int i = 0; i < LENGTH(vicinity->relatives); i++) {
        Relative relative = ITEMS(vicinity->relatives, Relative)[i];
        if (relative.hops < 2 || !plot->is_placed[relative.vertex])
            continue;
        double error = spot_length(step_between(point, plot->at[relative.vertex])) /
                           (plot->unit * relative.hops) -
                       1;
        cost += STRESS_WEIGHT * error * error / (relative.hops * relative.hops);
    }
    plot->lane->work += LENGTH(vicinity->relatives);
    Point growth =
        point_sub(box_size(box_including(vicinity->figure, point)), box_size(vicinity->figure));
    cost += OVERHANG_WEIGHT * (double)(growth.x + growth.y) / plot->unit;
    if (!is_old(precedent, vicinity->vertex))
        return cost;
    double drift =
        spot_length(step_between(old_place(precedent, vicinity->vertex, plot->scale), point)) /
        plot->unit;
    return cost + (drift > 0 ? MOVE_COST + DRIFT_WEIGHT * drift * drift : 0);
}

static void consider(Vicinity *vicinity, Point point)
{
    const Plot *plot = vicinity->plot;
    for (int i = LENGTH(vicinity->neighbours) - 1; i >= 0; i--) {
        int64_t length =
            integer_length(point_sub(point, plot->at[ITEMS(vicinity->neighbours, int)[i]]));
        plot->lane->work++;
        if ((double)length < fmax(1, SHORTEST * vicinity->ideal))
            return;
    }
    FreePoint free_point = {point, quick_cost(vicinity, point)};
    g_array_append_val(vicinity->points, free_point);
}

static Box box_around(Point middle, int64_t reach)
{
    return (Box){point_sub(middle, (Point){reach, reach}),
                 point_add(middle, (Point){reach, reach})};
}

/* On a fine grid, a coarser one has enough points. The edges that are there already are copied too,
 * so that a line can go on straight. */
static void consider_around_one(Vicinity *vicinity, int neighbour)
{
    enum { STEPS_PER_EDGE = 32, MOST_COPIED = 4 };
    const Plot *plot = vicinity->plot;
    Point from = plot->at[neighbour];
    int64_t step = MAX(1, (int64_t)(vicinity->ideal / STEPS_PER_EDGE));
    double longest = LONGEST * fmax(plot->unit, vicinity->ideal) / (double)step;
    PointList vectors =
        points_around(plot->lane->vectors, (Point){0, 0},
                      box_around((Point){0, 0}, (int64_t)fmin(longest, 4 * STEPS_PER_EDGE)));
    for (int i = 0; i < vectors.count; i++)
        if ((double)small_length(vectors.items[i]) <= longest)
            consider(vicinity, point_add(from, point_scale(vectors.items[i], step)));
    for (int k = 0; step > 1 && k < MIN(MOST_COPIED, graph_degree(vicinity->graph, neighbour));
         k++) {
        int other = graph_neighbour(vicinity->graph, neighbour, k);
        for (Symmetry turn = 0; plot->is_placed[other] && turn < SYMMETRY_COUNT; turn++)
            consider(vicinity,
                     point_add(from, symmetry_apply(turn, point_sub(plot->at[other], from))));
    }
}

/* The lines next to the neighbour's. */
static void consider_on_lines(Vicinity *vicinity, int neighbour)
{
    enum { FLATTEST = 4 };
    const Plot *plot = vicinity->plot;
    Symmetry turn = symmetry_from_down(plot->request->direction);
    Point from = plot->at[neighbour];
    int64_t depth = (int64_t)dot(from, direction_step(plot->request->direction));
    for (int i = -NEW_LINES; i < LENGTH(plot->request->precedent->lines) + NEW_LINES; i++) {
        int64_t drop = line_depth(plot, i) - depth;
        if (drop == 0 || line_depth(plot, i - 1) > depth || line_depth(plot, i + 1) < depth)
            continue;
        PointList steps =
            points_around(plot->lane->vectors, (Point){0, 0},
                          (Box){{-FLATTEST * ABS(drop), -drop}, {FLATTEST * ABS(drop), -drop}});
        for (int k = 0; k < steps.count; k++)
            consider(vicinity, point_add(from, symmetry_apply(turn, steps.items[k])));
    }
}

static void consider_between(Vicinity *vicinity)
{
    /* Beyond this, there are too many points to list, and too few of them would serve. */
    enum { FARTHEST_LISTED = 6000 };
    const Plot *plot = vicinity->plot;
    const Precedent *precedent = plot->request->precedent;
    const int *neighbours = ITEMS(vicinity->neighbours, int);
    Point first = plot->at[neighbours[0]], way = point_sub(plot->at[neighbours[1]], first);
    int64_t parts = gcd(ABS(way.x), ABS(way.y));
    Point middle = point_add(first, point_scale((Point){way.x / parts, way.y / parts}, parts / 2));
    consider(vicinity, middle);
    Box box = box_between(first, first);
    for (int i = 1; i < LENGTH(vicinity->neighbours); i++)
        box = box_including(box, plot->at[neighbours[i]]);
    if (is_old(precedent, vicinity->vertex))
        box = box_around(old_place(precedent, vicinity->vertex, plot->scale), 0);
    Box margin = box_around((Point){0, 0}, (int64_t)ceil(plot->unit));
    box = (Box){point_add(box.min, margin.min), point_add(box.max, margin.max)};
    if (point_reach(box_size(box_including(box, first))) > FARTHEST_LISTED)
        return;
    PointList points = points_around(plot->lane->vectors, first, box);
    plot->lane->work += points.work;
    for (int i = 0; i < points.count; i++)
        if (!point_equal(points.items[i], middle))
            consider(vicinity, points.items[i]);
}

/* A new component starts beside the figure, far enough off to grow. */
static void consider_beside_all(Vicinity *vicinity)
{
    Box figure = vicinity->figure;
    int64_t step = llround(vicinity->plot->unit);
    for (int away = 1; away <= 2; away++) {
        consider(vicinity, (Point){figure.max.x + away * step, figure.max.y});
        consider(vicinity, (Point){figure.min.x, figure.min.y - away * step});
    }
}

/* An old vertex may also stay, or go along with a neighbour that has moved. */
static void consider_old_places(Vicinity *vicinity)
{
    const Plot *plot = vicinity->plot;
    const Precedent *precedent = plot->request->precedent;
    Point own = old_place(precedent, vicinity->vertex, plot->scale);
    consider(vicinity, own);
    for (int i = 0; i < LENGTH(vicinity->neighbours); i++) {
        int neighbour = ITEMS(vicinity->neighbours, int)[i];
        if (is_old(precedent, neighbour))
            consider(vicinity,
                     point_add(own, point_sub(plot->at[neighbour],
                                              old_place(precedent, neighbour, plot->scale))));
    }
}

/* What any of the points or their edges could come near. */
static void list_what_is_near(Vicinity *vicinity)
{
    const Plot *plot = vicinity->plot;
    const Graph *graph = vicinity->graph;
    Box box = box_around(ITEMS(vicinity->points, FreePoint)[0].point, 0);
    for (int i = 0; i < LENGTH(vicinity->points); i++)
        box = box_including(box, ITEMS(vicinity->points, FreePoint)[i].point);
    for (int i = 0; i < LENGTH(vicinity->neighbours); i++)
        box = box_including(box, plot->at[ITEMS(vicinity->neighbours, int)[i]]);
    int64_t margin = (int64_t)ceil(plot->unit);
    box = (Box){box_around(box.min, margin).min, box_around(box.max, margin).max};
    for (int v = 0; v < graph->vertex_count; v++)
        if (plot->is_placed[v] && box_holds(box, plot->at[v]))
            g_array_append_val(vicinity->near_vertices, v);
    for (int e = 0; e < graph->edge_count; e++) {
        Edge ends = graph->edges[e];
        if (plot->is_placed[ends.source] && plot->is_placed[ends.target] &&
            boxes_touch(box, box_between(plot->at[ends.source], plot->at[ends.target])))
            g_array_append_val(vicinity->near_edges, e);
    }
}

/* In a series, an edge of another episode is no obstacle to the vertex's edges. */
static bool has_crossing(const Vicinity *vicinity, Point point, int edge)
{
    const Point *at = vicinity->plot->at;
    Edge ends = vicinity->graph->edges[edge];
    for (int i = 0; i < LENGTH(vicinity->neighbours); i++) {
        int neighbour = ITEMS(vicinity->neighbours, int)[i];
        if (segments_cross(point, at[neighbour], at[ends.source], at[ends.target]) &&
            graph_edges_coexist(vicinity->graph, edge,
                                graph_edge_between(vicinity->graph, vicinity->vertex, neighbour)))
            return true;
    }
    return false;
}

/* 0 if an edge would cross. */
static double clearance_at(const Vicinity *vicinity, Point point)
{
    static const Spot here = {0, 0};
    const Point *at = vicinity->plot->at;
    double least = INFINITY;
    vicinity->plot->lane->work +=
        (int64_t)(LENGTH(vicinity->near_edges) + LENGTH(vicinity->near_vertices)) *
        (1 + LENGTH(vicinity->neighbours));
    for (int i = 0; i < LENGTH(vicinity->near_edges); i++) {
        int edge = ITEMS(vicinity->near_edges, int)[i];
        Edge ends = vicinity->graph->edges[edge];
        if (has_crossing(vicinity, point, edge))
            return 0;
        least = fmin(least, distance_to_segment(here, step_between(point, at[ends.source]),
                                                step_between(point, at[ends.target])));
    }
    for (int i = 0; i < LENGTH(vicinity->near_vertices); i++) {
        int other = ITEMS(vicinity->near_vertices, int)[i];
        Spot spot = step_between(point, at[other]);
        least = fmin(least, spot_length(spot));
        for (int k = 0; k < LENGTH(vicinity->neighbours); k++) {
            int neighbour = ITEMS(vicinity->neighbours, int)[k];
            if (neighbour != other)
                least = fmin(least,
                             distance_to_segment(spot, here, step_between(point, at[neighbour])));
        }
    }
    return least;
}

static int compare_costs(const void *a, const void *b)
{
    const FreePoint *first = a, *second = b;
    return (first->cost > second->cost) - (first->cost < second->cost);
}

static void look_around(Vicinity *vicinity)
{
    const Plot *plot = vicinity->plot;
    const Graph *graph = vicinity->graph;
    for (int k = 0; k < graph_degree(graph, vicinity->vertex); k++) {
        int neighbour = graph_neighbour(graph, vicinity->vertex, k);
        if (plot->is_placed[neighbour])
            g_array_append_val(vicinity->neighbours, neighbour);
    }
    vicinity->figure = (Box){{INT64_MAX, INT64_MAX}, {INT64_MIN, INT64_MIN}};
    for (int v = 0; v < graph->vertex_count; v++)
        if (plot->is_placed[v])
            vicinity->figure = box_including(vicinity->figure, plot->at[v]);
    plot->lane->work += graph->vertex_count + graph->edge_count;
    vicinity->ideal = ideal_length(vicinity);
    list_relatives(vicinity);
}

GArray *list_free_points(const Plot *plot, int vertex, int most)
{
    g_auto(Vicinity) vicinity = {plot,
                                 plot->request->graph,
                                 vertex,
                                 ARRAY_OF(int),
                                 ARRAY_OF(Relative),
                                 .points = ARRAY_OF(FreePoint),
                                 .near_vertices = ARRAY_OF(int),
                                 .near_edges = ARRAY_OF(int)};
    look_around(&vicinity);
    if (is_old(plot->request->precedent, vertex))
        consider_old_places(&vicinity);
    if (plot->request->precedent->has_lines && LENGTH(vicinity.neighbours) > 0)
        consider_on_lines(&vicinity, ITEMS(vicinity.neighbours, int)[0]);
    if (LENGTH(vicinity.neighbours) > 1)
        consider_between(&vicinity);
    else if (LENGTH(vicinity.neighbours) == 1)
        consider_around_one(&vicinity, ITEMS(vicinity.neighbours, int)[0]);
    else
        consider_beside_all(&vicinity);
    GArray *best = ARRAY_OF(FreePoint);
    if (!vicinity.points->len)
        return best;
    g_array_sort(vicinity.points, compare_costs);
    list_what_is_near(&vicinity);
    for (int i = 0; i < LENGTH(vicinity.points) && !lane_is_spent(plot->lane); i++) {
        FreePoint own = ITEMS(vicinity.points, FreePoint)[i];
        if (LENGTH(best) == most && own.cost >= ITEMS(best, FreePoint)[most - 1].cost)
            break;
        double clearance = clearance_at(&vicinity, own.point);
        if (clearance < plot->clearance)
            continue;
        double crowding = fmax(0, AMPLE_CLEARANCE * plot->unit / clearance - 1);
        own.cost += CROWDING_WEIGHT * crowding * crowding;
        g_array_append_val(best, own);
        g_array_sort(best, compare_costs);
        g_array_set_size(best, MIN(best->len, (guint)most));
    }
    return best;
}
