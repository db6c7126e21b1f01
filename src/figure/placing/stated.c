#include "figure/placing/stated.h"

#include "base/array.h"

/* An edge is named with its ends, and they are not meant. */
static bool names_edges(const Graph *graph, const Markup *markup)
{
    for (int e = 0; e < graph->edge_count; e++)
        if (markup->selection.edge[e])
            return true;
    return false;
}

/* Vertices and edges in one list, the vertices first. */
static int item_of(const Graph *graph, const Label *label)
{
    return label->owner + (role_names_edge(label->paint_id) ? graph->vertex_count : 0);
}

static bool is_held_by_body(const LabelSet *texts, const Label *label)
{
    return label->paint_id == ROLE_LABEL && texts->bodies && texts->bodies[label->owner].shape;
}

static void overrule(LabelPlace *place, LabelPlace later)
{
    place->angle = later.has_angle ? later.angle : place->angle;
    place->share = later.has_share ? later.share : place->share;
    place->has_angle |= later.has_angle;
    place->has_share |= later.has_share;
}

static void apply_options(const Graph *graph, const GArray *markups, LabelPlace *places)
{
    for (const Markup *markup = ITEMS(markups, Markup);
         markup < ITEMS(markups, Markup) + markups->len; markup++) {
        bool is_for_edges = names_edges(graph, markup);
        for (int v = 0; !is_for_edges && v < graph->vertex_count; v++)
            if (markup->selection.vertex[v])
                overrule(&places[v], markup->place);
        for (int e = 0; e < graph->edge_count; e++)
            if (markup->selection.edge[e])
                overrule(&places[graph->vertex_count + e], markup->selection.is_reversed[e]
                                                               ? label_place_reversed(markup->place)
                                                               : markup->place);
    }
}

LabelPlace *find_stated_places(const Graph *graph, const Markups *markups, const LabelSet *texts)
{
    if (!markups->places->len && !graph->vertex_looks->len && !graph->edge_looks->len)
        return NULL;
    g_autofree LabelPlace *of_item = NEW_ARRAY(LabelPlace, graph->vertex_count + graph->edge_count),
                          *of_label = NEW_ARRAY(LabelPlace, texts->count);
    for (int v = 0; v < graph->vertex_count; v++)
        of_item[v] = graph_vertex_look(graph, v).label_place;
    for (int e = 0; e < graph->edge_count; e++)
        of_item[graph->vertex_count + e] = graph_edge_look(graph, e).label_place;
    apply_options(graph, markups->places, of_item);
    bool has_any = false;
    for (int i = 0; i < texts->count; i++) {
        if (is_held_by_body(texts, &ITEMS(texts->labels, Label)[i]))
            continue;
        SWAP(LabelPlace, of_label[i], of_item[item_of(graph, &ITEMS(texts->labels, Label)[i])]);
        has_any |= label_place_is_set(of_label[i]);
    }
    return has_any ? g_steal_pointer(&of_label) : NULL;
}

static void warn_of_placed_arcs(const FigureRequest *request, const GArray *arcs)
{
    for (const Arc *arc = ITEMS(arcs, Arc); arc < ITEMS(arcs, Arc) + arcs->len; arc++) {
        if (label_place_is_set(arc->look.label_place) && arc_text(arc)) {
            report_warning(request->reporter,
                           "%s: the labels of loops and parallel edges cannot be given a place",
                           request->drawing->graph->origin);
            return;
        }
    }
}

void warn_of_idle_places(const FigureRequest *request, const Markups *markups,
                         const LabelSet *texts)
{
    const Graph *graph = request->drawing->graph;
    warn_of_placed_arcs(request, texts->arcs);
    if (!markups->places->len)
        return;
    g_autofree LabelPlace *idle = NEW_ARRAY(LabelPlace, graph->vertex_count + graph->edge_count);
    apply_options(graph, markups->places, idle);
    for (const Label *label = ITEMS(texts->labels, Label);
         label < ITEMS(texts->labels, Label) + texts->count; label++)
        if (!is_held_by_body(texts, label))
            idle[item_of(graph, label)] = (LabelPlace){0};
    for (int item = 0; item < graph->vertex_count + graph->edge_count; item++) {
        if (!label_place_is_set(idle[item]))
            continue;
        bool is_vertex = item < graph->vertex_count;
        g_autofree char *name =
            is_vertex ? g_strconcat("the vertex ", graph_vertex_name(graph, item).text, NULL)
                      : graph_edge_name(graph, item - graph->vertex_count);
        report_warning(
            request->reporter,
            "%s: --place names %s, which shows no single label beside it; %s shows labels",
            graph->origin, name, is_vertex ? "--labels" : "--edge-labels");
        return;
    }
}
