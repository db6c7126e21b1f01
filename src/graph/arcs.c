#include "graph/arcs.h"

#include "base/array.h"

Arc arc_of_edge(const Graph *graph, int edge)
{
    return (Arc){graph->edges[edge],
                 edge,
                 graph->arrow[edge],
                 graph_edge_look(graph, edge),
                 graph_text(graph, TEXT_EDGE_LABEL, edge),
                 graph_text(graph, TEXT_EDGE_WEIGHT, edge),
                 graph_text(graph, TEXT_EDGE_CATEGORY, edge)};
}

void note_arc(Graph *graph, int edge, int merged_into)
{
    Arc arc = arc_of_edge(graph, edge);
    arc.edge = merged_into;
    if (!arc.look.is_hidden)
        g_array_append_val(graph->arcs, arc);
}

static int compare_places(const void *a, const void *b)
{
    const Arc *first = a, *second = b;
    if (first->edge >= 0 || second->edge >= 0)
        return first->edge - second->edge;
    return first->ends.source - second->ends.source;
}

int arcs_end(const GArray *list, int first)
{
    const Arc *arcs = ITEMS(list, Arc);
    int end = first;
    while (end < LENGTH(list) && compare_places(&arcs[first], &arcs[end]) == 0)
        end++;
    return end;
}

/* All that tells it from the others with its ends. */
static char *describe(const Arc *arc)
{
    Arrow arrow = arc->ends.source > arc->ends.target ? arrow_reversed(arc->arrow) : arc->arrow;
    Look look = arc->ends.source > arc->ends.target ? look_reversed(arc->look) : arc->look;
    return g_strdup_printf("%d %d %d %d %d %s\n%s\n%s", arrow, look.stroke, look.dash,
                           look.target_head, look.source_head, arc->label ? arc->label : "",
                           arc->weight ? arc->weight : "", arc->category ? arc->category : "");
}

static bool mirror_each_other(const Arc *first, const Arc *second)
{
    g_autofree char *one = describe(first), *other = describe(second);
    return first->edge == second->edge && first->ends.source == second->ends.target &&
           strcmp(one, other) == 0;
}

/* Of an undirected graph with more than one edge. */
static bool states_each_edge_twice(const Graph *graph, int first_parallel)
{
    const Arc *arcs = ITEMS(graph->arcs, Arc);
    if (graph->edge_count < 2 || LENGTH(graph->arcs) - first_parallel != 2 * graph->edge_count)
        return false;
    for (int i = first_parallel; i < LENGTH(graph->arcs); i += 2)
        if (arcs[i].arrow != ARROW_NONE || !mirror_each_other(&arcs[i], &arcs[i + 1]))
            return false;
    return true;
}

void sort_arcs(Graph *graph)
{
    g_array_sort(graph->arcs, compare_places);
    Arc *arcs = ITEMS(graph->arcs, Arc);
    int kept = 0, loops = 0;
    for (int first = 0, end; first < LENGTH(graph->arcs); first = end) {
        end = arcs_end(graph->arcs, first);
        for (int i = first; i < end && (arcs[i].edge < 0 || end > first + 1); i++) {
            loops += arcs[i].edge < 0;
            arcs[kept++] = arcs[i];
        }
    }
    g_array_set_size(graph->arcs, (guint)kept);
    if (states_each_edge_twice(graph, loops)) {
        g_array_set_size(graph->arcs, (guint)loops);
        graph->merged_edges = 0;
    }
}

GArray *arcs_to_show(const Graph *graph, bool shows_arrows, bool shows_texts, bool shows_all)
{
    const Arc *arcs = ITEMS(graph->arcs, Arc);
    GArray *shown = ARRAY_OF(Arc);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int first = 0, end;
         first < LENGTH(graph->arcs) && (shows_arrows || shows_texts || shows_all); first = end) {
        end = arcs_end(graph->arcs, first);
        int start = LENGTH(shown);
        bool shows_repeats = shows_all && end - first <= MOST_ARCS_SHOWN, is_wanted = shows_all;
        for (const Arc *arc = arcs + first; arc < arcs + end; arc++) {
            is_wanted |=
                (shows_arrows && arc->arrow != ARROW_NONE) || (shows_texts && arc_text(arc));
            if (g_hash_table_add(seen, describe(arc)) || shows_repeats)
                g_array_append_vals(shown, arc, 1);
        }
        int count = LENGTH(shown) - start;
        if (!is_wanted || count > MOST_ARCS_SHOWN || (count == 1 && arcs[first].edge >= 0))
            g_array_set_size(shown, (guint)start);
        g_hash_table_remove_all(seen);
    }
    return shown;
}

bool arcs_differ_in_text(const GArray *list, int first)
{
    const Arc *arcs = ITEMS(list, Arc);
    for (int i = first + 1, end = arcs_end(list, first); i < end; i++)
        if (g_strcmp0(arc_text(&arcs[i]), arc_text(&arcs[first])) != 0)
            return true;
    return false;
}
