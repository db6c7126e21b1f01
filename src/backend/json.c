/* One drawing a line, in node-link form. */
#include "backend/data.h"

static void put_string(Sink *sink, const char *before, const char *text)
{
    put(sink, before);
    put(sink, "\"");
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            put(sink, "\\");
        if ((unsigned char)*text < ' ')
            put_format(sink, "\\u%04x", (unsigned)*text);
        else
            put_bytes(sink, text, 1);
    }
    put(sink, "\"");
}

static void put_member(Sink *sink, const char *key, const char *value)
{
    put_format(sink, ",\"%s\":\"%s\"", key, value);
}

static void put_edge_texts(Sink *sink, const Graph *graph, int edge)
{
    const char *label = graph_text(graph, TEXT_EDGE_LABEL, edge),
               *weight = graph_text(graph, TEXT_EDGE_WEIGHT, edge);
    if (label)
        put_string(sink, ",\"label\":", label);
    g_autofree char *number = weight ? number_text(weight) : NULL;
    if (number)
        put_format(sink, ",\"weight\":%s", number);
    else if (weight)
        put_string(sink, ",\"weight\":", weight);
}

void json_write_drawing(Output *output, const Drawing *drawing)
{
    Sink *sink = output->sink;
    const Graph *graph = drawing->graph;
    bool is_directed = graph_is_directed(graph);
    g_autofree bool *is_root = given_roots(drawing);
    Point size = box_size(box_of_points(drawing->at, graph->vertex_count));
    put_string(sink, "{\"graph\":{\"layout\":", drawing->layout);
    put_integer(sink, ",\"width\":", size.x);
    put_integer(sink, ",\"height\":", size.y);
    if (drawing->least_side >= 0) {
        put_integer(sink, ",\"lower_bound\":", drawing->least_side);
        put(sink,
            drawing->least_side == point_reach(size) ? ",\"proven\":true" : ",\"proven\":false");
    }
    put_integer(sink, ",\"version\":", DATA_FORMAT_VERSION);
    put(sink, is_directed ? "},\"directed\":true" : "},\"directed\":false");
    put(sink, ",\"multigraph\":false,\"nodes\":[");
    for (int v = 0; v < graph->vertex_count; v++) {
        put_string(sink, v ? ",{\"id\":" : "{\"id\":", graph->id[v]);
        put_string(sink, ",\"label\":", graph_label_or_id(graph, v));
        if (graph_text(graph, TEXT_XLABEL, v))
            put_string(sink, ",\"xlabel\":", graph_text(graph, TEXT_XLABEL, v));
        put_integer(sink, ",\"x\":", drawing->at[v].x);
        put_integer(sink, ",\"y\":", drawing->at[v].y);
        put_look(sink, graph_vertex_look(graph, v), (LookKeys){"fill", "stroke", "shape", "dash"},
                 put_member);
        put(sink, is_root[v] ? ",\"root\":true}" : "}");
    }
    put(sink, "],\"edges\":[");
    for (int e = 0; e < graph->edge_count; e++) {
        put_string(sink, e ? ",{\"source\":" : "{\"source\":", graph->id[graph->edges[e].source]);
        put_string(sink, ",\"target\":", graph->id[graph->edges[e].target]);
        put_integer(sink, ",\"length\":", drawing_edge_length(drawing, e));
        put_edge_texts(sink, graph, e);
        put_look(sink, graph_edge_look(graph, e), (LookKeys){.stroke = "stroke", .dash = "dash"},
                 put_member);
        if (arrow_exception(graph, is_directed, e))
            put_member(sink, "dir", arrow_exception(graph, is_directed, e));
        put(sink, "}");
    }
    put(sink, "]}\n");
    warn_of_long_numbers(
        output, drawing,
        (NumberLimits){EXACT_IN_DOUBLES,
                       "JavaScript and other readers that use doubles round them"});
}
