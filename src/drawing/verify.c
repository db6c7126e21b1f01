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
    if (fault.kind == FAULT_TOO_LARGE) {
        g_string_append_printf(
            text, "it has crossings, and so may have at most %d vertices and as many edges",
            MOST_CROSSED);
        return;
    }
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

static Fault check_with_allowances(Drawing *drawing)
{
    const Graph *graph = drawing->graph;
    Fault fault =
        (drawing->may_be_inexact ? find_contact : find_fault_in_graph)(drawing->at, graph);
    bool may_have_crossings =
        drawing->may_cross && (fault.kind == FAULT_CROSSING || (!fault.kind && graph->may_cross));
    if (may_have_crossings)
        fault = find_contact_among_crossings(drawing->at, graph);
    drawing->crossings =
        may_have_crossings && !fault.kind ? count_crossings(drawing->at, graph) : 0;
    drawing->inexact_edges = 0;
    for (int e = 0; !fault.kind && e < graph->edge_count; e++) {
        bool is_inexact = drawing_edge_length(drawing, e) < 0;
        drawing->inexact_edges += is_inexact;
        /* An export has to state its square. */
        if (is_inexact && (!drawing->may_be_inexact || drawing_squared_length(drawing, e) < 0))
            fault = (Fault){FAULT_IRRATIONAL, e, 0};
    }
    return fault;
}

bool drawing_verify(Drawing *drawing, GError **error)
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
    bool is_plain = with_scaffold->len || !(drawing->graph->edge_episodes || drawing->may_cross ||
                                            drawing->may_be_inexact);
    Fault fault = is_plain ? find_fault(drawing->at, drawing->point_count, edges, edge_count)
                           : check_with_allowances(drawing);
    if (fault.kind == FAULT_NONE)
        return true;
    g_autoptr(GString) text = g_string_new(NULL);
    if (fault.kind == FAULT_IRRATIONAL)
        append_irrational_edges(text, drawing, edges, edge_count);
    else
        append_fault(text, drawing, edges, fault);
    return fail(error, ERROR_DRAWING, "the drawing is not valid: %s", text->str);
}
