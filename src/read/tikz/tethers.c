/* Which pieces of a TikZ picture move with which part of its graph, and which cannot. */
#include "read/tikz/trace.h"

#include "base/array.h"
#include "drawing/tether.h"

/* In points: a label is at most this far from the centre of a vertex, or from an edge. */
static const double LABEL_REACH = 24;
/* A text between a vertex and one of its edges more likely names the vertex. */
static const double EDGE_HANDICAP = 6;

static char *describe_spot(Spot spot)
{
    char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];
    /* Adding 0 turns a negative zero into a plain one. */
    g_ascii_formatd(x, sizeof x, "%g", round(100 * spot.x / POINTS_PER_CM) / 100 + 0.0);
    g_ascii_formatd(y, sizeof y, "%g", round(100 * spot.y / POINTS_PER_CM) / 100 + 0.0);
    return g_strdup_printf("(%scm,%scm)", x, y);
}

static bool is_centre_of(const Graph *graph, int vertex, Spot spot)
{
    return vertex >= 0 && spot_distance(sketched_spot(graph, vertex), spot) <= 2 * SAME_PLACE;
}

/* For messages: a vertex has the name of its first node that has one, or else its place. */
static void name_vertices(const Trace *trace, const int *vertex_of_centre, Graph *graph)
{
    for (int i = 0; i < LENGTH(trace->nodes); i++) {
        const TraceNode *node = trace_node(trace, i);
        int vertex = vertex_of_centre[i];
        if (!node->name || !is_centre_of(graph, vertex, node->centre) || graph->label[vertex])
            continue;
        g_autofree char *name = g_strdup_printf("(%s)", excerpt(node->name).text);
        graph_set_label(graph, vertex, name);
    }
    for (int v = 0; v < graph->vertex_count; v++) {
        g_autofree char *place = describe_spot(sketched_spot(graph, v));
        if (!graph->label[v])
            graph_set_label(graph, v, place);
    }
}

/* False if nothing is near enough. */
static bool tie_to_nearest(const Graph *graph, Tether *tether)
{
    double least = LABEL_REACH;
    for (int v = 0; v < graph->vertex_count; v++) {
        double gap = distance_to_rect(sketched_spot(graph, v), tether->box);
        if (gap < least) {
            least = gap;
            tether->ends = (Edge){v, v};
        }
    }
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        Spot from = sketched_spot(graph, edge->source), to = sketched_spot(graph, edge->target);
        double share = nearest_share(rect_middle(tether->box), from, to);
        Spot nearest = spot_along(from, spot_sub(to, from), share);
        double gap = distance_to_rect(nearest, tether->box) + EDGE_HANDICAP;
        if (gap < least) {
            least = gap;
            tether->ends = *edge;
            tether->share = share;
        }
    }
    return least < LABEL_REACH;
}

static void tie_node(const TraceNode *node, int at_centre, int at_origin, Graph *graph)
{
    int vertex = is_centre_of(graph, at_centre, node->centre)   ? at_centre
                 : is_centre_of(graph, at_origin, node->origin) ? at_origin
                                                                : -1;
    Tether tether = {.kind = vertex >= 0 ? TETHER_NODE : TETHER_LABEL,
                     .number = node->number,
                     .at = node->origin,
                     .box = node->box,
                     .ends = {vertex, vertex}};
    bool is_coordinate = rect_longer_side(node->box) <= SAME_PLACE;
    if (vertex < 0 && (is_coordinate || !tie_to_nearest(graph, &tether)))
        return;
    /* A frame around vertices is in no label's way. */
    if (vertex < 0 && distance_to_rect(sketched_spot(graph, tether.ends.source), node->box) == 0)
        tether.box = (Rect){node->box.min, node->box.min};
    g_array_append_val(graph->tethers, tether);
}

/* -1 if TikZ moves the point by itself, as it does on the border of a node. */
static int carrier_of(const Trace *trace, const int *vertex_of, int index)
{
    const TracePoint *point = trace_point(trace, index);
    bool is_on_border = spot_distance(point->at, point->meant) > SAME_PLACE;
    return is_on_border ? -1 : vertex_of[index];
}

static void tie_point(const Trace *trace, const int *vertex_of, int index, Graph *graph)
{
    const TracePoint *point = trace_point(trace, index);
    /* A control point goes with the end of the curve that it is next to. */
    int leader = index;
    if (point->kind == POINT_CONTROL)
        leader += trace_point(trace, index - 1)->kind == POINT_CONTROL ? 1 : -1;
    int vertex = leader < LENGTH(trace->points) ? carrier_of(trace, vertex_of, leader) : -1;
    Tether tether = {.kind = TETHER_POINT,
                     .number = point->path,
                     .point = point->number,
                     .at = point->at,
                     .ends = {vertex, vertex}};
    if (vertex >= 0)
        g_array_append_val(graph->tethers, tether);
}

static void tie_slide(const Trace *trace, const int *vertex_of, int index, Graph *graph)
{
    const TracePoint *point = trace_point(trace, index);
    int start = point->slide && point->is_drawn ? trace_piece_start(trace, index) : -1;
    if (start < 0 || vertex_of[start] < 0 || vertex_of[index] < 0)
        return;
    Tether tether = {
        .kind = TETHER_SLIDE, .number = point->slide, .ends = {vertex_of[start], vertex_of[index]}};
    g_array_append_val(graph->tethers, tether);
}

void tie_to_graph(const Trace *trace, const int *vertex_of, Graph *graph)
{
    const int *vertex_of_centre = vertex_of + LENGTH(trace->points);
    const int *vertex_of_origin = vertex_of_centre + LENGTH(trace->nodes);
    name_vertices(trace, vertex_of_centre, graph);
    graph->tethers = ARRAY_OF(Tether);
    if (graph->edge_count == 0)
        return;
    for (int i = 0; i < LENGTH(trace->nodes); i++)
        tie_node(trace_node(trace, i), vertex_of_centre[i], vertex_of_origin[i], graph);
    for (int i = 0; i < LENGTH(trace->points); i++) {
        tie_point(trace, vertex_of, i, graph);
        tie_slide(trace, vertex_of, i, graph);
    }
}

/* NULL if the piece is an edge, or has nothing to do with the graph. */
static char *describe_fault(const Trace *trace, const int *vertex_of, const Graph *graph, int start,
                            int end)
{
    if (vertex_of[start] < 0)
        SWAP(int, start, end);
    if (vertex_of[start] < 0 || vertex_of[start] == vertex_of[end])
        return NULL;
    const char *from = graph->label[vertex_of[start]];
    bool is_curved = trace_point(trace, MAX(start, end))->kind == POINT_CURVE;
    if (vertex_of[end] >= 0)
        return is_curved
                   ? g_strdup_printf("the edge from %s to %s is curved, so it gets no integer "
                                     "length and may cross others",
                                     from, graph->label[vertex_of[end]])
                   : NULL;
    g_autofree char *place = describe_spot(trace_point(trace, end)->meant);
    return g_strdup_printf(
        "the path from %s to %s is no edge and may not follow, since it ends at %s", from, place,
        trace_point(trace, end)->is_on_node ? "a node that cannot move" : "a bare coordinate");
}

void warn_of_loose_pieces(const Trace *trace, const int *vertex_of, const Graph *graph,
                          const Reporter *reporter)
{
    enum { MOST_NAMED = 10 };
    int count = 0;
    /* Each slide has the same faults again. */
    g_autoptr(GHashTable) told = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < LENGTH(trace->points); i++) {
        int start = trace_point(trace, i)->is_drawn ? trace_piece_start(trace, i) : -1;
        g_autofree char *fault =
            start < 0 ? NULL : describe_fault(trace, vertex_of, graph, start, i);
        if (fault && g_hash_table_add(told, g_strdup(fault)) && count++ < MOST_NAMED)
            report_warning(reporter, "%s", fault);
    }
    if (count > MOST_NAMED)
        report_warning(reporter, "%d more paths are no straight edges", count - MOST_NAMED);
    if (graph->edge_count == 0)
        report_warning(reporter, "nothing is snapped, since no straight line joins two nodes or "
                                 "dots; those of a matrix or an automatic layout cannot move");
}
