/* Vertices can lie on one face exactly if the graph stays planar with a new vertex that has an edge
 * to each. Taking that vertex away again leaves the face. */
#include "layout/sketch/embed.h"

#include "base/array.h"
#include "graph/parts.h"
#include "graph/planar.h"

static Graph *with_outside_vertex(const Graph *graph, const GArray *vertices)
{
    g_autoptr(GArray) edges =
        g_array_append_vals(ARRAY_OF(Edge), graph->edges, (guint)graph->edge_count);
    for (int i = 0; i < LENGTH(vertices); i++)
        g_array_append_vals(edges, &(Edge){ITEMS(vertices, int)[i], graph->vertex_count}, 1);
    return graph_of_edges(graph->vertex_count + 1, ITEMS(edges, Edge), LENGTH(edges));
}

bool can_share_a_face(const Graph *graph, const GArray *vertices)
{
    g_autoptr(Graph) larger = with_outside_vertex(graph, vertices);
    return graph_is_planar(larger);
}

/* The present one if it will do, and else a large one. False if no face has all the vertices. */
static bool choose_face(Plane *plane, const GArray *wished, double variety, Random *random)
{
    const Graph *graph = plane->graph;

    g_autofree int *met = NEW_ARRAY(int, plane->face_count);
    for (int i = 0; i < LENGTH(wished); i++) {
        int v = ITEMS(wished, int)[i];
        for (int dart = graph->first[v]; dart < graph->first[v + 1]; dart++)
            met[plane->face[dart]] += met[plane->face[dart]] == i;
    }
    if (met[plane->outer_face] == LENGTH(wished))
        return true;
    double largest = 0;
    for (int face = 0; face < plane->face_count; face++) {
        double size = met[face] == LENGTH(wished)
                          ? plane->face_size[face] * (1 - variety * random_unit(random))
                          : 0;
        plane->outer_face = size > largest ? face : plane->outer_face;
        largest = fmax(largest, size);
    }
    return largest > 0;
}

Plane *with_wished_outer(Plane *plane, const GArray *wished, double variety, Random *random)
{
    const Graph *graph = plane->graph;
    if (!wished->len || choose_face(plane, wished, variety, random))
        return plane;
    g_autoptr(Graph) larger = with_outside_vertex(graph, wished);
    if (!graph_is_planar(larger))
        return plane;
    plane_free(plane);
    g_autoptr(Plane) around = embed_with_outside(larger, graph->vertex_count, variety, random);
    int *head = NEW_ARRAY(int, 2 * graph->edge_count), count = 0;
    for (int dart = 0; dart < larger->first[graph->vertex_count]; dart++)
        if (around->head[dart] < graph->vertex_count)
            head[count++] = around->head[dart];
    plane = plane_new(graph, head);
    for (int face = 0; face < plane->face_count; face++)
        if (plane->face_size[face] > plane->face_size[plane->outer_face])
            plane->outer_face = face;
    choose_face(plane, wished, variety, random);
    return plane;
}
