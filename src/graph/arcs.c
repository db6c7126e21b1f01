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

int arcs_end(const Graph *graph, int first)
{
    const Arc *arcs = ITEMS(graph->arcs, Arc);
    int end = first;
    while (end < LENGTH(graph->arcs) && compare_places(&arcs[first], &arcs[end]) == 0)
        end++;
    return end;
}

/* All that tells it from the others with its ends. */
static char *describe(const Arc *arc)
{
    Arrow arrow = arc->ends.source > arc->ends.target ? arrow_reversed(arc->arrow) : arc->arrow;
    return g_strdup_printf("%d %d %d %s\n%s\n%s", arrow, arc->look.stroke, arc->look.dash,
                           arc->label ? arc->label : "", arc->weight ? arc->weight : "",
                           arc->category ? arc->category : "");
}

void keep_distinct_arcs(Graph *graph)
{
    g_array_sort(graph->arcs, compare_places);
    Arc *arcs = ITEMS(graph->arcs, Arc);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    int kept = 0;
    for (int first = 0, end; first < LENGTH(graph->arcs); first = end) {
        end = arcs_end(graph, first);
        int start = kept;
        for (int i = first; i < end; i++)
            if (g_hash_table_add(seen, describe(&arcs[i])))
                arcs[kept++] = arcs[i];
        if (kept == start + 1 && arcs[start].edge >= 0)
            kept = start;
        g_hash_table_remove_all(seen);
    }
    g_array_set_size(graph->arcs, (guint)kept);
}

bool arcs_differ_in_text(const Graph *graph, int first)
{
    const Arc *arcs = ITEMS(graph->arcs, Arc);
    for (int i = first + 1, end = arcs_end(graph, first); i < end; i++)
        if (g_strcmp0(arc_text(&arcs[i]), arc_text(&arcs[first])) != 0)
            return true;
    return false;
}

bool arcs_are_shown(const Graph *graph, int first, bool shows_arrows, bool shows_texts)
{
    int end = arcs_end(graph, first);
    bool has_arrow = false, has_text = false;
    for (int i = first; i < end; i++) {
        has_arrow |= ITEMS(graph->arcs, Arc)[i].arrow != ARROW_NONE;
        has_text |= arc_text(&ITEMS(graph->arcs, Arc)[i]) != NULL;
    }
    return end - first <= MOST_ARCS_SHOWN &&
           ((shows_arrows && has_arrow) || (shows_texts && has_text));
}
