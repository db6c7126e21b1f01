/* `scale`: each component is drawn by itself, and then all are brought to one factor. */
#include "layout/scale/scale.h"

#include "base/array.h"
#include "layout/layouts.h"
#include "layout/packing/match.h"
#include "layout/packing/turn.h"

/* Per vertex: whether its tree is to grow from it. For a direction, all trees must. */
static bool *mark_roots(const Request *request)
{
    bool *is_root = NEW_ARRAY(bool, request->graph->vertex_count);
    for (int i = 0; i < LENGTH(request->graph->roots); i++)
        is_root[ITEMS(request->graph->roots, int)[i]] = true;
    bool has_direction =
        request_has(request, WISH_DIRECTION) && request->is_rooted && request->cactus;
    for (int c = 0; has_direction && c < request->cactus->component_count; c++)
        is_root[cactus_root(request->cactus, c)] = true;
    return is_root;
}

static bool draw_part(ScaledPart *part, GError **error)
{
    int count = part->graph->vertex_count;
    if (count == 1) {
        part->factor = 1;
        return true;
    }
    if (part->graph->edge_count < count)
        return draw_tree_to_scale(part) ||
               fail(
                   error, ERROR_DRAWING,
                   "to scale, the coordinates of this tree would pass the limit of 2^61; round its "
                   "lengths to fewer digits");
    if (count > MOST_FITTED_VERTICES)
        return fail(error, ERROR_DRAWING,
                    "a graph with cycles is drawn to scale only up to %d vertices",
                    MOST_FITTED_VERTICES);
    if (!search_to_scale(part))
        return fail(
            error, ERROR_GAVE_UP,
            "no drawing to scale was found at this effort: the cycles do not close on the grid "
            "with these lengths; leave out the length of an edge in each, or try a larger "
            "--effort");
    turn_component(part->request, false, part->at);
    return true;
}

static bool draw_parts(const Request *request, const int64_t *all_measures, Drawing *drawing,
                       GError **error)
{
    const Graph *graph = request->graph;
    g_auto(Components) components = request_split(request);
    g_autofree int64_t *factors = NEW_ARRAY(int64_t, components.parts.count);
    g_autofree bool *is_root = mark_roots(request);

    for (int p = 0; p < components.parts.count; p++) {
        const Request *own = &components.requests[p];
        const int *members = part_members(&components.parts, p);
        g_autofree int64_t *measures = NEW_ARRAY(int64_t, own->graph->edge_count);
        for (int e = 0; e < own->graph->edge_count; e++) {
            Edge ends = own->graph->edges[e];
            measures[e] =
                all_measures[graph_edge_between(graph, members[ends.source], members[ends.target])];
        }
        g_autofree Point *at = NEW_ARRAY(Point, own->graph->vertex_count);
        ScaledPart part = {own, own->graph, measures, own->root, at, 0};
        for (int v = 0; part.root < 0 && v < own->graph->vertex_count; v++)
            part.root = is_root[members[v]] ? v : -1;
        if (!draw_part(&part, error))
            return false;
        factors[p] = part.factor;
        for (int v = 0; v < own->graph->vertex_count; v++)
            drawing->at[members[v]] = at[v];
    }
    if (!pack_at_one_unit(&components, factors, request->settings.aspect, drawing->at))
        return fail_overflow(error, drawing->layout);
    reduce_drawing(drawing->at, graph->vertex_count, true);
    return true;
}

static bool draw_as_phylogram(const Request *request, const Measures *measures, Drawing *drawing)
{
    const Graph *graph = request->graph;
    g_autofree int64_t *lengths = NEW_ARRAY(int64_t, graph->edge_count);
    int64_t usual = usual_measure(graph, measures->of_edge);
    for (int e = 0; e < graph->edge_count; e++)
        lengths[e] = measures->of_edge[e] ? measures->of_edge[e] : usual;
    int64_t factor = draw_phylogram(request, lengths, drawing->at);
    if (factor == 0)
        return false;
    drawing->measure_steps = (double)factor / measures->unit;
    drawing_add_method(drawing, "phylogram");
    return true;
}

static void report_liberties(const Request *request, Liberty liberty, const Measures *measures)
{
    const Graph *graph = request->graph;
    if (measures->is_rounded)
        report_note(request->reporter,
                    "%s: the lengths are rounded, so that the longest has %d digits", graph->origin,
                    liberty.digits);
    if (!measures->raised)
        return;
    char least[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *name = graph_edge_name(graph, measures->first_raised);
    (measures->raised_from_nothing ? report_warning : report_note)(
        request->reporter,
        "%s: %d edge%s too short to be seen, and drawn with the length %s; %s has %s",
        graph->origin, measures->raised, measures->raised == 1 ? " is" : "s are",
        g_ascii_formatd(least, sizeof least, "%g", measures->least), name,
        excerpt(graph_text(graph, TEXT_EDGE_MEASURE, measures->first_raised)).text);
}

/* Only a tree may be rounded, since a cycle would no longer close. */
bool scale_draw(const Request *request, Drawing *drawing, GError **error)
{
    enum { ROUNDED_DIGITS = 5 };
    bool is_phylogram = is_rooted_forest(request) && request_has(request, WISH_DIRECTION) &&
                        request->graph->edge_count > 0;
    for (int digits = 0;; digits = ROUNDED_DIGITS) {
        bool is_last = digits > 0 || !is_forest(request);
        GError **own_error = is_last ? error : NULL;
        Liberty liberty = {digits, is_forest(request), is_phylogram};
        Measures measures;
        bool is_read = read_measures(request, liberty, &measures, own_error) &&
                       check_measures(request->graph, measures.of_edge, own_error);
        bool has_drawn =
            is_read && ((is_phylogram && draw_as_phylogram(request, &measures, drawing)) ||
                        ((is_last || !is_phylogram) &&
                         draw_parts(request, measures.of_edge, drawing, own_error)));
        if (has_drawn)
            report_liberties(request, liberty, &measures);
        g_free(measures.of_edge);
        if (has_drawn || is_last)
            return has_drawn;
    }
}
