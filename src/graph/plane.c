#include "graph/plane.h"

#include "base/array.h"

static void pair_darts(Plane *plane)
{
    const Graph *graph = plane->graph;
    g_autofree int *edge_to = NEW_ARRAY(int, graph->vertex_count);
    g_autofree int *first_dart = ints_filled(graph->edge_count, -1);
    for (int v = 0; v < graph->vertex_count; v++) {
        for (int i = graph->first[v]; i < graph->first[v + 1]; i++)
            edge_to[graph_other_end(graph, graph->incident[i], v)] = graph->incident[i];
        for (int dart = graph->first[v]; dart < graph->first[v + 1]; dart++) {
            int edge = edge_to[plane->head[dart]];
            plane->edge[dart] = edge;
            if (first_dart[edge] < 0) {
                first_dart[edge] = dart;
            } else {
                plane->twin[dart] = first_dart[edge];
                plane->twin[first_dart[edge]] = dart;
            }
        }
    }
}

Plane *plane_new(const Graph *graph, int *head)
{
    int darts = 2 * graph->edge_count;
    Plane *plane = g_new0(Plane, 1);
    *plane = (Plane){.graph = graph,
                     .head = head,
                     .edge = NEW_ARRAY(int, darts),
                     .twin = NEW_ARRAY(int, darts),
                     .face = ints_filled(darts, -1),
                     .face_size = NEW_ARRAY(int, darts),
                     .face_dart = NEW_ARRAY(int, darts)};
    pair_darts(plane);
    for (int start = 0; start < darts; start++) {
        if (plane->face[start] >= 0)
            continue;
        int face = plane->face_count++;
        plane->face_dart[face] = start;
        for (int dart = start; plane->face[dart] < 0; dart = plane_next(plane, dart)) {
            plane->face[dart] = face;
            plane->face_size[face]++;
        }
    }
    return plane;
}

void plane_free(Plane *plane)
{
    if (!plane)
        return;
    g_free(plane->head);
    g_free(plane->edge);
    g_free(plane->twin);
    g_free(plane->face);
    g_free(plane->face_size);
    g_free(plane->face_dart);
    g_free(plane);
}
