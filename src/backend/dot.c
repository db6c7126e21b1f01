/* DOT with `pos` for `neato -n`. */
#include "backend/data.h"

#include "base/array.h"
#include "graph/arcs.h"

/* In a name, a backslash cannot stand last or before a quote, and Graphviz takes one that starts
 * with % for its own. Such names are written with character references, and once more as
 * intfary_id, which is decoded. */
static bool can_be_quoted(const char *id)
{
    return *id && *id != '%' && !strpbrk(id, "\n\r") && !strstr(id, "&#") && !strstr(id, "\\\"") &&
           !g_str_has_suffix(id, "\\");
}

static void put_name(Sink *sink, const char *before, const char *id)
{
    put(sink, before);
    put(sink, *id ? "\"" : "\"&#0;");
    if (!can_be_quoted(id))
        put_with_entities(sink, id, "\"\\%", false);
    for (const char *at = can_be_quoted(id) ? id : ""; *at; at++)
        put_bytes(sink, *at == '"' ? "\\\"" : at, *at == '"' ? 2 : 1);
    put(sink, "\"");
}

/* Graphviz decodes character references before escapes, so a backslash must be doubled. An empty
 * label would read as none, so it is one empty line. */
static void put_label(Sink *sink, const char *key, const char *label)
{
    if (!label)
        return;
    g_autoptr(GString) escaped = g_string_new(label);
    g_string_replace(escaped, "\\", "\\\\", 0);
    g_string_replace(escaped, "\n", "\\n", 0);
    put_format(sink, ", %s=\"", key);
    put_with_entities(sink, escaped->str, "\"", false);
    put(sink, !*label || g_str_has_suffix(label, "\n") ? "\\n\"" : "\"");
}

/* A name that serves as the label is searched for escapes and character references too. */
static bool needs_label(const Graph *graph, int vertex)
{
    const char *id = graph->id[vertex];
    return graph->label[vertex] || graph_text(graph, TEXT_XLABEL, vertex) || !can_be_quoted(id) ||
           strpbrk(id, "\\&");
}

static void put_attribute(Sink *sink, const char *key, const char *value)
{
    put_format(sink, ", %s=\"%s\"", key, value);
}

static void write_node(Sink *sink, const Drawing *drawing, int vertex, bool is_root)
{
    const Graph *graph = drawing->graph;
    Look look = graph_vertex_look(graph, vertex);
    put_name(sink, "  ", graph->id[vertex]);
    put_integer(sink, " [pos=\"", drawing->at[vertex].x);
    put_integer(sink, ",", drawing->at[vertex].y);
    put(sink, "\"");
    if (!can_be_quoted(graph->id[vertex]))
        put_name(sink, ", intfary_id=", graph->id[vertex]);
    if (needs_label(graph, vertex))
        put_label(sink, "label", graph_label_or_id(graph, vertex));
    put_details_of_label(sink, graph, OF_VERTEX, vertex, put_label);
    put_label(sink, "xlabel", graph_text(graph, TEXT_XLABEL, vertex));
    put_look(sink, look, OF_VERTEX, EXPORT_DOT, put_attribute);
    put(sink, look.fill != COLOUR_NONE && !look.dash && !look.is_hidden ? ", style=filled" : "");
    put(sink, is_root ? ", intfary_root=true];\n" : "];\n");
}

static void write_arc(Sink *sink, const Drawing *drawing, Arc arc, bool is_directed)
{
    const Graph *graph = drawing->graph;
    put_name(sink, "  ", graph->id[arc.ends.source]);
    put_name(sink, is_directed ? " -> " : " -- ", graph->id[arc.ends.target]);
    if (arc.edge < 0)
        put(sink, " [len=1");
    else
        put_length(sink, drawing, arc.edge, " [len=", " [inexact=true, squared_length=");
    put_label(sink, "label", arc.label);
    put_label(sink, "weight", arc.weight);
    if (arc.edge >= 0 && arc.ends.source == graph->edges[arc.edge].source) {
        put_details_of_label(sink, graph, OF_EDGE, arc.edge, put_label);
        put_label(sink, "taillabel", graph_text(graph, TEXT_SOURCE_LABEL, arc.edge));
        put_label(sink, "headlabel", graph_text(graph, TEXT_TARGET_LABEL, arc.edge));
    }
    put_look(sink, arc.look, OF_EDGE, EXPORT_DOT, put_attribute);
    if (arrow_exception(arc.arrow, is_directed))
        put_attribute(sink, "dir", arrow_exception(arc.arrow, is_directed));
    put(sink, "];\n");
}

static void write_cluster(Sink *sink, const Graph *graph, int index)
{
    const Region *region = &ITEMS(graph->regions, Region)[index];
    put_format(sink, "  subgraph cluster_%d { graph [intfary_face=%s", index,
               region->is_face ? "true" : "false");
    put_label(sink, "label", region->text);
    put_colour_attribute(sink, "bgcolor", region->fill, put_attribute);
    put_colour_attribute(sink, "fontcolor", region->text_colour, put_attribute);
    put(sink, "];");
    for (int i = 0; i < LENGTH(region->vertices); i++)
        put_name(sink, " ", graph->id[ITEMS(region->vertices, int)[i]]);
    put(sink, " }\n");
}

void dot_write_drawing(Output *output, const Drawing *drawing)
{
    Sink *sink = output->sink;
    const Graph *graph = drawing->graph;
    bool is_directed = graph_is_directed(graph);
    g_autofree bool *is_root = given_roots(drawing);
    put_format(sink,
               "%s {\n  graph [intfary_version=%d, intfary_layout=%s, notranslate=true];\n  node "
               "[shape=point];\n",
               is_directed ? "digraph" : "graph", DATA_FORMAT_VERSION, drawing->layout);
    for (int v = 0; v < graph->vertex_count; v++)
        write_node(sink, drawing, v, is_root[v]);
    const Arc *arcs = ITEMS(graph->arcs, Arc);
    for (int e = -1, next = 0; e < graph->edge_count; e++) {
        int first = next;
        for (; next < LENGTH(graph->arcs) && arcs[next].edge == e; next++)
            write_arc(sink, drawing, arcs[next], is_directed);
        if (next == first && e >= 0)
            write_arc(sink, drawing, arc_of_edge(graph, e), is_directed);
    }
    for (int i = 0; i < LENGTH(graph->regions); i++)
        write_cluster(sink, graph, i);
    /* It comes last, since a cluster would inherit it. */
    if (graph->title) {
        put(sink, "  graph [labelloc=b");
        put_label(sink, "label", graph->title);
        put(sink, "];\n");
    }
    put(sink, "}\n");
    warn_of_long_numbers(output, drawing, (NumberLimits){EXACT_IN_DOUBLES, "Graphviz rounds them"});
}
