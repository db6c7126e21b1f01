#include "read/settle.h"

#include "base/array.h"
#include "graph/arcs.h"
#include "graph/categories.h"

static bool has_labels(const Graph *graph)
{
    for (int v = 0; v < graph->vertex_count; v++)
        if (graph->label[v])
            return true;
    return false;
}

/* Among the values of an attribute, an id would pass for one. */
static void blank_missing_labels(const Source *source, Graph *graph)
{
    const char *attribute = source->options->label_attribute;
    if (!attribute || word_in_list(attribute, "id") || !graph->vertex_count)
        return;
    if (!has_labels(graph)) {
        report_warning(source->reporter, "%s: no vertex has the attribute '%s'; the ids are shown",
                       source->name, excerpt(attribute).text);
        return;
    }
    for (int v = 0; v < graph->vertex_count; v++)
        if (!graph->label[v])
            graph_set_label(graph, v, "");
}

static char *describe_losses(int merged, int dropped)
{
    GString *text = g_string_new("");
    if (merged)
        g_string_append_printf(text, "merged %d parallel edge%s", merged, plural(merged));
    if (dropped)
        g_string_append_printf(text, "%sdropped %d loop%s", merged ? " and " : "", dropped,
                               plural(dropped));
    return g_string_free(text, false);
}

/* The graph keeps all arcs, and exports have them. This speaks of those that a figure will lack. */
static void report_unshown_arcs(const Source *source, const Graph *graph)
{
    const ReadOptions *options = source->options;
    g_autoptr(GArray) shown =
        arcs_to_show(graph, options->shows_arrows || graph->shows_arrows,
                     options->shows_edge_labels || graph->shows_edge_labels, options->shows_all);
    const Arc *all = ITEMS(graph->arcs, Arc);
    int merged = graph->merged_edges, dropped = graph->dropped_loops;
    bool changes_meaning = false;
    for (int first = 0, next = 0; first < LENGTH(graph->arcs);
         first = arcs_end(graph->arcs, first)) {
        bool is_loop = all[first].edge < 0;
        const Arc *own = next < LENGTH(shown) ? &ITEMS(shown, Arc)[next] : NULL;
        if (!own || own->edge != all[first].edge ||
            (is_loop && own->ends.source != all[first].ends.source)) {
            changes_meaning |=
                is_loop || options->shows_all || arcs_differ_in_text(graph->arcs, first);
            continue;
        }
        int count = arcs_end(shown, next) - next;
        dropped -= is_loop ? count : 0;
        merged -= is_loop ? 0 : count - 1;
        next += count;
    }
    if (!merged && !dropped)
        return;
    g_autofree char *losses = describe_losses(merged, dropped);
    (changes_meaning ? report_warning : report_note)(source->reporter, "%s: %s in the figure",
                                                     source->name, losses);
}

static void settle_categories(const Source *source, Graph *graph)
{
    const char *attribute = source->options->category_attribute;
    if (!attribute)
        return;
    list_categories(graph);
    paint_by_category(graph);
    if (!graph->categories->len)
        report_warning(source->reporter,
                       "%s: no vertex or edge has the attribute '%s' to colour by", source->name,
                       excerpt(attribute).text);
    else if (graph->categories->len > MOST_CATEGORIES_IN_GREY)
        report_note(source->reporter, "%s: '%s' has %d values, which is more than grey tells apart",
                    source->name, excerpt(attribute).text, LENGTH(graph->categories));
}

void settle_graph(const Source *source, Graph *graph)
{
    blank_missing_labels(source, graph);
    report_unshown_arcs(source, graph);
    settle_categories(source, graph);
}
