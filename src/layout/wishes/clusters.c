/* A cluster is together if no other vertex lies within its convex hull. */
#include "base/array.h"
#include "drawing/nearby.h"
#include "drawing/polygon.h"
#include "layout/sketch/sketch.h"
#include "layout/wishes/each.h"

/* Per region: how many other vertices do. */
static int *count_intruders(const Graph *graph, const Point *at)
{
    int *counts = NEW_ARRAY(int, LENGTH(graph->regions));
    if (!graph->regions->len)
        return counts;
    g_autofree Spot *spots = sketch_of_points(at, graph->vertex_count);
    g_autoptr(Nearby) nearby = nearby_of_spots(graph, spots, 0);
    g_autofree int *latest_region = ints_filled(graph->vertex_count, -1);
    for (int r = 0; r < LENGTH(graph->regions); r++) {
        const GArray *members = ITEMS(graph->regions, Region)[r].vertices;
        if (members->len < 2)
            continue;
        g_autofree Spot *corners = NEW_ARRAY(Spot, LENGTH(members));
        for (int i = 0; i < LENGTH(members); i++) {
            latest_region[ITEMS(members, int)[i]] = r;
            corners[i] = spots[ITEMS(members, int)[i]];
        }
        g_autoptr(GArray) hull = convex_hull(corners, LENGTH(members));
        Found found = nearby_find(nearby, rect_of_spots(corners, LENGTH(members)));
        for (const int *v = found.vertices; v < found.vertices + found.vertex_count; v++)
            counts[r] += latest_region[*v] != r &&
                         polygon_gap(ITEMS(hull, Spot), LENGTH(hull), spots[*v]) <= 0;
    }
    return counts;
}

double cost_of_intruders(const Graph *graph, const Point *at)
{
    /* Beside a judge's costs. The first in a region outweighs any symmetry. */
    static const double first_cost = 5, further_cost = 0.5;
    g_autofree int *counts = count_intruders(graph, at);
    double cost = 0;
    for (int r = 0; r < LENGTH(graph->regions); r++)
        cost += counts[r] ? first_cost + further_cost * (counts[r] - 1) : 0;
    return cost;
}

char *find_cluster_breach(const Request *request, const Drawing *drawing)
{
    const Graph *graph = request->graph;
    g_autofree int *counts = count_intruders(graph, drawing->at);
    const Region *first = NULL;
    int others = 0;
    for (int r = 0; r < LENGTH(graph->regions); r++) {
        const Region *region = &ITEMS(graph->regions, Region)[r];
        if (!counts[r] || region->is_face)
            continue;
        others += first != NULL;
        first = first ? first : region;
    }
    if (!first)
        return NULL;
    g_autofree char *more = others ? g_strdup_printf(", as in %d more", others) : g_strdup("");
    return g_strdup_printf("other vertices lie among those of the cluster with %s%s",
                           graph_vertex_name(graph, ITEMS(first->vertices, int)[0]).text, more);
}
