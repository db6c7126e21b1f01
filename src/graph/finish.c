/* Turns the edges as read into a simple graph with incidence lists and roots. */
#include "graph/arcs.h"

#include "base/buckets.h"

#include <string.h>

void list_incident_edges(const Edge *edges, int edge_count, int vertex_count, int **starts,
                         int **lists)
{
    Buckets vertices = buckets_new(vertex_count);
    for (int e = 0; e < edge_count; e++) {
        buckets_count(vertices, edges[e].source);
        buckets_count(vertices, edges[e].target);
    }
    int *incident = NEW_ARRAY(int, buckets_open(vertices));
    for (int e = 0; e < edge_count; e++) {
        incident[buckets_place(vertices, edges[e].source)] = e;
        incident[buckets_place(vertices, edges[e].target)] = e;
    }
    *starts = vertices.first;
    *lists = incident;
}

static void build_incidence(Graph *graph)
{
    g_free(graph->first);
    g_free(graph->incident);
    list_incident_edges(graph->edges, graph->edge_count, graph->vertex_count, &graph->first,
                        &graph->incident);
}

static void merge_arrow(Graph *graph, int kept, int repeated)
{
    bool is_reversed = graph->edges[kept].source != graph->edges[repeated].source;
    Arrow other = is_reversed ? arrow_reversed(graph->arrow[repeated]) : graph->arrow[repeated];
    bool is_undirected = other == ARROW_NONE || graph->arrow[kept] == ARROW_NONE;
    graph->arrow[kept] = (uint8_t)(is_undirected ? ARROW_NONE : graph->arrow[kept] | other);
}

/* Different texts are listed, like the letters on a transition of an automaton. */
static void merge_text(Graph *graph, TextKind kind, int kept, int repeated)
{
    enum { LONGEST_LIST = 200 };
    const char *own = graph_text(graph, kind, kept), *other = graph_text(graph, kind, repeated);
    if (!own || !other) {
        graph_set_text(graph, kind, kept, own ? own : other);
        return;
    }
    g_autofree char *listed = g_strconcat(", ", own, ", ", NULL),
                    *item = g_strconcat(", ", other, ", ", NULL);
    if (strstr(listed, item) || g_str_has_suffix(own, ", …"))
        return;
    g_autofree char *longer =
        g_strconcat(own, ", ", strlen(own) + strlen(other) > LONGEST_LIST ? "…" : other, NULL);
    graph_set_text(graph, kind, kept, longer);
}

static void merge_edge(Graph *graph, int kept, int repeated)
{
    if (graph_edge_look(graph, repeated).is_hidden)
        return;
    if (graph_edge_look(graph, kept).is_hidden) {
        graph->edges[kept] = graph->edges[repeated];
        graph->arrow[kept] = graph->arrow[repeated];
        graph_set_edge_look(graph, kept, graph_edge_look(graph, repeated));
    }
    merge_arrow(graph, kept, repeated);
    Look own = graph_edge_look(graph, kept), other = graph_edge_look(graph, repeated);
    if (graph->edges[kept].source != graph->edges[repeated].source)
        other = look_reversed(other);
    graph_set_edge_look(graph, kept, look_is_set(own) ? own : other);
    if (graph->edges[kept].source != graph->edges[repeated].source) {
        const char *at_source = graph_text(graph, TEXT_SOURCE_LABEL, repeated);
        graph_set_text(graph, TEXT_SOURCE_LABEL, repeated,
                       graph_text(graph, TEXT_TARGET_LABEL, repeated));
        graph_set_text(graph, TEXT_TARGET_LABEL, repeated, at_source);
    }
    for (TextKind kind = TEXT_EDGE_LABEL; kind < TEXT_KINDS; kind++)
        if (kind != TEXT_EDGE_CATEGORY || !graph_text(graph, kind, kept))
            merge_text(graph, kind, kept, repeated);
}

static void move_edge(Graph *graph, int from, int to)
{
    graph->edges[to] = graph->edges[from];
    graph->arrow[to] = graph->arrow[from];
    graph_set_edge_look(graph, to, graph_edge_look(graph, from));
    for (TextKind kind = TEXT_EDGE_LABEL; kind < TEXT_KINDS; kind++)
        graph_set_text(graph, kind, to, graph_text(graph, kind, from));
}

static void renumber_arcs(Graph *graph, const bool *dropped)
{
    g_autofree int *number = NEW_ARRAY(int, graph->edge_count);
    for (int e = 0, kept = 0; e < graph->edge_count; kept += !dropped[e++])
        number[e] = kept;
    for (int i = 0; i < LENGTH(graph->arcs); i++) {
        Arc *arc = &ITEMS(graph->arcs, Arc)[i];
        arc->edge = arc->edge < 0 ? -1 : number[arc->edge];
    }
}

static void simplify(Graph *graph)
{
    g_autofree bool *dropped = NEW_ARRAY(bool, graph->edge_count),
                    *is_repeated = NEW_ARRAY(bool, graph->edge_count);
    g_autofree int *edge_to = ints_filled(graph->vertex_count, -1);
    for (int v = 0; v < graph->vertex_count; v++) {
        for (int i = graph->first[v]; i < graph->first[v + 1]; i++) {
            int e = graph->incident[i], w = graph_other_end(graph, e, v);
            if (w < v || dropped[e])
                continue;
            if (w == v) {
                dropped[e] = true;
                graph->dropped_loops++;
                note_arc(graph, e, -1);
            } else if (edge_to[w] >= 0 && graph_other_end(graph, edge_to[w], w) == v) {
                dropped[e] = true;
                graph->merged_edges++;
                if (!is_repeated[edge_to[w]])
                    note_arc(graph, edge_to[w], edge_to[w]);
                is_repeated[edge_to[w]] = true;
                note_arc(graph, e, edge_to[w]);
                merge_edge(graph, edge_to[w], e);
            } else {
                edge_to[w] = e;
            }
        }
    }
    if (!graph->dropped_loops && !graph->merged_edges)
        return;
    g_clear_pointer(&graph->embedding, g_array_unref);
    renumber_arcs(graph, dropped);

    int kept = 0;
    for (int e = 0; e < graph->edge_count; e++)
        if (!dropped[e])
            move_edge(graph, e, kept++);
    graph->edge_count = kept;
    sort_arcs(graph);

    build_incidence(graph);
}

/* A forest is rooted by its directions if all edges point away from the roots, or all towards. */
static void find_roots(Graph *graph, bool away)
{
    g_autofree bool *has_parent = NEW_ARRAY(bool, graph->vertex_count);
    for (int e = 0; e < graph->edge_count; e++) {
        int child = away ? graph->edges[e].target : graph->edges[e].source;
        /* dir=back turns the head, and leaves the ranks as they are. */
        bool has_one_head = graph->arrow[e] == ARROW_FORWARD || graph->arrow[e] == ARROW_BACK;
        if (!(has_one_head || graph->is_ranked) || has_parent[child])
            return;
        has_parent[child] = true;
    }
    for (int v = 0; v < graph->vertex_count; v++)
        if (!has_parent[v])
            g_array_append_val(graph->roots, v);
}

void graph_finish(Graph *graph)
{
    g_clear_pointer(&graph->index_of_id, g_hash_table_unref);
    build_incidence(graph);
    simplify(graph);
    if (graph->edge_count && !graph->roots->len)
        find_roots(graph, true);
    if (graph->edge_count && !graph->roots->len)
        find_roots(graph, false);
}
