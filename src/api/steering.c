#include "api/steering.h"

#include "base/array.h"
#include "figure/markup.h"
#include "graph/copy.h"
#include "layout/sketch/given.h"
#include "layout/wishes.h"

static bool is_forest(const Graph *graph)
{
    g_autoptr(Cactus) cactus = cactus_new(graph, NULL, 0);
    return cactus && cactus->cycle_count == 0;
}

/* The others are constructions, or follow numbers of the input. */
static bool searches_freely(const LayoutOptions *options)
{
    return options->layout == LAYOUT_AUTO || options->layout == LAYOUT_BALANCED ||
           options->layout == LAYOUT_PLANAR;
}

static bool take_wishes(Graph *graph, const intfary_options_t *options, bool has_top,
                        GError **error)
{
    const LayoutOptions *layout = &options->layout;
    g_auto(Selection) outer = selection_new(graph);
    Naming naming = {graph, graph->roots, {false, false}, &options->reporter, "put outside"};
    g_autoptr(GPtrArray) items = split_items(layout->outer ? layout->outer : "");
    for (guint i = 0; i < items->len; i++)
        if (!select_item(&naming, items->pdata[i], &outer, error))
            return false;
    int top = has_top ? graph_find_vertex(graph, layout->root, error) : -1;
    if (has_top && top < 0)
        return false;
    if (has_top)
        outer.vertex[top] = true;
    g_clear_pointer(&graph->wishes.outer, g_array_unref);
    graph->wishes.outer = selected_vertices(graph, &outer);
    graph->wishes.top = top;
    graph->wishes.is_binding = true;
    return true;
}

Graph *steered_graph(const Graph *graph, const intfary_options_t *options, bool ties,
                     GError **error)
{
    const LayoutOptions *layout = &options->layout;
    bool is_free = searches_freely(layout);
    /* `auto` hangs a tree from its root anyway, in any direction. */
    bool has_top =
        layout->root && is_free &&
        !(layout->layout == LAYOUT_AUTO && !graph->wishes.keeps_embedding && is_forest(graph));
    ties = ties && is_free && graph->regions->len && !has_coordinates(graph) &&
           !layout->is_to_scale && !graph->wishes.keeps_embedding &&
           !((graph->roots->len || layout->root) && is_forest(graph));
    /* A fault in these is for the writer to report, since an export does not look at them. */
    g_autoptr(GArray) shades = is_free ? list_shades(graph, &options->figure, NULL) : NULL;
    if (!has_top && !layout->outer && !ties && !(shades && shades->len))
        return graph_ref(graph);
    g_autoptr(Graph) steered = graph_copy(graph);
    graph_finish(steered);
    if ((has_top || layout->outer) && !take_wishes(steered, options, has_top, error))
        return NULL;
    if (ties)
        tie_clusters(steered);
    for (int i = 0; shades && i < LENGTH(shades); i++) {
        const Markup *shade = &ITEMS(shades, Markup)[i];
        graph_add_region(steered, (Region){selected_vertices(graph, &shade->selection), shade->text,
                                           COLOUR_WHITE, COLOUR_NONE, .is_face = true});
    }
    return g_steal_pointer(&steered);
}
