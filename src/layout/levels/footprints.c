#include "layout/levels/footprints.h"

#include "base/array.h"

/* Without text: how far a vertex keeps others away, along its level and across it. */
static const double PLAIN_HALF_WIDTH = 0.5, PLAIN_HALF_HEIGHT = 0.35;
/* A tall picture has its levels this close. */
static const double PLAIN_LEAST_GAP = 0.65;
/* In ems: between two texts on a level, for each step of --spacing; and what shows of an edge. */
static const double WORD_SPACING = 0.3, VISIBLE_EDGE = 1.7, TIGHT_VISIBLE_EDGE = 1.2;

static void widen(Footprint *own, Footprint other)
{
    *own = (Footprint){fmax(own->before, other.before), fmax(own->after, other.after),
                       fmax(own->above, other.above), fmax(own->below, other.below)};
}

/* x is along the level. */
static Spot size_on_level(const Lettering *lettering, const TextBox *box, bool is_turned)
{
    return is_sideways(lettering->direction) || is_turned ? (Spot){box->size.y, box->size.x}
                                                          : box->size;
}

/* A name stands beyond a vertex where no edge leads on, and else beside it. */
static Footprint footprint_of_text(const Request *request, const int *level, const TextBox *box)
{
    const Graph *graph = request->graph;
    const Lettering *lettering = request->lettering;
    bool has_above = false, has_below = false;
    for (int k = 0; k < graph_degree(graph, box->owner); k++) {
        has_above |= level[graph_neighbour(graph, box->owner, k)] < level[box->owner];
        has_below |= level[graph_neighbour(graph, box->owner, k)] > level[box->owner];
    }
    bool is_leaf = box->kind == BOX_NAME && !has_below && graph_degree(graph, box->owner) <= 1;
    Spot size = size_on_level(lettering, box, is_leaf && lettering->turns_leaves);
    double dot = lettering->vertex_radius + lettering->gap, half = (size.x + box->extra) / 2;
    if (box->kind == BOX_PLATE)
        return (Footprint){half + lettering->gap, half + lettering->gap, size.y / 2, size.y / 2};
    if (box->kind == BOX_NAME && !(has_above && has_below))
        return (Footprint){half, half, has_below ? size.y + dot : 0, has_below ? 0 : size.y + dot};
    /* In columns, the text stands above its vertex. */
    double aside = size.x + dot + box->extra / 2, other = box->extra / 2;
    return is_sideways(lettering->direction) ? (Footprint){aside, other, size.y / 2, size.y / 2}
                                             : (Footprint){other, aside, size.y / 2, size.y / 2};
}

/* In points. */
static double gap_for_text(const Request *request, const int *level, const Footprints *footprints)
{
    const Lettering *lettering = request->lettering;
    const Graph *graph = request->graph;
    double visible = (lettering->is_tight ? TIGHT_VISIBLE_EDGE : VISIBLE_EDGE) * lettering->em,
           gap = lettering->edge_length;
    g_autofree double *text_height = NEW_ARRAY(double, graph->edge_count);
    for (const TextBox *box = lettering->boxes; box < lettering->boxes + lettering->box_count;
         box++)
        if (box->kind == BOX_EDGE)
            text_height[box->owner] = fmax(text_height[box->owner],
                                           size_on_level(lettering, box, false).y + box->extra / 2);
    for (int e = 0; e < graph->edge_count; e++) {
        int upper = graph->edges[e].source, lower = graph->edges[e].target;
        if (level[upper] > level[lower])
            SWAP(int, upper, lower);
        double needed = footprints->vertices[upper].below + footprints->vertices[lower].above +
                        fmax(visible, text_height[e] + lettering->em);
        gap = fmax(gap, level[upper] == level[lower] ? 0 : needed / (level[lower] - level[upper]));
    }
    return gap;
}

/* A name beside a dot must fit between the dot's own edges. If it did not, they get steeper. */
static double flattest_edge(const Graph *graph, const Lettering *lettering)
{
    static const double usual = 6, beside_names = 2.5, in_columns = 0.9, steepening = 0.75;
    double flattest = usual;
    for (const TextBox *box = lettering->boxes; box < lettering->boxes + lettering->box_count;
         box++) {
        double own = is_sideways(lettering->direction) ? in_columns : beside_names;
        if (box->kind == BOX_NAME && graph_degree(graph, box->owner) > 1 && !lettering->is_tight)
            flattest =
                fmin(flattest, box->extra > 0 ? own * pow(steepening, lettering->attempt) : own);
    }
    return flattest;
}

static void make_room_for_text(const Request *request, const int *level, Footprints *footprints)
{
    const Lettering *lettering = request->lettering;
    int n = request->graph->vertex_count;
    double radius = lettering->vertex_radius,
           margin = (double)request->settings.spacing * WORD_SPACING * lettering->em / 2;
    for (int v = 0; v < n; v++)
        footprints->vertices[v] = (Footprint){radius, radius, radius, radius};
    for (const TextBox *box = lettering->boxes; box < lettering->boxes + lettering->box_count;
         box++) {
        if (box->kind == BOX_EDGE)
            footprints->edge_text[box->owner] +=
                size_on_level(lettering, box, false).x + lettering->gap + box->extra;
        else if (box->kind != BOX_CIRCLE)
            widen(&footprints->vertices[box->owner], footprint_of_text(request, level, box));
    }
    double gap = gap_for_text(request, level, footprints),
           least = lettering->is_tight ? 0 : lettering->edge_length / 2, sum = 0;
    for (Footprint *own = footprints->vertices; own < footprints->vertices + n; own++) {
        own->before = fmax(least, own->before + margin);
        own->after = fmax(least, own->after + margin);
        sum += own->before + own->after;
    }
    double unit = sum / n;
    for (Footprint *own = footprints->vertices; own < footprints->vertices + n; own++)
        *own =
            (Footprint){own->before / unit, own->after / unit, (own->above + lettering->gap) / unit,
                        (own->below + lettering->gap) / unit};
    for (int e = 0; e < request->graph->edge_count; e++)
        footprints->edge_text[e] /= unit;
    footprints->least_gap = gap / unit;
    footprints->points = unit;
    footprints->flattest_edge = flattest_edge(request->graph, lettering);
}

Footprints footprints_new(const Request *request, const int *level)
{
    const Graph *graph = request->graph;
    Footprints footprints = {NEW_ARRAY(Footprint, graph->vertex_count),
                             NEW_ARRAY(double, graph->edge_count), PLAIN_LEAST_GAP, INFINITY, 0};
    if (request->lettering)
        make_room_for_text(request, level, &footprints);
    for (int v = 0; !request->lettering && v < graph->vertex_count; v++)
        footprints.vertices[v] =
            (Footprint){PLAIN_HALF_WIDTH, PLAIN_HALF_WIDTH, PLAIN_HALF_HEIGHT, PLAIN_HALF_HEIGHT};
    return footprints;
}

void footprints_clear(Footprints *footprints)
{
    g_clear_pointer(&footprints->vertices, g_free);
    g_clear_pointer(&footprints->edge_text, g_free);
}
