#include "strategy/asking_levels.h"

#include "base/array.h"
#include "figure/markup.h"

static bool add_named_level(const Request *request, const char *list, GArray *ranks, GError **error)
{
    const Graph *graph = request->graph;
    g_auto(Selection) level = selection_new(graph);
    Naming naming = {graph, graph->roots, {false, false}, request->reporter, "put on a level"};
    g_autoptr(GPtrArray) items = split_items(list);
    for (guint i = 0; i < items->len; i++)
        if (!select_item(&naming, items->pdata[i], &level, error))
            return false;
    g_array_append_vals(ranks, &(Rank){RANK_SAME, selected_vertices(graph, &level)}, 1);
    return true;
}

static bool has_directed_edge(const Graph *graph)
{
    for (int e = 0; e < graph->edge_count; e++)
        if (graph_has_one_way(graph, e))
            return true;
    return false;
}

/* In any other graph than a tree, those from which no edge leads on. */
static GArray *list_leaves(const Request *request, bool follows_tree)
{
    const Graph *graph = request->graph;
    GArray *leaves = ARRAY_OF(int);
    bool is_directed = has_directed_edge(graph);
    for (int v = 0; v < graph->vertex_count; v++) {
        bool leads_on = follows_tree
                            ? request->cactus->child_count[v] > 0
                            : !is_directed && (graph_degree(graph, v) > 1 || v == request->root);
        for (int i = graph->first[v]; !follows_tree && i < graph->first[v + 1]; i++)
            leads_on |= graph->edges[graph->incident[i]].source == v &&
                        graph_has_one_way(graph, graph->incident[i]);
        if (!leads_on)
            g_array_append_val(leaves, v);
    }
    return leaves;
}

static bool points_to_its_roots(const Request *request)
{
    const Graph *graph = request->graph;
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (cactus_parent(request->cactus, edge->source) != edge->target)
            return false;
    return graph->edge_count > 0;
}

/* Of int: the root, else the first rank, else a centre; and so on for all components. */
static GArray *list_starts(const Request *request)
{
    GArray *starts = g_array_copy(request->graph->roots);
    if (request->root >= 0)
        g_array_prepend_val(starts, request->root);
    for (int r = 0; r < LENGTH(request->ranking->ranks); r++) {
        Rank rank = ITEMS(request->ranking->ranks, Rank)[r];
        if (rank.kind < RANK_MAX)
            g_array_append_vals(starts, rank.vertices->data, MIN(1, rank.vertices->len));
    }
    append_centres(request->graph, starts);
    return starts;
}

/* Per vertex: the next in a ring of those that share its level. The last level is no short cut. */
static int *link_tiers(const Ranking *ranking, int vertex_count)
{
    g_autofree bool *is_kept = NEW_ARRAY(bool, LENGTH(ranking->ranks));
    for (int r = 0; r < LENGTH(ranking->ranks); r++)
        is_kept[r] = ITEMS(ranking->ranks, Rank)[r].kind < RANK_MAX;
    g_autofree int *tier = tiers_of_ranks(ranking->ranks, is_kept, vertex_count);
    int *next = NEW_ARRAY(int, vertex_count);
    for (int v = 0; v < vertex_count; v++) {
        next[v] = v;
        SWAP(int, next[v], next[tier[v]]);
    }
    return next;
}

static void reach_tier(const int *next_in_tier, int vertex, int own_depth, int *depth,
                       GArray *queue)
{
    for (int v = vertex; depth[v] < 0; v = next_in_tier[v]) {
        depth[v] = own_depth;
        g_array_append_val(queue, v);
    }
}

/* Per vertex: its distance from the start of its component. */
static int *measure_depths(const Request *request)
{
    const Graph *graph = request->graph;
    int *depth = ints_filled(graph->vertex_count, -1);
    g_autoptr(GArray) starts = list_starts(request), queue = ARRAY_OF(int);
    g_autofree int *next_in_tier = link_tiers(request->ranking, graph->vertex_count);
    for (int s = 0, done = 0; s < LENGTH(starts); s++) {
        for (reach_tier(next_in_tier, ITEMS(starts, int)[s], 0, depth, queue); done < LENGTH(queue);
             done++) {
            int v = ITEMS(queue, int)[done];
            for (int k = 0; k < graph_degree(graph, v); k++)
                reach_tier(next_in_tier, graph_neighbour(graph, v, k), depth[v] + 1, depth, queue);
        }
    }
    return depth;
}

/* From the end that is to come first; with one end twice if neither is. `depth` is NULL unless the
 * graph has no directions of its own. */
static Edge flow_of(const Request *request, int edge, const int *depth)
{
    const Ranking *ranking = request->ranking;
    Edge ends = request->graph->edges[edge], reversed = {ends.target, ends.source},
         none = {ends.source, ends.source};
    if (ranking->tier[ends.source] == ranking->tier[ends.target] || ranking->is_loose[edge])
        return none;
    int drop = depth ? depth[ends.target] - depth[ends.source] : 0;
    if (depth)
        return drop > 0 ? ends : drop < 0 ? reversed : none;
    if (is_rooted_forest(request))
        return cactus_parent(request->cactus, ends.source) == ends.target ? reversed : ends;
    return graph_has_one_way(request->graph, edge) ? ends : none;
}

static void list_flows(Request *request, bool may_count_depths)
{
    const Graph *graph = request->graph;
    bool counts_depths =
        may_count_depths && !has_directed_edge(graph) && !is_rooted_forest(request);
    g_autofree int *depth = counts_depths ? measure_depths(request) : NULL;
    request->flows = array_with_capacity(graph->edge_count, sizeof(Edge));
    for (int e = 0; e < graph->edge_count; e++) {
        Edge flow = flow_of(request, e, depth);
        g_array_append_val(request->flows, flow);
    }
}

static void ask_for_direction(Request *request, int direction)
{
    const Graph *graph = request->graph;
    request->direction = direction != DIRECTION_UNSET ? (Direction)direction : graph->direction;
    request->stated |= graph->has_direction ? WISH_DIRECTION : 0;
    if (direction != DIRECTION_UNSET)
        wish_by_option(request, WISH_DIRECTION);
    /* The file and `levels` say where edges point, and a tree grows the other way if that is to its
     * root. */
    bool is_of_edges = (request->layout == LAYOUT_LEVELS && request->root < 0) ||
                       (graph->has_direction && direction == DIRECTION_UNSET);
    if (is_of_edges && is_rooted_forest(request) && points_to_its_roots(request))
        request->direction =
            direction_turned(request->direction, SYMMETRY_FLIP_X | SYMMETRY_FLIP_Y);
}

/* Whether all edges have one way and close no cycle, and none leads to the root. */
static bool is_acyclic_from_root(const Graph *graph, int root)
{
    g_autofree int *waiting = NEW_ARRAY(int, graph->vertex_count),
                   *queue = NEW_ARRAY(int, graph->vertex_count);
    int count = 0;
    for (int e = 0; e < graph->edge_count; e++) {
        if (!graph_has_one_way(graph, e) || graph->edges[e].target == root)
            return false;
        waiting[graph->edges[e].target]++;
    }
    for (int v = 0; v < graph->vertex_count; v++)
        if (!waiting[v])
            queue[count++] = v;
    for (int i = 0; i < count; i++) {
        for (int k = graph->first[queue[i]]; k < graph->first[queue[i] + 1]; k++) {
            Edge ends = graph->edges[graph->incident[k]];
            if (ends.source == queue[i] && --waiting[ends.target] == 0)
                queue[count++] = ends.target;
        }
    }
    return count == graph->vertex_count && graph->edge_count > 0;
}

static bool wants_levels(const Request *request, bool shows_arrows)
{
    if (request->layout != LAYOUT_AUTO || request_has(request, WISH_SCALE | WISH_EMBEDDING))
        return request->layout == LAYOUT_LEVELS;
    const Graph *graph = request->graph;
    if (is_rooted_forest(request) || request_has(request, WISH_RANKS) ||
        request->by_option & WISH_DIRECTION)
        return true;
    if (request_has(request, WISH_DIRECTION))
        return has_directed_edge(graph);
    return shows_arrows && graph_is_directed(graph) && !request_has(request, WISH_OUTER) &&
           is_acyclic_from_root(graph, request->root);
}

/* A leaf takes all that shares its level along to the last one, where no edge can lead on.
 * `of_leaves` is the number of their rank. */
static void report_limits_of_alignment(const Request *request, int of_leaves)
{
    const Graph *graph = request->graph;
    const Ranking *ranking = request->ranking;
    if (graph->edge_episodes)
        report_note(request->reporter,
                    "%s: --align-leaves aligns the leaves of all steps together; "
                    "--series=moving aligns those of each",
                    graph->origin);
    g_autofree bool *is_kept = NEW_ARRAY(bool, LENGTH(ranking->ranks));
    for (int r = 0; r < LENGTH(ranking->ranks); r++)
        is_kept[r] = r != of_leaves;
    g_autofree int *otherwise = tiers_of_ranks(ranking->ranks, is_kept, graph->vertex_count);
    for (int e = 0; e < graph->edge_count; e++) {
        Edge ends = graph->edges[e];
        bool is_flattened = ranking->tier[ends.source] == ranking->tier[ends.target] &&
                            otherwise[ends.source] != otherwise[ends.target];
        if (!is_flattened || !(graph_has_one_way(graph, e) || is_rooted_forest(request)))
            continue;
        g_autofree char *name = graph_edge_name(graph, e);
        report_warning(request->reporter,
                       "%s: with --align-leaves, %s runs along the last level, "
                       "since an end of it is to share the level of a leaf",
                       graph->origin, name);
        return;
    }
}

static bool ask_for_ranks(Request *request, const LayoutOptions *options, GError **error)
{
    const Graph *graph = request->graph;
    const StatedRanks *stated = &graph->stated_ranks;
    g_autoptr(GArray) ranks = rank_list_new();
    g_auto(GStrv) lists = g_strsplit(options->levels ? options->levels : "", MARKUP_SEPARATOR, -1);
    for (char **list = lists; *list; list++)
        if (!add_named_level(request, *list, ranks, error))
            return false;
    int of_leaves = LENGTH(ranks);
    if (options->aligns_leaves)
        g_array_append_vals(ranks,
                            &(Rank){RANK_MAX, list_leaves(request, is_rooted_forest(request))}, 1);
    if (ranks->len)
        wish_by_option(request, WISH_RANKS);
    if (ranks->len || stated->ranks->len || stated->leads->len || stated->ordered[0]->len ||
        stated->ordered[1]->len)
        request->ranking = ranking_new(graph, ranks);
    if (options->aligns_leaves)
        report_limits_of_alignment(request, of_leaves);
    request->stated |= request->ranking && request->ranking->says_more ? WISH_RANKS : 0;
    return true;
}

bool ask_for_levels(Request *request, const LayoutOptions *options, bool shows_arrows,
                    GError **error)
{
    if (!ask_for_ranks(request, options, error))
        return false;
    ask_for_direction(request, options->direction);
    bool has_levels = wants_levels(request, shows_arrows);
    request->stated |= has_levels ? WISH_LEVELS : 0;
    if (has_levels &&
        (request->layout == LAYOUT_LEVELS || request->settings.spacing != DEFAULT_SPACING ||
         request->by_option & (WISH_DIRECTION | WISH_RANKS) ||
         (is_rooted_forest(request) && request->by_option & WISH_ROOT)))
        request->by_option |= WISH_LEVELS;
    /* A plain tree may still be turned on its side, to fit the page. */
    bool is_plain_tree = is_rooted_forest(request) && !request_has(request, WISH_RANKS) &&
                         request->layout == LAYOUT_AUTO;
    if (has_levels && !request_has(request, WISH_DIRECTION)) {
        request->implies_direction = !is_plain_tree;
        request->stated |= !is_plain_tree ? WISH_DIRECTION : request->root >= 0 ? WISH_UPRIGHT : 0;
    }
    if (!request_has(request, WISH_DIRECTION))
        return true;
    g_autoptr(GArray) no_ranks = rank_list_new();
    if (!request->ranking)
        request->ranking = ranking_new(request->graph, no_ranks);
    list_flows(request, has_levels);
    return true;
}
