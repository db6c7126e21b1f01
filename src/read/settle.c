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

/* Only the arcs that a figure will show are kept. */
static void settle_arcs(const Source *source, Graph *graph)
{
    const ReadOptions *options = source->options;
    bool shows_arrows = options->shows_arrows || graph->shows_arrows;
    bool shows_texts = options->shows_edge_labels || graph->shows_edge_labels;
    Arc *arcs = ITEMS(graph->arcs, Arc);
    int merged = graph->merged_edges, dropped = graph->dropped_loops, kept = 0;
    bool changes_meaning = false;
    for (int first = 0, end; first < LENGTH(graph->arcs); first = end) {
        end = arcs_end(graph, first);
        bool is_loop = arcs[first].edge < 0;
        if (!arcs_are_shown(graph, first, shows_arrows, shows_texts)) {
            changes_meaning |= is_loop || arcs_differ_in_text(graph, first);
            continue;
        }
        dropped -= is_loop ? end - first : 0;
        merged -= is_loop ? 0 : end - first - 1;
        for (int i = first; i < end; i++)
            arcs[kept++] = arcs[i];
    }
    g_array_set_size(graph->arcs, (guint)kept);
    if (!merged && !dropped)
        return;
    g_autofree char *losses = describe_losses(merged, dropped);
    if (changes_meaning)
        report_warning(source->reporter, "%s: %s", source->name, losses);
    else
        report_note(source->reporter, "%s: %s", source->name, losses);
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
    settle_arcs(source, graph);
    settle_categories(source, graph);
}
