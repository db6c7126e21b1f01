/* What a Ranking says: shared levels, the first and the last, spans, sides and orders. */
#include "base/array.h"
#include "layout/wishes/each.h"

/* With the levels running downwards, and the first of each on the left. */
static Point hanging(const Drawing *drawing, int vertex)
{
    return symmetry_apply(symmetry_inverse(symmetry_from_down(drawing->direction)),
                          drawing->at[vertex]);
}

static char *find_breach_of_rank(const Request *request, const Drawing *drawing, Rank rank)
{
    const Graph *graph = request->graph;
    const int *members = ITEMS(rank.vertices, int), *tier = request->ranking->tier;
    for (int i = 1; i < LENGTH(rank.vertices); i++)
        if (hanging(drawing, members[i]).y != hanging(drawing, members[0]).y)
            return g_strdup_printf("%s and %s are not on one level",
                                   graph_vertex_name(graph, members[0]).text,
                                   graph_vertex_name(graph, members[i]).text);
    bool is_first = rank.kind < RANK_MAX,
         is_alone = rank.kind == RANK_SOURCE || rank.kind == RANK_SINK;
    for (int v = 0; rank.kind != RANK_SAME && rank.vertices->len && v < graph->vertex_count; v++) {
        int64_t lead =
            (hanging(drawing, members[0]).y - hanging(drawing, v).y) * (is_first ? 1 : -1);
        if (lead < 0 || (lead == 0 && is_alone && tier[v] != tier[members[0]]))
            return g_strdup_printf("%s is not %son the %s level",
                                   graph_vertex_name(graph, members[0]).text,
                                   is_alone ? "alone " : "", is_first ? "first" : "last");
    }
    return NULL;
}

static Point step_from(const Drawing *drawing, int edge, int vertex)
{
    return point_sub(hanging(drawing, graph_other_end(drawing->graph, edge, vertex)),
                     hanging(drawing, vertex));
}

static char *find_breach_of_edges(const Request *request, const Drawing *drawing)
{
    /* Gaps between levels may be this much lower than the usual one. */
    static const double lowest_gap = 0.7;
    const Graph *graph = request->graph;
    const Ranking *ranking = request->ranking;
    double gap = INFINITY;
    for (int e = 0; e < graph->edge_count; e++) {
        double height = fabs((double)step_from(drawing, e, graph->edges[e].source).y);
        gap = height > 0 && ranking->span[e] <= 1 ? fmin(gap, height) : gap;
    }
    for (int e = 0; e < graph->edge_count; e++) {
        Point step = step_from(drawing, e, graph->edges[e].source);
        bool is_short = ranking->span[e] > 1 && !ranking->is_loose[e] && isfinite(gap) &&
                        fabs((double)step.y) < lowest_gap * ranking->span[e] * gap;
        if (!is_short && (!ranking->side[e] || ranking->side[e] * step.x > 0))
            continue;
        g_autofree char *name = graph_edge_name(graph, e);
        return g_strdup_printf(
            is_short ? "%s is shorter than its minlen" : "%s is not on the side of its port", name);
    }
    return NULL;
}

char *find_ranks_breach(const Request *request, const Drawing *drawing)
{
    const Ranking *ranking = request->ranking;
    char *breach = find_breach_of_edges(request, drawing);
    for (int r = 0; !breach && r < LENGTH(ranking->ranks); r++)
        breach = find_breach_of_rank(request, drawing, ITEMS(ranking->ranks, Rank)[r]);
    for (int i = 0; !breach && i < LENGTH(ranking->orders); i++) {
        EdgeOrder order = ITEMS(ranking->orders, EdgeOrder)[i];
        Point first = step_from(drawing, order.first, order.vertex),
              second = step_from(drawing, order.second, order.vertex);
        /* An edge that points back, or along the level, has no place in that order. */
        if ((Wide)first.y * second.y > 0 && (cross(first, second) > 0) != (first.y < 0))
            breach = g_strdup_printf("the edges at %s are not in their stated order",
                                     graph_vertex_name(request->graph, order.vertex).text);
    }
    return breach;
}
