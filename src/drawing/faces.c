#include "drawing/faces.h"

#include "base/array.h"
#include "drawing/polygon.h"
#include "graph/parts.h"

#include <stdlib.h>

typedef struct {
    Point step;
    int head;
} Spoke;

static int compare_spokes(const void *a, const void *b)
{
    return compare_angles(((const Spoke *)a)->step, ((const Spoke *)b)->step);
}

Plane *plane_of_points(const Graph *graph, const Point *at)
{
    int *head = NEW_ARRAY(int, 2 * graph->edge_count);
    g_autofree Spoke *spokes = NEW_ARRAY(Spoke, graph_max_degree(graph));
    for (int v = 0; v < graph->vertex_count; v++) {
        int degree = graph_degree(graph, v);
        for (int k = 0; k < degree; k++) {
            int w = graph_neighbour(graph, v, k);
            spokes[k] = (Spoke){point_sub(at[w], at[v]), w};
        }
        qsort(spokes, (size_t)degree, sizeof *spokes, compare_spokes);
        for (int k = 0; k < degree; k++)
            head[graph->first[v] + k] = spokes[k].head;
    }
    return plane_new(graph, head);
}

/* At its lowest vertex, an inner face turns left at every corner, and the outer face does not. */
bool face_is_outer(const Plane *plane, const Point *at, int face)
{
    int dart = plane->face_dart[face], lowest = plane->head[dart];
    for (int i = 0; i < plane->face_size[face]; i++, dart = plane_next(plane, dart))
        if (points_down(point_sub(at[plane->head[dart]], at[lowest])))
            lowest = plane->head[dart];
    for (int i = 0; i < plane->face_size[face]; i++, dart = plane_next(plane, dart))
        if (plane->head[dart] == lowest && side(at[plane_tail(plane, dart)], at[lowest],
                                                at[plane->head[plane_next(plane, dart)]]) <= 0)
            return true;
    return false;
}

GArray *face_vertices(const Plane *plane, int face)
{
    GArray *vertices = ARRAY_OF(int);
    for (int i = 0, dart = plane->face_dart[face]; i < plane->face_size[face];
         i++, dart = plane_next(plane, dart))
        g_array_append_vals(vertices, &(int){plane_tail(plane, dart)}, 1);
    return vertices;
}

/* Components do not cross, so one vertex tells whether another component lies within the rim. */
static void mark_enclosed(const Parts *components, int own, const GArray *rim, const Point *at,
                          bool *is_enclosed)
{
    g_autofree Spot *corners = NEW_ARRAY(Spot, LENGTH(rim));
    for (int i = 0; i < LENGTH(rim); i++)
        corners[i] = spot_of(at[ITEMS(rim, int)[i]]);
    Rect bounds = rect_of_spots(corners, LENGTH(rim));
    for (int c = 0; c < components->count; c++) {
        Spot spot = spot_of(at[part_members(components, c)[0]]);
        is_enclosed[c] |= c != own && distance_to_rect(spot, bounds) == 0 &&
                          polygon_gap(corners, LENGTH(rim), spot) < 0;
    }
}

bool *find_outer_vertices(const Graph *graph, const Point *at)
{
    g_autoptr(Plane) plane = plane_of_points(graph, at);
    g_auto(Parts) components = graph_components(graph);
    g_autofree int *component_of = NEW_ARRAY(int, graph->vertex_count);
    for (int c = 0; c < components.count; c++)
        for (int i = 0; i < part_size(&components, c); i++)
            component_of[part_members(&components, c)[i]] = c;
    bool *is_outer = NEW_ARRAY(bool, graph->vertex_count);
    g_autofree bool *is_enclosed = NEW_ARRAY(bool, components.count);
    for (int face = 0; face < plane->face_count; face++) {
        if (!face_is_outer(plane, at, face))
            continue;
        g_autoptr(GArray) rim = face_vertices(plane, face);
        for (int i = 0; i < LENGTH(rim); i++)
            is_outer[ITEMS(rim, int)[i]] = true;
        mark_enclosed(&components, component_of[ITEMS(rim, int)[0]], rim, at, is_enclosed);
    }
    for (int v = 0; v < graph->vertex_count; v++)
        is_outer[v] = (is_outer[v] || graph_degree(graph, v) == 0) && !is_enclosed[component_of[v]];
    return is_outer;
}
