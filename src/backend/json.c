/* One drawing a line, in node-link form. */
#include "backend/data.h"

#include "base/array.h"
#include "drawing/faces.h"
#include "graph/arcs.h"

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
    put_format(sink, g_ascii_isdigit(*value) ? ",\"%s\":%s" : ",\"%s\":\"%s\"", key, value);
}

static void put_text_member(Sink *sink, const char *key, const char *text)
{
    put_format(sink, ",\"%s\":", key);
    put_string(sink, "", text);
}

/* These leave the object open. */
static void put_ends(Sink *sink, const char *before, const Graph *graph, Edge ends)
{
    put(sink, before);
    put_string(sink, "{\"source\":", graph->id[ends.source]);
    put_string(sink, ",\"target\":", graph->id[ends.target]);
}

static void put_details(Sink *sink, const Arc *arc, bool is_directed)
{
    if (arc->label)
        put_string(sink, ",\"label\":", arc->label);
    g_autofree char *number = arc->weight ? number_text(arc->weight) : NULL;
    if (number)
        put_format(sink, ",\"weight\":%s", number);
    else if (arc->weight)
        put_string(sink, ",\"weight\":", arc->weight);
    put_look(sink, arc->look, OF_EDGE, EXPORT_JSON, put_member);
    if (arrow_exception(arc->arrow, is_directed))
        put_member(sink, "dir", arrow_exception(arc->arrow, is_directed));
}

/* Those of this edge from `*next` on, as a member with this key; the loops for -1. */
static void put_arcs(Sink *sink, const char *key, const Graph *graph, int edge, int *next,
                     bool is_directed)
{
    const Arc *arcs = ITEMS(graph->arcs, Arc);
    int first = *next;
    for (; *next < LENGTH(graph->arcs) && arcs[*next].edge == edge; ++*next) {
        if (*next == first)
            put_format(sink, "\"%s\":[", key);
        put_ends(sink, *next > first ? "," : "", graph, arcs[*next].ends);
        put_details(sink, &arcs[*next], is_directed);
        put(sink, "}");
    }
    put(sink, *next > first ? "]" : "");
}

static void put_edges(Sink *sink, const Drawing *drawing, bool is_directed)
{
    const Graph *graph = drawing->graph;
    int next_arc = 0;
    put_arcs(sink, "loops", graph, -1, &next_arc, is_directed);
    put(sink, next_arc ? ",\"edges\":[" : "\"edges\":[");
    for (int e = 0; e < graph->edge_count; e++) {
        Arc whole = arc_of_edge(graph, e);
        put_ends(sink, e ? "," : "", graph, whole.ends);
        put_length(sink, drawing, e, ",\"length\":", ",\"inexact\":true,\"squared_length\":");
        put_details(sink, &whole, is_directed);
        put_details_of_label(sink, graph, OF_EDGE, e, put_text_member);
        for (TextKind kind = TEXT_SOURCE_LABEL; kind <= TEXT_TARGET_LABEL; kind++)
            if (graph_text(graph, kind, e))
                put_string(sink, kind == TEXT_SOURCE_LABEL ? ",\"taillabel\":" : ",\"headlabel\":",
                           graph_text(graph, kind, e));
        put(sink, next_arc < LENGTH(graph->arcs) && ITEMS(graph->arcs, Arc)[next_arc].edge == e
                      ? ","
                      : "");
        put_arcs(sink, "parallels", graph, e, &next_arc, is_directed);
        put(sink, "}");
    }
    put(sink, "]");
}

/* It leaves the object open. */
static void put_vertices(Sink *sink, const char *before, const Graph *graph, const GArray *vertices)
{
    put_format(sink, "%s{\"vertices\":[", before);
    for (int i = 0; i < LENGTH(vertices); i++)
        put_string(sink, i ? "," : "", graph->id[ITEMS(vertices, int)[i]]);
    put(sink, "]");
}

static void put_regions(Sink *sink, const Graph *graph)
{
    for (int i = 0; i < LENGTH(graph->regions); i++) {
        const Region *region = &ITEMS(graph->regions, Region)[i];
        put_vertices(sink, i ? "," : ",\"regions\":[", graph, region->vertices);
        if (region->text)
            put_string(sink, ",\"label\":", region->text);
        put_colour_attribute(sink, "fill", region->fill, put_member);
        put_colour_attribute(sink, "fontcolor", region->text_colour, put_member);
        put(sink, region->is_face ? ",\"face\":true}" : "}");
    }
    put(sink, graph->regions->len ? "]" : "");
}

static void put_faces(Sink *sink, const Drawing *drawing)
{
    g_autoptr(Plane) plane = plane_of_points(drawing->graph, drawing->at);
    put(sink, ",\"faces\":[");
    for (int face = 0; face < plane->face_count; face++) {
        g_autoptr(GArray) vertices = face_vertices(plane, face);
        put_vertices(sink, face ? "," : "", drawing->graph, vertices);
        put(sink,
            face_is_outer(plane, drawing->at, face) ? ",\"outer\":true}" : ",\"outer\":false}");
    }
    put(sink, "]");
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
    put_integer(sink, ",\"crossings\":", drawing->crossings);
    put_integer(sink, ",\"inexact\":", drawing->inexact_edges);
    if (graph->title)
        put_string(sink, ",\"label\":", graph->title);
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
        put_details_of_label(sink, graph, OF_VERTEX, v, put_text_member);
        put_integer(sink, ",\"x\":", drawing->at[v].x);
        put_integer(sink, ",\"y\":", drawing->at[v].y);
        put_look(sink, graph_vertex_look(graph, v), OF_VERTEX, EXPORT_JSON, put_member);
        put(sink, is_root[v] ? ",\"root\":true}" : "}");
    }
    put(sink, "],");
    put_edges(sink, drawing, is_directed);
    put_regions(sink, graph);
    if (output->options->lists_faces && drawing->crossings)
        report_warning(output->reporter,
                       "%s: a drawing with crossings has no faces, so --faces lists none",
                       graph->origin);
    else if (output->options->lists_faces)
        put_faces(sink, drawing);
    put(sink, "}\n");
    warn_of_long_numbers(
        output, drawing,
        (NumberLimits){EXACT_IN_DOUBLES,
                       "JavaScript and other readers that use doubles round them"});
}
