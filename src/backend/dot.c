/* DOT with `pos` for `neato -n`. */
#include "backend/data.h"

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
    put_label(sink, "xlabel", graph_text(graph, TEXT_XLABEL, vertex));
    put_look(sink, look, (LookKeys){"fillcolor", "color", "shape", "style"}, put_attribute);
    put(sink, look.fill != COLOUR_NONE && !look.dash && !look.is_hidden ? ", style=filled" : "");
    put(sink, is_root ? ", intfary_root=true];\n" : "];\n");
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
    for (int e = 0; e < graph->edge_count; e++) {
        put_name(sink, "  ", graph->id[graph->edges[e].source]);
        put_name(sink, is_directed ? " -> " : " -- ", graph->id[graph->edges[e].target]);
        put_integer(sink, " [len=", drawing_edge_length(drawing, e));
        put_label(sink, "label", graph_text(graph, TEXT_EDGE_LABEL, e));
        put_label(sink, "weight", graph_text(graph, TEXT_EDGE_WEIGHT, e));
        put_look(sink, graph_edge_look(graph, e), (LookKeys){.stroke = "color", .dash = "style"},
                 put_attribute);
        if (arrow_exception(graph, is_directed, e))
            put_attribute(sink, "dir", arrow_exception(graph, is_directed, e));
        put(sink, "];\n");
    }
    put(sink, "}\n");
    warn_of_long_numbers(output, drawing, (NumberLimits){EXACT_IN_DOUBLES, "Graphviz rounds them"});
}
