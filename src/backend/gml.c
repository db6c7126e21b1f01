/* GML as strict readers want it: ASCII, integer ids, and labels that all differ. Ids and labels
 * that do not fit this stand beside them as intfary_id and intfary_label. */
#include "backend/data.h"

static void put_string(Sink *sink, const char *key, const char *text)
{
    put_format(sink, " %s \"", key);
    put_with_entities(sink, text, "\"\\", true);
    put(sink, "\"");
}

static void put_attribute(Sink *sink, const char *key, const char *value)
{
    if (g_ascii_isdigit(*value))
        put_format(sink, " %s %s%s", key, value,
                   strchr(value, '.') || strcmp(key, "peripheries") == 0 ? "" : ".0");
    else
        put_string(sink, key, value);
}

static bool ids_are_integers(const Graph *graph)
{
    for (int v = 0; v < graph->vertex_count; v++) {
        gint64 number;
        if (!g_ascii_string_to_signed(graph->id[v], 10, G_MININT32, G_MAXINT32, &number, NULL) ||
            strcmp(format_decimal(number, 0).text, graph->id[v]) != 0)
            return false;
    }
    return true;
}

static bool labels_all_differ(const Graph *graph)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (int v = 0; v < graph->vertex_count; v++)
        if (!g_hash_table_add(seen, (char *)graph_label_or_id(graph, v)))
            return false;
    return true;
}

static void put_id(Sink *sink, const char *before, const Graph *graph, int vertex,
                   bool has_integer_ids)
{
    put(sink, before);
    put(sink, has_integer_ids ? graph->id[vertex] : format_decimal(vertex, 0).text);
}

static void write_nodes(Sink *sink, const Drawing *drawing, bool has_integer_ids)
{
    const Graph *graph = drawing->graph;
    bool has_distinct_labels = labels_all_differ(graph);
    g_autofree bool *is_root = given_roots(drawing);
    for (int v = 0; v < graph->vertex_count; v++) {
        put_id(sink, "  node [ id ", graph, v, has_integer_ids);
        put_string(sink, "label", has_distinct_labels ? graph_label_or_id(graph, v) : graph->id[v]);
        if (!has_integer_ids)
            put_string(sink, "intfary_id", graph->id[v]);
        if (!has_distinct_labels && graph->label[v])
            put_string(sink, "intfary_label", graph->label[v]);
        if (graph_text(graph, TEXT_XLABEL, v))
            put_string(sink, "xlabel", graph_text(graph, TEXT_XLABEL, v));
        put_details_of_label(sink, graph, OF_VERTEX, v, put_string);
        put(sink, is_root[v] ? " intfary_root 1" : "");
        put_integer(sink, " graphics [ x ", drawing->at[v].x);
        put_integer(sink, ".0 y ", drawing->at[v].y);
        put(sink, ".0"); /* Graphviz takes only reals here */
        put_look(sink, graph_vertex_look(graph, v), OF_VERTEX, EXPORT_GML, put_attribute);
        put(sink, " ] ]\n");
    }
}

static void put_edge_texts(Sink *sink, const Graph *graph, int edge)
{
    const char *label = graph_text(graph, TEXT_EDGE_LABEL, edge),
               *weight = graph_text(graph, TEXT_EDGE_WEIGHT, edge);
    if (label)
        put_string(sink, "label", label);
    put_details_of_label(sink, graph, OF_EDGE, edge, put_string);
    for (TextKind kind = TEXT_SOURCE_LABEL; kind <= TEXT_TARGET_LABEL; kind++)
        if (graph_text(graph, kind, edge))
            put_string(sink, kind == TEXT_SOURCE_LABEL ? "taillabel" : "headlabel",
                       graph_text(graph, kind, edge));
    g_autofree char *number = weight ? number_text(weight) : NULL;
    if (number)
        put_format(sink, " weight %s", number);
    else if (weight)
        put_string(sink, "weight", weight);
}

void gml_write_drawing(Output *output, const Drawing *drawing)
{
    Sink *sink = output->sink;
    const Graph *graph = drawing->graph;
    bool has_integer_ids = ids_are_integers(graph), is_directed = graph_is_directed(graph);
    put_format(sink, "graph [\n  directed %d\n  intfary_version %d\n  intfary_layout \"%s\"\n",
               is_directed, DATA_FORMAT_VERSION, drawing->layout);
    if (graph->title) {
        put(sink, " ");
        put_string(sink, "label", graph->title);
        put(sink, "\n");
    }
    write_nodes(sink, drawing, has_integer_ids);
    for (int e = 0; e < graph->edge_count; e++) {
        put_id(sink, "  edge [ source ", graph, graph->edges[e].source, has_integer_ids);
        put_id(sink, " target ", graph, graph->edges[e].target, has_integer_ids);
        put_length(sink, drawing, e, " length ", " inexact 1 squared_length ");
        put_edge_texts(sink, graph, e);
        if (arrow_exception(graph->arrow[e], is_directed))
            put_string(sink, "dir", arrow_exception(graph->arrow[e], is_directed));
        if (look_is_set(graph_edge_look(graph, e))) {
            put(sink, " graphics [");
            put_look(sink, graph_edge_look(graph, e), OF_EDGE, EXPORT_GML, put_attribute);
            put(sink, " ]");
        }
        put(sink, " ]\n");
    }
    put(sink, "]\n");
    if (graph->arcs->len || graph->regions->len)
        report_warning(output->reporter,
                       "%s: GML is written without loops, parallel edges and regions; JSON and "
                       "DOT keep them",
                       sink->name);
    warn_of_long_numbers(output, drawing, (NumberLimits){G_MAXINT32, "readers of GML round them"});
}
