/* Runs the sweep on a Drawing and puts its finding into words. */
#include "drawing/verify.h"

#include "base/array.h"

#include <inttypes.h>
#include <string.h>

static void append_vertex(GString *text, const Drawing *drawing, int vertex)
{
    const Graph *graph = drawing->graph;
    g_string_append_printf(text, "%s (%" PRId64 ",%" PRId64 ")",
                           vertex < graph->vertex_count ? graph_vertex_name(graph, vertex).text
                                                        : "added",
                           drawing->at[vertex].x, drawing->at[vertex].y);
}

static void append_edge(GString *text, const Drawing *drawing, Edge edge)
{
    g_string_append(text, "the edge ");
    append_vertex(text, drawing, edge.source);
    g_string_append(text, " -- ");
    append_vertex(text, drawing, edge.target);
}

/* An author who mends lengths by hand wants to see them together, not one per run. */
static void append_irrational_edges(GString *text, const Drawing *drawing, const Edge *edges,
                                    int edge_count)
{
    enum { MOST_LISTED = 8 };
    int found = 0;
    for (int e = 0; e < edge_count; e++) {
        Point vector = point_sub(drawing->at[edges[e].source], drawing->at[edges[e].target]);
        if (integer_length(vector) > 0 || ++found > MOST_LISTED)
            continue;
        g_string_append(text, found > 1 ? "; " : "");
        append_edge(text, drawing, edges[e]);
        g_string_append(text, " has no integer length");
    }
    if (found > MOST_LISTED)
        g_string_append_printf(text, "; nor have %d more", found - MOST_LISTED);
}

static void append_fault(GString *text, const Drawing *drawing, const Edge *edges, Fault fault)
{
    if (fault.kind == FAULT_OVERLAP || fault.kind == FAULT_CROSSING) {
        append_edge(text, drawing, edges[fault.first]);
        g_string_append(text, fault.kind == FAULT_OVERLAP ? " overlaps " : " crosses ");
        append_edge(text, drawing, edges[fault.second]);
        return;
    }
    g_string_append(text, "the vertex ");
    append_vertex(text, drawing, fault.first);
    if (fault.kind == FAULT_SHARED_POINT) {
        g_string_append(text, " shares its point with the vertex ");
        append_vertex(text, drawing, fault.second);
    } else if (fault.kind == FAULT_VERTEX_ON_EDGE) {
        g_string_append(text, " lies on ");
        append_edge(text, drawing, edges[fault.second]);
    } else {
        g_string_append(text, " lies beyond the coordinate limit of 2^61");
    }
}

bool drawing_verify(const Drawing *drawing, GError **error)
{
    const Edge *edges = drawing->graph->edges;
    int edge_count = drawing->graph->edge_count;
    g_autoptr(GArray) with_scaffold = ARRAY_OF(Edge);
    if (drawing->scaffold_edges->len) {
        g_array_append_vals(with_scaffold, edges, (guint)edge_count);
        g_array_append_vals(with_scaffold, drawing->scaffold_edges->data,
                            drawing->scaffold_edges->len);
        edges = ITEMS(with_scaffold, Edge);
        edge_count = LENGTH(with_scaffold);
    }
    Fault fault = drawing->graph->edge_episodes && !with_scaffold->len
                      ? find_fault_in_graph(drawing->at, drawing->graph)
                      : find_fault(drawing->at, drawing->point_count, edges, edge_count);
    if (fault.kind == FAULT_NONE)
        return true;
    g_autoptr(GString) text = g_string_new(NULL);
    if (fault.kind == FAULT_IRRATIONAL)
        append_irrational_edges(text, drawing, edges, edge_count);
    else
        append_fault(text, drawing, edges, fault);
    return fail(error, ERROR_DRAWING, "the drawing is not valid: %s", text->str);
}
