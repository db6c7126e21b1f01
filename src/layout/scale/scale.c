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

bool scale_draw(const Request *request, Drawing *drawing, GError **error)
{
    const Graph *graph = request->graph;
    g_autofree int64_t *all_measures = read_measures(graph, error);
    if (!all_measures || !check_measures(graph, all_measures, error))
        return false;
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
