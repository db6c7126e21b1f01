#include "graph/cactus.h"

#include "base/array.h"

#include <string.h>

/* A breadth-first forest. In a cactus, the cycles that its missing edges close share no edge. */
typedef struct {
    const Graph *graph;
    int *parent_edge, *depth; /* depth is -1 until a vertex is reached */
    int *queue, reached;
    int *closing_edge; /* per edge: the edge that closes its cycle, or -1 */
    int shared_edge, rival_closing_edge;
} CycleSearch;

static void search_clear(CycleSearch *search)
{
    g_free(search->parent_edge);
    g_free(search->depth);
    g_free(search->queue);
    g_free(search->closing_edge);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CycleSearch, search_clear)

static CycleSearch search_start(const Graph *graph)
{
    return (CycleSearch){.graph = graph,
                         .parent_edge = ints_filled(graph->vertex_count, -1),
                         .depth = ints_filled(graph->vertex_count, -1),
                         .queue = NEW_ARRAY(int, graph->vertex_count)};
}

/* A large graph is not in the cache, but a queue tells what is needed soon. Each step of the way
 * to a vertex's neighbours is fetched some turns before the next. */
static void prefetch_queue(const CycleSearch *search, const int *queue, int waiting)
{
    enum { TURNS = 6 };
    const Graph *graph = search->graph;
    if (waiting <= 4 * TURNS)
        return;
    __builtin_prefetch(&graph->first[queue[4 * TURNS]]);
    __builtin_prefetch(&graph->incident[graph->first[queue[3 * TURNS]]]);
    for (int i = graph->first[queue[2 * TURNS]]; i < graph->first[queue[2 * TURNS] + 1]; i++)
        __builtin_prefetch(&graph->edges[graph->incident[i]]);
    for (int rank = 0; rank < graph_degree(graph, queue[TURNS]); rank++) {
        __builtin_prefetch(&search->depth[graph_neighbour(graph, queue[TURNS], rank)]);
        __builtin_prefetch(&search->parent_edge[graph_neighbour(graph, queue[TURNS], rank)]);
    }
}

/* Returns a vertex that is farthest from the root. */
static int search_from(CycleSearch *search, int root)
{
    const Graph *graph = search->graph;
    int next = search->reached;
    search->depth[root] = 0;
    search->parent_edge[root] = -1;
    search->queue[search->reached++] = root;
    for (; next < search->reached; next++) {
        int v = search->queue[next];
        prefetch_queue(search, search->queue + next, search->reached - next);
        for (int i = graph->first[v]; i < graph->first[v + 1]; i++) {
            int w = graph_other_end(graph, graph->incident[i], v);
            if (search->depth[w] < 0) {
                search->depth[w] = search->depth[v] + 1;
                search->parent_edge[w] = graph->incident[i];
                search->queue[search->reached++] = w;
            }
        }
    }
    return search->queue[next - 1];
}

static int search_parent(const CycleSearch *search, int vertex)
{
    return graph_other_end(search->graph, search->parent_edge[vertex], vertex);
}

static bool mark_cycles(CycleSearch *search)
{
    const Graph *graph = search->graph;
    for (int v = 0; v < graph->vertex_count; v++)
        if (search->depth[v] < 0)
            search_from(search, v);
    search->closing_edge = ints_filled(graph->edge_count, -1);
    for (int e = 0; e < graph->edge_count; e++) {
        int a = graph->edges[e].source, b = graph->edges[e].target;
        if (search->parent_edge[a] == e || search->parent_edge[b] == e)
            continue;
        search->closing_edge[e] = e;
        for (; a != b; a = search_parent(search, a)) {
            if (search->depth[a] < search->depth[b])
                SWAP(int, a, b);
            int edge = search->parent_edge[a];
            if (search->closing_edge[edge] >= 0) {
                search->shared_edge = edge;
                search->rival_closing_edge = e;
                return false;
            }
            search->closing_edge[edge] = e;
        }
    }
    return true;
}

/* Writes the cycle that an edge closes: its top vertex, then down one side and up the other. */
static int trace_cycle(const CycleSearch *search, int closing_edge, int *cycle)
{
    Edge ends = search->graph->edges[closing_edge];
    int top = ends.source, other = ends.target;
    for (; top != other; top = search_parent(search, top))
        if (search->depth[top] < search->depth[other])
            SWAP(int, top, other);
    int length = search->depth[ends.source] - search->depth[top] + 1;
    cycle[0] = top;
    for (int v = ends.source, i = length - 1; i > 0; v = search_parent(search, v))
        cycle[i--] = v;
    for (int v = ends.target; v != top; v = search_parent(search, v))
        cycle[length++] = v;
    return length;
}

static void append_cycle(GString *text, const CycleSearch *search, int closing_edge)
{
    enum { SHOWN_AT_EACH_END = 6 };
    g_autofree int *cycle = NEW_ARRAY(int, search->graph->vertex_count);
    int length = trace_cycle(search, closing_edge, cycle);
    Edge shared = search->graph->edges[search->shared_edge];
    int start = 0;
    while (cycle[start] != shared.source)
        start++;
    int step = cycle[(start + 1) % length] == shared.target ? 1 : length - 1;
    for (int i = 0, at = start; i < length; i++, at = (at + step) % length) {
        if (i < SHOWN_AT_EACH_END || i >= length - SHOWN_AT_EACH_END)
            g_string_append_printf(text, "%s%s", i ? ", " : "(",
                                   graph_vertex_name(search->graph, cycle[at]).text);
        else if (i == SHOWN_AT_EACH_END)
            g_string_append_printf(text, ", ... %d more ...", length - 2 * SHOWN_AT_EACH_END);
    }
    g_string_append_c(text, ')');
}

char *cactus_describe_obstacle(const Graph *graph)
{
    g_auto(CycleSearch) search = search_start(graph);
    if (mark_cycles(&search))
        return NULL;
    Edge shared = graph->edges[search.shared_edge];
    GString *text = g_string_new(NULL);
    g_string_printf(text, "the edge %s -- %s lies on two cycles, ",
                    graph_vertex_name(graph, shared.source).text,
                    graph_vertex_name(graph, shared.target).text);
    append_cycle(text, &search, search.closing_edge[search.shared_edge]);
    g_string_append(text, " and ");
    append_cycle(text, &search, search.rival_closing_edge);
    return g_string_free(text, FALSE);
}

/* Appends the block that leaves `origin` towards `child`, and returns its size. */
static int append_members(const CycleSearch *search, int origin, int edge, int *members)
{
    int child = graph_other_end(search->graph, edge, origin), size = 1;
    if (search->closing_edge[edge] < 0) {
        members[0] = child;
        return size;
    }
    size = trace_cycle(search, search->closing_edge[edge], members) - 1;
    memmove(members, members + 1, (size_t)size * sizeof *members);
    if (members[0] != child)
        for (int i = 0; i < size / 2; i++)
            SWAP(int, members[i], members[size - 1 - i]);
    return size;
}

static int collect_component(Cactus *cactus, const CycleSearch *search, int root, int placed)
{
    const Graph *graph = search->graph;
    cactus->component_start[cactus->component_count++] = placed;
    cactus->order[placed++] = root;
    for (int next = placed - 1; next < placed; next++) {
        int v = cactus->order[next];
        prefetch_queue(search, cactus->order + next, placed - next);
        cactus->first_block[v] = cactus->block_count;
        for (int i = graph->first[v]; i < graph->first[v + 1]; i++) {
            int edge = graph->incident[i], w = graph_other_end(graph, edge, v);
            if (search->parent_edge[w] != edge || cactus->parent_block[w] >= 0)
                continue;
            int size = append_members(search, v, edge, cactus->order + placed);
            cactus->blocks[cactus->block_count] = (Block){v, placed, size};
            for (int k = 0; k < size; k++)
                cactus->parent_block[cactus->order[placed++]] = cactus->block_count;
            cactus->block_count++;
            cactus->cycle_count += size > 1;
        }
        cactus->child_count[v] = cactus->block_count - cactus->first_block[v];
    }
    return placed;
}

Cactus *cactus_new(const Graph *graph, const int *roots, int root_count)
{
    int n = graph->vertex_count;
    g_auto(CycleSearch) search = search_start(graph);
    for (int i = 0; i < root_count; i++)
        if (search.depth[roots[i]] < 0)
            search_from(&search, roots[i]);
    if (!mark_cycles(&search))
        return NULL;

    Cactus *cactus = g_new0(Cactus, 1);
    cactus->vertex_count = n;
    /* A cycle is first traced into it together with its origin, which takes one more place. */
    cactus->order = NEW_ARRAY(int, n + 1);
    cactus->component_start = NEW_ARRAY(int, n + 1);
    cactus->blocks = NEW_ARRAY(Block, n);
    cactus->first_block = NEW_ARRAY(int, n);
    cactus->child_count = NEW_ARRAY(int, n);
    cactus->parent_block = ints_filled(n, -1);
    int placed = 0;
    for (int v = 0; v < n; v++)
        if (search.depth[v] == 0)
            placed = collect_component(cactus, &search, v, placed);
    cactus->component_start[cactus->component_count] = n;
    return cactus;
}

void cactus_free(Cactus *cactus)
{
    if (!cactus)
        return;
    g_free(cactus->order);
    g_free(cactus->component_start);
    g_free(cactus->blocks);
    g_free(cactus->first_block);
    g_free(cactus->child_count);
    g_free(cactus->parent_block);
    g_free(cactus);
}

void cactus_accumulate(const Cactus *cactus, int *weight)
{
    for (int i = cactus->vertex_count - 1; i >= 0; i--) {
        int v = cactus->order[i], parent = cactus_parent(cactus, v);
        if (parent >= 0)
            weight[parent] += weight[v];
    }
}

int *cactus_centroids(const Cactus *cactus, const int *weight)
{
    int *centroids = NEW_ARRAY(int, cactus->component_count);
    for (int c = 0; c < cactus->component_count; c++) {
        int total = weight[cactus_root(cactus, c)];
        centroids[c] = cactus_root(cactus, c);
        /* The vertices that carry more than half form a path from the root; take its end. */
        for (int i = cactus->component_start[c]; i < cactus->component_start[c + 1]; i++)
            if (2 * weight[cactus->order[i]] > total)
                centroids[c] = cactus->order[i];
    }
    return centroids;
}

void append_centres(const Graph *graph, GArray *roots)
{
    g_auto(CycleSearch) outwards = search_start(graph);
    g_auto(CycleSearch) across = search_start(graph);
    for (int i = 0; i < LENGTH(roots); i++)
        if (outwards.depth[ITEMS(roots, int)[i]] < 0)
            search_from(&outwards, ITEMS(roots, int)[i]);
    for (int start = 0; start < graph->vertex_count; start++) {
        if (outwards.depth[start] >= 0)
            continue;
        int v = search_from(&across, search_from(&outwards, start));
        for (int steps = (across.depth[v] + 1) / 2; steps > 0; steps--)
            v = search_parent(&across, v);
        g_array_append_val(roots, v);
    }
}
