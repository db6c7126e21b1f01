#include "graph/parts.h"

#include "base/array.h"

void parts_clear(Parts *parts)
{
    g_free(parts->start);
    g_free(parts->members);
}

static Parts parts_new(int member_count)
{
    return (Parts){.start = NEW_ARRAY(int, member_count + 1),
                   .members = NEW_ARRAY(int, member_count)};
}

Parts graph_components(const Graph *graph)
{
    Parts parts = parts_new(graph->vertex_count);
    g_autofree bool *is_seen = NEW_ARRAY(bool, graph->vertex_count);
    int end = 0;
    for (int first = 0; first < graph->vertex_count; first++) {
        if (is_seen[first])
            continue;
        is_seen[first] = true;
        parts.members[end++] = first;
        for (int next = end - 1; next < end; next++) {
            int v = parts.members[next];
            for (int k = 0; k < graph_degree(graph, v); k++) {
                int w = graph_neighbour(graph, v, k);
                if (!is_seen[w])
                    parts.members[end++] = w;
                is_seen[w] = true;
            }
        }
        parts.start[++parts.count] = end;
    }
    return parts;
}

/* Hopcroft and Tarjan's depth-first search: where nothing below a tree edge reaches above its upper
 * end, the edges met since then are a block. */
typedef struct {
    int depth;   /* from 1; 0 before the visit */
    int highest; /* the least depth that an edge from the subtree reaches */
    int parent_edge, next_rank;
} Visit;

typedef struct {
    const Graph *graph;
    Visit *visits;
    int *waiting, waiting_count; /* edges without a block yet */
    Parts blocks;
} BlockSearch;

/* Returns the parent. */
static int leave_vertex(BlockSearch *search, int vertex)
{
    const Visit *own = &search->visits[vertex];
    int parent = graph_other_end(search->graph, own->parent_edge, vertex);
    Visit *above = &search->visits[parent];
    above->highest = MIN(above->highest, own->highest);
    if (own->highest < above->depth)
        return parent;
    Parts *blocks = &search->blocks;
    int end = blocks->start[blocks->count], edge = -1;
    while (edge != own->parent_edge) {
        edge = search->waiting[--search->waiting_count];
        blocks->members[end++] = edge;
    }
    blocks->start[++blocks->count] = end;
    return parent;
}

/* Returns the vertex that the search is at after the next edge of this one. */
static int follow_edge(BlockSearch *search, int vertex)
{
    const Graph *graph = search->graph;
    Visit *own = &search->visits[vertex];
    int edge = graph->incident[graph->first[vertex] + own->next_rank++];
    int other = graph_other_end(graph, edge, vertex), depth = search->visits[other].depth;
    if (edge == own->parent_edge || depth > own->depth)
        return vertex;
    search->waiting[search->waiting_count++] = edge;
    if (depth) {
        own->highest = MIN(own->highest, depth);
        return vertex;
    }
    search->visits[other] = (Visit){own->depth + 1, own->depth + 1, edge, 0};
    return other;
}

Parts graph_blocks(const Graph *graph)
{
    g_autofree Visit *visits = NEW_ARRAY(Visit, graph->vertex_count);
    g_autofree int *waiting = NEW_ARRAY(int, graph->edge_count);
    BlockSearch search = {graph, visits, waiting, 0, parts_new(graph->edge_count)};
    for (int root = 0; root < graph->vertex_count; root++) {
        if (visits[root].depth)
            continue;
        visits[root] = (Visit){1, 1, -1, 0};
        for (int v = root; v != root || visits[v].next_rank < graph_degree(graph, v);) {
            bool has_more = visits[v].next_rank < graph_degree(graph, v);
            v = has_more ? follow_edge(&search, v) : leave_vertex(&search, v);
        }
    }
    return search.blocks;
}

Graph *graph_of_edges(int vertex_count, const Edge *edges, int edge_count)
{
    Graph *graph = graph_new();
    for (int v = 0; v < vertex_count; v++)
        graph_add_numbered_vertex(graph);
    for (int e = 0; e < edge_count; e++)
        graph_add_edge(graph, edges[e].source, edges[e].target, ARROW_NONE);
    graph_finish(graph);
    return graph;
}

Graph *graph_induced(const Graph *graph, const int *vertices, int count, int *rank)
{
    g_autoptr(GArray) edges = ARRAY_OF(Edge);
    for (int i = 0; i < count; i++)
        rank[vertices[i]] = i;
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < graph_degree(graph, vertices[i]); k++) {
            Edge edge = {i, rank[graph_neighbour(graph, vertices[i], k)]};
            if (edge.target > i)
                g_array_append_val(edges, edge);
        }
    }
    Graph *part = graph_of_edges(count, ITEMS(edges, Edge), LENGTH(edges));
    part->may_cross = graph->may_cross;
    part->embedding = graph->embedding ? ARRAY_OF(int) : NULL;
    for (int i = 0; part->embedding && i < count; i++) {
        for (int k = graph->first[vertices[i]]; k < graph->first[vertices[i] + 1]; k++) {
            int neighbour = rank[ITEMS(graph->embedding, int)[k]];
            if (neighbour >= 0)
                g_array_append_val(part->embedding, neighbour);
        }
    }

    for (int i = 0; i < count; i++)
        rank[vertices[i]] = -1;
    return part;
}

int *graph_peel(const Graph *graph, int most_edges, int *core_size)
{
    int n = graph->vertex_count, first_peeled = n;
    int *order = NEW_ARRAY(int, n);
    g_autofree int *degree = NEW_ARRAY(int, n); /* -1 once it is peeled */
    /* A vertex may stand in both stacks, and twice in the first. */
    g_autoptr(GArray) leaves = ARRAY_OF(int), corners = ARRAY_OF(int);
    for (int v = 0; v < n; v++) {
        degree[v] = graph_degree(graph, v);
        if (degree[v] <= most_edges)
            g_array_append_val(degree[v] < 2 ? leaves : corners, v);
    }
    while (leaves->len || corners->len) {
        GArray *stack = leaves->len ? leaves : corners;
        int v = ITEMS(stack, int)[stack->len - 1];
        g_array_set_size(stack, stack->len - 1);
        if (degree[v] < 0)
            continue;
        degree[v] = -1;
        order[--first_peeled] = v;
        for (int k = 0; k < graph_degree(graph, v); k++) {
            int w = graph_neighbour(graph, v, k);
            degree[w] -= degree[w] > 0;
            if (degree[w] >= 0 && degree[w] <= most_edges)
                g_array_append_val(degree[w] < 2 ? leaves : corners, w);
        }
    }
    *core_size = 0;
    for (int v = 0; v < n; v++)
        if (degree[v] >= 0)
            order[(*core_size)++] = v;
    return order;
}

int *graph_distances(const Graph *graph)
{
    int n = graph->vertex_count;
    int *distances = ints_filled(n * n, -1);
    g_autofree int *queue = NEW_ARRAY(int, n);
    for (int start = 0; start < n; start++) {
        int *distance = distances + start * n, end = 1;
        queue[0] = start;
        distance[start] = 0;
        for (int next = 0; next < end; next++) {
            for (int k = 0; k < graph_degree(graph, queue[next]); k++) {
                int w = graph_neighbour(graph, queue[next], k);
                if (distance[w] < 0) {
                    distance[w] = distance[queue[next]] + 1;
                    queue[end++] = w;
                }
            }
        }
    }
    return distances;
}

int graph_diameter(const Graph *graph)
{
    g_autofree int *distances = graph_distances(graph);
    int most = 0;
    for (int i = 0; i < graph->vertex_count * graph->vertex_count; i++)
        most = MAX(most, distances[i]);
    return most;
}
