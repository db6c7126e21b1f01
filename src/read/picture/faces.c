/* The order of the links around each vertex, and the faces that follow from it. Where edges are
 * bent, their straight lines may cross, and then this is all of the sketch that can be kept. */
#include "read/picture/tracing.h"

#include "drawing/faces.h"
#include "drawing/polygon.h"
#include "graph/parts.h"

#include <stdlib.h>

/* In points: a link that stays this near to its chord is straight. */
static const double STRAIGHT = 1;

static bool is_bent(const Link *link)
{
    const Spot *spots = ITEMS(link->spots, Spot);
    int last = LENGTH(link->spots) - 1;
    for (int i = 1; i < last; i++)
        if (distance_to_segment(spots[i], spots[0], spots[last]) > STRAIGHT)
            return true;
    return false;
}

static void make_simple(Tracing *tracing)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) edges = ARRAY_OF(Edge);
    tracing->link_of_edge = NEW_ARRAY(int, LENGTH(tracing->links));
    for (int i = 0; i < LENGTH(tracing->links); i++) {
        Edge ends = link_at(tracing, i)->ends;
        if (ends.source == ends.target || !g_hash_table_add(seen, key_of_ends(ends)))
            continue;
        tracing->link_of_edge[edges->len] = i;
        g_array_append_val(edges, ends);
    }
    tracing->simple = graph_of_edges(LENGTH(tracing->blobs), ITEMS(edges, Edge), LENGTH(edges));
}

/* The edge's line from this end, from centre to centre. Its spots within the vertices are left
 * out. */
static void append_way(const Tracing *tracing, int edge, int from, GArray *way)
{
    const Link *link = link_at(tracing, tracing->link_of_edge[edge]);
    int count = LENGTH(link->spots), to = link->ends.source ^ link->ends.target ^ from;
    g_array_append_val(way, blob_of(tracing, from)->at);
    for (int i = 1; i < count - 1; i++) {
        Spot spot = ITEMS(link->spots, Spot)[from == link->ends.source ? i : count - 1 - i];
        if (blob_gap(tracing, from, spot) > 0 && blob_gap(tracing, to, spot) > 0)
            g_array_append_val(way, spot);
    }
    g_array_append_val(way, blob_of(tracing, to)->at);
}

typedef struct {
    double angle;
    int head;
} Departure;

static int compare_departures(const void *a, const void *b)
{
    const Departure *first = a, *second = b;
    if (first->angle != second->angle)
        return first->angle > second->angle ? 1 : -1;
    return first->head - second->head;
}

static int *list_heads(const Tracing *tracing)
{
    const Graph *graph = tracing->simple;
    g_autofree Departure *departures = NEW_ARRAY(Departure, 2 * graph->edge_count);
    g_autoptr(GArray) way = ARRAY_OF(Spot);
    for (int v = 0; v < graph->vertex_count; v++) {
        for (int i = graph->first[v]; i < graph->first[v + 1]; i++) {
            append_way(tracing, graph->incident[i], v, g_array_set_size(way, 0));
            Spot step = spot_sub(ITEMS(way, Spot)[1], ITEMS(way, Spot)[0]);
            departures[i] =
                (Departure){atan2(step.y, step.x), graph_other_end(graph, graph->incident[i], v)};
        }
        qsort(departures + graph->first[v], (size_t)graph_degree(graph, v), sizeof *departures,
              compare_departures);
    }
    int *heads = NEW_ARRAY(int, 2 * graph->edge_count);
    for (int i = 0; i < 2 * graph->edge_count; i++)
        heads[i] = departures[i].head;
    return heads;
}

/* Of Spot. */
static GArray *outline_of_face(const Tracing *tracing, int face)
{
    const Plane *plane = tracing->plane;
    GArray *outline = ARRAY_OF(Spot);
    for (int i = 0, dart = plane->face_dart[face]; i < plane->face_size[face];
         i++, dart = plane_next(plane, dart))
        append_way(tracing, plane->edge[dart], plane_tail(plane, dart), outline);
    return outline;
}

/* The smallest one that runs counter-clockwise around it. */
int face_at(const Tracing *tracing, Spot spot)
{
    int best = -1;
    double least = INFINITY;
    for (int face = 0; face < tracing->plane->face_count; face++) {
        g_autoptr(GArray) outline = outline_of_face(tracing, face);
        double area = polygon_area(ITEMS(outline, Spot), LENGTH(outline));
        if (area > 0 && area < least &&
            polygon_gap(ITEMS(outline, Spot), LENGTH(outline), spot) < 0) {
            least = area;
            best = face;
        }
    }
    return best;
}

static void keep_order(const Tracing *tracing)
{
    const Plane *plane = tracing->plane;
    Graph *graph = tracing->builder.graph;
    graph->embedding = ARRAY_OF(int);
    for (int v = 0; v < plane->graph->vertex_count; v++)
        for (int dart = plane->graph->first[v + 1]; dart-- > plane->graph->first[v];)
            g_array_append_val(graph->embedding, plane->head[dart]);
    int outer = -1;
    double least = 0;
    for (int face = 0; face < plane->face_count; face++) {
        g_autoptr(GArray) outline = outline_of_face(tracing, face);
        double area = polygon_area(ITEMS(outline, Spot), LENGTH(outline));
        outer = area < least ? face : outer;
        least = fmin(least, area);
    }
    graph->outer_face = outer < 0 ? NULL : face_vertices(plane, outer);
}

void find_faces(Tracing *tracing)
{
    make_simple(tracing);
    tracing->plane = plane_new(tracing->simple, list_heads(tracing));
    bool has_bend = false;
    for (int e = 0; e < tracing->simple->edge_count; e++)
        has_bend |= is_bent(link_at(tracing, tracing->link_of_edge[e]));
    if (has_bend)
        keep_order(tracing);
}
