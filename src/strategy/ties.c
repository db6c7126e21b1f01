#include "strategy/ties.h"

#include "base/array.h"
#include "graph/copy.h"
#include "layout/sketch/embed.h"

typedef struct {
    Graph *graph;
    GArray *outside; /* of int: these must still share a face */
    int *rank;       /* for graph_induced */
    int tries_left;
} Tying;

static bool stays_planar(const Tying *tying, Edge tie)
{
    const Graph *graph = tying->graph;
    g_autoptr(GArray) edges =
        g_array_append_vals(ARRAY_OF(Edge), graph->edges, (guint)graph->edge_count);
    g_array_append_val(edges, tie);
    g_autoptr(Graph) tied = graph_of_edges(graph->vertex_count, ITEMS(edges, Edge), LENGTH(edges));
    return can_share_a_face(tied, tying->outside);
}

/* Joins the first piece of the cluster to another. False if it cannot, or has only one. */
static bool add_tie(Tying *tying, const GArray *members)
{
    Graph *graph = tying->graph;
    const int *vertices = ITEMS(members, int);
    g_autoptr(Graph) cluster = graph_induced(graph, vertices, LENGTH(members), tying->rank);
    g_auto(Parts) pieces = graph_components(cluster);
    int first_size = pieces.count ? part_size(&pieces, 0) : 0;
    for (int k = first_size; k < LENGTH(members); k++) {
        for (int i = first_size - 1; i >= 0 && --tying->tries_left >= 0; i--) {
            Edge tie = {vertices[pieces.members[i]], vertices[pieces.members[k]]};
            if (!stays_planar(tying, tie))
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

bool tie_clusters(const Request *request, Request *tied)
{
    /* Each try takes linear time, and all together take about a second at most. */
    enum { MOST_VERTICES_TRIED = 400 * 1000 };
    int n = request->graph->vertex_count;
    g_autoptr(Graph) graph = graph_copy(request->graph);
    graph_finish(graph);
    g_autoptr(GArray) outside = list_outside(request);
    g_autofree int *rank = ints_filled(n, -1);
    Tying tying = {graph, outside, rank, MOST_VERTICES_TRIED / MAX(1, n)};
    /* Inner clusters come later, and are tied first. */
    for (int i = LENGTH(graph->regions) - 1; i >= 0; i--) {
        const Region *region = &ITEMS(graph->regions, Region)[i];
        for (bool goes_on = !region->is_face; goes_on;)
            goes_on = add_tie(&tying, region->vertices);
    }
    if (graph->edge_count == request->graph->edge_count)
        return false;
    *tied = *request;
    tied->outer = request->outer ? g_array_copy(request->outer) : NULL;
    tied->cactus = cactus_new(graph, &request->root, request->root >= 0);
    tied->flows = request->flows ? g_array_copy(request->flows) : NULL;
    tied->polyhedron = NULL;
    tied->ranking = NULL;
    tied->graph = g_steal_pointer(&graph);
    return true;
}
