#include "layout/sketch/sketch.h"

#include "base/array.h"
#include "base/sort.h"
#include "drawing/nearby.h"
#include "graph/parts.h"

#include <string.h>

Spot *sketch_copy(const Spot *at, int count)
{
    return memcpy(NEW_ARRAY(Spot, count), at, (size_t)count * sizeof *at);
}

Spot *sketch_of_points(const Point *at, int count)
{
    Spot *spots = NEW_ARRAY(Spot, count);
    for (int v = 0; v < count; v++)
        spots[v] = spot_of(at[v]);
    return spots;
}

Spot sketch_centroid(const Spot *at, int count)
{
    Spot centroid = {0, 0};
    for (int v = 0; v < count; v++)
        centroid = spot_along(centroid, at[v], 1.0 / count);
    return centroid;
}

void sketch_centre(Spot *at, int count)
{
    Spot centroid = sketch_centroid(at, count);
    for (int v = 0; v < count; v++)
        at[v] = spot_sub(at[v], centroid);
}

/* A power of two scales without rounding, so the exact sweep sees the very same picture. */
Fault sketch_fault(const Graph *graph, const Spot *at)
{
    enum { BITS = 60 };
    double reach = 0;
    for (int v = 0; v < graph->vertex_count; v++) {
        if (!isfinite(at[v].x) || !isfinite(at[v].y))
            return (Fault){FAULT_OUT_OF_RANGE, v, 0};
        reach = fmax(reach, fmax(fabs(at[v].x), fabs(at[v].y)));
    }
    int exponent;
    frexp(reach, &exponent);
    g_autofree Point *points = NEW_ARRAY(Point, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++)
        points[v] =
            spot_round((Spot){ldexp(at[v].x, BITS - exponent), ldexp(at[v].y, BITS - exponent)});
    return find_contact(points, graph);
}

/* Grows with the angle, like it, but needs no trigonometry. */
static uint64_t angle_key(Spot step)
{
    double share = step.x / (fabs(step.x) + fabs(step.y));
    return (uint64_t)(0x1p60 * (step.y < 0 ? 3 + share : 1 - share));
}

Plane *sketch_plane(const Graph *graph, const Spot *at)
{
    int *head = NEW_ARRAY(int, 2 * graph->edge_count);
    g_autofree Keyed *order = NEW_ARRAY(Keyed, graph_max_degree(graph));
    for (int v = 0; v < graph->vertex_count; v++) {
        int degree = graph_degree(graph, v);
        for (int k = 0; k < degree; k++) {
            int w = graph_neighbour(graph, v, k);
            order[k] = (Keyed){angle_key(spot_sub(at[w], at[v])), w};
        }
        sort_keyed(order, degree);
        for (int k = 0; k < degree; k++)
            head[graph->first[v] + k] = order[k].index;
    }
    return plane_new(graph, head);
}

double sketch_mean_edge(const Graph *graph, const Spot *at)
{
    double sum = 0;
    for (int e = 0; e < graph->edge_count; e++)
        sum += spot_distance(at[graph->edges[e].source], at[graph->edges[e].target]);
    return graph->edge_count ? sum / graph->edge_count : 1;
}

double sketch_clearance(const Graph *graph, const Spot *at, double most, double *clearance)
{
    g_autoptr(Nearby) nearby = nearby_of_spots(graph, at, 0);
    double least = most;
    for (int v = 0; v < graph->vertex_count; v++) {
        double own = clearance ? most : least;
        Found found = nearby_find(nearby, rect_around(at[v], own, own));
        for (int i = 0; i < found.vertex_count; i++)
            if (found.vertices[i] != v)
                own = fmin(own, spot_distance(at[v], at[found.vertices[i]]));
        for (int i = 0; i < found.edge_count; i++) {
            Edge edge = graph->edges[found.edges[i]];
            if (edge.source != v && edge.target != v)
                own = fmin(own, distance_to_segment(at[v], at[edge.source], at[edge.target]));
        }
        if (clearance)
            clearance[v] = own;
        least = fmin(least, own);
    }
    return least;
}

double sketch_roominess(const Graph *graph, const Spot *at)
{
    double clearance = sketch_clearance(graph, at, sketch_mean_edge(graph, at), NULL);
    return clearance / rect_longer_side(rect_of_spots(at, graph->vertex_count));
}

Spot *sketch_fitted_to(const Spot *sketch, const Spot *goal, int count)
{
    Spot *fitted = sketch_copy(sketch, count);

    Spot centroid = sketch_centroid(goal, count);
    sketch_centre(fitted, count);
    double shared = 0, own = 0;
    for (int v = 0; v < count; v++) {
        shared += spot_dot(fitted[v], spot_sub(goal[v], centroid));
        own += spot_dot(fitted[v], fitted[v]);
    }
    for (int v = 0; v < count; v++)
        fitted[v] = spot_along(centroid, fitted[v], shared > 0 ? shared / own : 0);
    return fitted;
}

Spot *sketch_fitted(const Spot *sketch, const Point *drawing, int count)
{
    g_autofree Spot *goal = sketch_of_points(drawing, count);
    return sketch_fitted_to(sketch, goal, count);
}

double sketch_drift(const Spot *sketch, const Point *drawing, int count)
{
    g_autofree Spot *fitted = sketch_fitted(sketch, drawing, count);
    double farthest = 0;
    for (int v = 0; v < count; v++)
        farthest = fmax(farthest, spot_distance(fitted[v], spot_of(drawing[v])));
    return farthest / (double)MAX(1, point_reach(box_size(box_of_points(drawing, count))));
}

double sketch_largest_turn(const Graph *graph, const Spot *first, const Spot *second)
{
    double most = 0;
    for (int e = 0; e < graph->edge_count; e++) {
        Edge ends = graph->edges[e];
        Spot a = spot_sub(first[ends.target], first[ends.source]);
        Spot b = spot_sub(second[ends.target], second[ends.source]);
        most = fmax(most, spot_dot(a, b) > 0 ? squared_sine(a, b) : 1);
    }
    return sqrt(most);
}

static bool have_same_order(const Plane *a, const Plane *b)
{
    const Graph *graph = a->graph;
    g_autofree int *follower = NEW_ARRAY(int, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++) {
        for (int dart = graph->first[v]; dart < graph->first[v + 1]; dart++)
            follower[a->head[dart]] = a->head[plane_turn(a, dart)];
        for (int dart = graph->first[v]; dart < graph->first[v + 1]; dart++)
            if (follower[b->head[dart]] != b->head[plane_turn(b, dart)])
                return false;
    }
    return true;
}

/* Inner faces run counter-clockwise. Bridges add nothing to the area, not even rounding errors. */
static bool is_inner_face(const Plane *plane, const Spot *at, int face)
{
    int dart = plane->face_dart[face];
    Spot origin = at[plane->head[dart]];
    double area = 0;
    for (int i = 0; i < plane->face_size[face]; i++, dart = plane_next(plane, dart))
        if (plane->face[plane->twin[dart]] != face)
            area += spot_cross(spot_sub(at[plane_tail(plane, dart)], origin),
                               spot_sub(at[plane->head[dart]], origin));
    return area > 0;
}

int sketch_outer_face(const Plane *plane, const Spot *at)
{
    int face = 0;
    while (face + 1 < plane->face_count && is_inner_face(plane, at, face))
        face++;
    return face;
}

double sketch_angle(const Plane *plane, const Spot *at, int dart)
{
    Spot apex = at[plane_tail(plane, dart)];
    Spot from = spot_sub(at[plane->head[dart]], apex);
    Spot to = spot_sub(at[plane->head[plane_turn(plane, dart)]], apex);
    double angle = atan2(spot_cross(from, to), spot_dot(from, to));
    return angle > 0 ? angle : angle + 2 * G_PI;
}

/* Flips the mark of each face of another component once for each of its darts right of the vertex.
 * That leaves a mark on the faces whose boundary goes around it. */
static void mark_faces_around(const Plane *plane, const Spot *at, const int *component_of,
                              int vertex, bool *is_marked)
{
    Spot spot = at[vertex];
    for (int dart = 0; dart < 2 * plane->graph->edge_count; dart++) {
        Spot from = at[plane_tail(plane, dart)], to = at[plane->head[dart]];
        if (from.y > spot.y || to.y <= spot.y ||
            component_of[plane->head[dart]] == component_of[vertex])
            continue;
        if (spot_cross(spot_sub(to, from), spot_sub(spot, from)) > 0) {
            is_marked[plane->face[dart]] ^= true;
            is_marked[plane->face[plane->twin[dart]]] ^= true;
        }
    }
}

static bool have_same_nesting(const Plane *plane, const Spot *first, const Spot *second)
{
    g_auto(Parts) components = graph_components(plane->graph);
    g_autofree int *component_of = NEW_ARRAY(int, plane->graph->vertex_count);
    g_autofree bool *is_marked = NEW_ARRAY(bool, plane->face_count);
    for (int c = 0; c < components.count; c++)
        for (int i = 0; i < part_size(&components, c); i++)
            component_of[part_members(&components, c)[i]] = c;
    for (int c = 0; c < components.count; c++) {
        mark_faces_around(plane, first, component_of, *part_members(&components, c), is_marked);
        mark_faces_around(plane, second, component_of, *part_members(&components, c), is_marked);
        if (memchr(is_marked, true, (size_t)plane->face_count))
            return false;
    }
    return true;
}

static bool have_same_crossings(const Graph *graph, const Spot *first, const Spot *second)
{
    for (int e = 0; e < graph->edge_count; e++)
        for (int other = 0; other < e; other++)
            if (sketch_edges_cross(graph, first, e, other) !=
                sketch_edges_cross(graph, second, e, other))
                return false;
    return true;
}

bool sketches_agree(const Plane *plane, const Spot *first, const Spot *second)
{
    g_autoptr(Plane) other = sketch_plane(plane->graph, second);
    if (!have_same_order(plane, other))
        return false;
    if (plane->graph->may_cross)
        return have_same_crossings(plane->graph, first, second);
    for (int face = 0; face < plane->face_count; face++)
        if (is_inner_face(plane, first, face) != is_inner_face(plane, second, face))
            return false;
    return have_same_nesting(plane, first, second);
}
