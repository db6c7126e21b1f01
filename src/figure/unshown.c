#include "figure/unshown.h"

#include "base/array.h"

#include <string.h>

/* Ids that only number the vertices are none. */
static bool has_names(const Graph *graph)
{
    for (int v = 0; v < graph->vertex_count; v++) {
        const char *text = graph_label_or_id(graph, v);
        bool is_own = strcmp(text, graph->id[v]) != 0;
        if (text[strspn(text, is_own ? " \t\n" : G_CSET_DIGITS)])
            return true;
    }
    return false;
}

static bool has_edge_texts(const Graph *graph)
{
    for (int e = 0; e < graph->edge_count; e++)
        for (TextKind kind = TEXT_EDGE_LABEL; kind <= TEXT_TARGET_LABEL; kind++)
            if (graph_text(graph, kind, e))
                return true;
    return false;
}

static bool has_shapes(const Graph *graph)
{
    for (int v = 0; v < LENGTH(graph->vertex_looks); v++)
        if (look_states_shape(graph_vertex_look(graph, v)))
            return true;
    return false;
}

static int count_arcs(const GArray *arcs, bool are_loops)
{
    int count = 0;
    for (int i = 0; i < LENGTH(arcs); i++)
        count += (ITEMS(arcs, Arc)[i].edge < 0) == are_loops;
    return count;
}

char *describe_unshown(const Graph *graph, const FigureOptions *options, bool shows_title)
{
    if (options->shows_all || graph->tethers)
        return NULL;
    g_autoptr(GArray) shown = figure_arcs(graph, options),
                      all = arcs_to_show(graph, true, true, true);
    const struct {
        const char *name;
        bool is_unshown;
    } kinds[] = {
        {"names",
         !options->declines_labels && !figure_shows_labels(graph, options) && has_names(graph)},
        {"edge labels", !options->declines_edge_labels &&
                            !figure_shows_edge_labels(graph, options) && has_edge_texts(graph)},
        {"arrows", !options->declines_arrows && !figure_shows_arrows(graph, options) &&
                       graph_states_arrows(graph)},
        {"loops", count_arcs(shown, true) < count_arcs(all, true)},
        {"parallel edges", count_arcs(shown, false) < count_arcs(all, false)},
        {"shapes", options->style.uses_input_shapes && !graph->shows_labels && has_shapes(graph)},
        {"title", !shows_title && graph->title},
    };
    g_autoptr(GString) list = g_string_new("");
    const char *last = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (kinds[i].is_unshown && last)
            g_string_append_printf(list, "%s%s", list->len ? ", " : "", last);
        last = kinds[i].is_unshown ? kinds[i].name : last;
    }
    return last ? g_strconcat(list->str, list->len ? " and " : "", last, NULL) : NULL;
}
