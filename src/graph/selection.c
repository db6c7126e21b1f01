#include "graph/selection.h"

#include "base/array.h"
#include "graph/parts.h"

#include <string.h>

NameTable selection_words(void)
{
    static const char *const words[] = {"root", "cycles"};
    return NAME_TABLE(words);
}

/* In a text, a comma within brackets or maths is part of it. */
GPtrArray *split_items(const char *list)
{
    GPtrArray *items = g_ptr_array_new_with_free_func(g_free);
    for (const char *at = list; *at; at += *at == ',') {
        GString *item = g_string_new("");
        bool is_text = g_str_has_prefix(at + strspn(at, " "), "text="), in_maths = false;
        for (int depth = 0; *at && (*at != ',' || depth > 0 || in_maths); at++) {
            if (g_str_has_prefix(at, "\\,") && !in_maths)
                at++;
            depth += is_text * ((strchr("({[", *at) != NULL) - (strchr(")}]", *at) != NULL));
            in_maths ^= is_text && *at == '$';
            g_string_append_c(item, *at);
        }
        g_ptr_array_add(items, g_strstrip(g_string_free(item, FALSE)));
    }
    return items;
}

Selection selection_new(const Graph *graph)
{
    return (Selection){NEW_ARRAY(bool, graph->vertex_count), NEW_ARRAY(bool, graph->edge_count),
                       NEW_ARRAY(bool, graph->edge_count)};
}

void selection_clear(Selection *selection)
{
    g_clear_pointer(&selection->vertex, g_free);
    g_clear_pointer(&selection->edge, g_free);
    g_clear_pointer(&selection->is_reversed, g_free);
}

GArray *selected_vertices(const Graph *graph, const Selection *selection)
{
    GArray *vertices = ARRAY_OF(int);
    for (int v = 0; v < graph->vertex_count; v++)
        if (selection->vertex[v])
            g_array_append_val(vertices, v);
    return vertices;
}

static void select_edge(const Graph *graph, int edge, Selection *selection)
{
    selection->edge[edge] = true;
    selection->vertex[graph->edges[edge].source] = true;
    selection->vertex[graph->edges[edge].target] = true;
}

static void select_cycles(const Graph *graph, Selection *selection)
{
    g_auto(Parts) blocks = graph_blocks(graph);
    for (int b = 0; b < blocks.count; b++)
        for (int i = 0; part_size(&blocks, b) > 1 && i < part_size(&blocks, b); i++)
            select_edge(graph, part_members(&blocks, b)[i], selection);
}

static int find_vertex(const Graph *graph, const char *name, GError **error)
{
    return graph_find_vertex(graph, name + (g_str_has_prefix(name, "id:") ? strlen("id:") : 0),
                             error);
}

static bool select_link(const Naming *naming, Edge ends, bool is_path, Selection *selection,
                        GError **error)
{
    const Graph *graph = naming->graph;
    int edge = is_path ? -1 : graph_edge_between(graph, ends.source, ends.target);
    g_autoptr(GArray) route =
        is_path ? find_route(graph, ends.source, ends.target, naming->rules) : NULL;
    if (edge >= 0) {
        select_edge(graph, edge, selection);
        selection->is_reversed[edge] = graph->edges[edge].source != ends.source;
    }
    for (int i = 0; route && i < LENGTH(route); i++)
        select_edge(graph, ITEMS(route, int)[i], selection);
    const char *hint = !is_path ? "; with .. between them, a shortest path is taken"
                       : naming->rules.follows_arrows ? " that follows the arrows"
                                                      : "";
    return edge >= 0 || route ||
           fail(error, ERROR_DRAWING, "cannot %s the %s from %s to %s, since there is none%s",
                naming->verb, is_path ? "path" : "edge", graph_vertex_name(graph, ends.source).text,
                graph_vertex_name(graph, ends.target).text, hint);
}

/* The next -- or -> or .., or the end of the text. */
static const char *find_link(const char *at)
{
    while (*at && !g_str_has_prefix(at, "--") && !g_str_has_prefix(at, "->") &&
           !g_str_has_prefix(at, ".."))
        at++;
    return at;
}

static bool select_walk(const Naming *naming, const char *walk, Selection *selection,
                        GError **error)
{
    int previous = -1;
    for (const char *at = walk;;) {
        const char *link = find_link(at);
        g_autofree char *name = g_strstrip(g_strndup(at, (gsize)(link - at)));
        int vertex = find_vertex(naming->graph, name, error);
        if (vertex < 0 || (previous >= 0 && !select_link(naming, (Edge){previous, vertex},
                                                         at[-1] == '.', selection, error)))
            return false;
        selection->vertex[vertex] = true;
        if (!*link)
            return true;
        previous = vertex;
        at = link + 2;
    }
}

bool select_item(const Naming *naming, const char *item, Selection *selection, GError **error)
{
    if (strcmp(item, "cycles") == 0) {
        select_cycles(naming->graph, selection);
        return true;
    }
    if (strcmp(item, "root") == 0) {
        for (int i = 0; i < LENGTH(naming->roots); i++)
            selection->vertex[ITEMS(naming->roots, int)[i]] = true;
        if (!naming->roots->len)
            report_warning(naming->reporter, "this drawing has no root to %s", naming->verb);
        return true;
    }
    /* A vertex may have a link in its name. */
    int vertex = find_vertex(naming->graph, item, NULL);
    if (vertex >= 0)
        selection->vertex[vertex] = true;
    return vertex >= 0 || select_walk(naming, item, selection, error);
}
