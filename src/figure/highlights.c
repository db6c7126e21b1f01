#include "figure/highlights.h"

#include "base/array.h"
#include "graph/parts.h"

#include <string.h>

static void highlight_edge(const Graph *graph, int edge, Highlights *highlights)
{
    highlights->edge[edge] = true;
    highlights->vertex[graph->edges[edge].source] = true;
    highlights->vertex[graph->edges[edge].target] = true;
}

static void highlight_cycles(const Graph *graph, Highlights *highlights)
{
    g_auto(Parts) blocks = graph_blocks(graph);
    for (int b = 0; b < blocks.count; b++)
        for (int i = 0; part_size(&blocks, b) > 1 && i < part_size(&blocks, b); i++)
            highlight_edge(graph, part_members(&blocks, b)[i], highlights);
}

static int find_vertex(const Graph *graph, const char *name, GError **error)
{
    return graph_find_vertex(graph, name + (g_str_has_prefix(name, "id:") ? strlen("id:") : 0),
                             error);
}

/* A shortest path, found breadth first. */
static bool highlight_path(const Graph *graph, int from, int to, bool is_one_edge,
                           Highlights *highlights, GError **error)
{
    g_autofree int *reached_by = ints_filled(graph->vertex_count, -1),
                   *queue = NEW_ARRAY(int, graph->vertex_count);
    queue[0] = from;
    for (int next = 0, end = 1; next < (is_one_edge ? 1 : end); next++) {
        for (int i = graph->first[queue[next]]; i < graph->first[queue[next] + 1]; i++) {
            int other = graph_other_end(graph, graph->incident[i], queue[next]);
            if (other != from && reached_by[other] < 0) {
                reached_by[other] = graph->incident[i];
                queue[end++] = other;
            }
        }
    }
    if (reached_by[to] < 0)
        return fail(error, ERROR_DRAWING,
                    "cannot highlight the %s from %s to %s, since there is none%s",
                    is_one_edge ? "edge" : "path", graph_vertex_name(graph, from).text,
                    graph_vertex_name(graph, to).text,
                    is_one_edge ? "; with .. between them, a shortest path is taken" : "");
    for (int v = to; v != from; v = graph_other_end(graph, reached_by[v], v))
        highlight_edge(graph, reached_by[v], highlights);
    return true;
}

/* The next -- or -> or .., or the end of the text. */
static const char *find_link(const char *at)
{
    while (*at && !g_str_has_prefix(at, "--") && !g_str_has_prefix(at, "->") &&
           !g_str_has_prefix(at, ".."))
        at++;
    return at;
}

static bool highlight_walk(const Graph *graph, const char *walk, Highlights *highlights,
                           GError **error)
{
    int previous = -1;
    for (const char *at = walk;;) {
        const char *link = find_link(at);
        g_autofree char *name = g_strstrip(g_strndup(at, (gsize)(link - at)));
        int vertex = find_vertex(graph, name, error);
        if (vertex < 0 || (previous >= 0 && !highlight_path(graph, previous, vertex, at[-1] != '.',
                                                            highlights, error)))
            return false;
        highlights->vertex[vertex] = true;
        if (!*link)
            return true;
        previous = vertex;
        at = link + 2;
    }
}

static bool highlight_item(const FigureRequest *request, const char *item, Highlights *highlights,
                           GError **error)
{
    const Drawing *drawing = request->drawing;
    if (strcmp(item, "cycles") == 0) {
        highlight_cycles(drawing->graph, highlights);
        return true;
    }
    if (strcmp(item, "root") == 0) {
        for (int i = 0; i < LENGTH(drawing->roots); i++)
            highlights->vertex[ITEMS(drawing->roots, int)[i]] = true;
        if (!drawing->roots->len)
            report_warning(request->reporter, "this drawing has no root to highlight");
        return true;
    }
    /* A vertex may have a link in its name. */
    int vertex = find_vertex(drawing->graph, item, NULL);
    if (vertex >= 0)
        highlights->vertex[vertex] = true;
    return vertex >= 0 || highlight_walk(drawing->graph, item, highlights, error);
}

bool highlights_find(const FigureRequest *request, Highlights *highlights, GError **error)
{
    const char *at = request->options->highlight;
    if (!at)
        return true;
    highlights->vertex = NEW_ARRAY(bool, request->drawing->point_count);
    highlights->edge = NEW_ARRAY(bool, request->drawing->graph->edge_count);
    while (*at) {
        g_autoptr(GString) item = g_string_new("");
        for (; *at && *at != ','; at++) {
            at += g_str_has_prefix(at, "\\,");
            g_string_append_c(item, *at);
        }
        if (!highlight_item(request, g_strstrip(item->str), highlights, error))
            return false;
        at += *at == ',';
    }
    return true;
}

void highlights_clear(Highlights *highlights)
{
    g_clear_pointer(&highlights->vertex, g_free);
    g_clear_pointer(&highlights->edge, g_free);
}

NameTable highlight_words(void)
{
    static const char *const words[] = {"root", "cycles"};
    return NAME_TABLE(words);
}
