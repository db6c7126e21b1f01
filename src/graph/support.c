#include "graph/support.h"

#include "graph/copy.h"

#include <string.h>

bool is_support_value(const char *name)
{
    return name && *name && !name[strspn(name, G_CSET_DIGITS "./")];
}

/* -1 at the file's root. */
static int parent_in_file(const Graph *graph, int vertex)
{
    for (int i = graph->first[vertex]; i < graph->first[vertex + 1]; i++)
        if (graph->edges[graph->incident[i]].target == vertex)
            return graph->edges[graph->incident[i]].source;
    return -1;
}

/* Only the branches between the two roots are turned over. A vertex with a name of its own keeps
 * that. */
Graph *with_support_for_root(const Graph *graph, int root)
{
    if (!graph->has_support_names || graph->edge_count != graph->vertex_count - 1)
        return graph_ref(graph);
    Graph *copy = graph_copy(graph);
    const char *from_below = "";
    for (int v = root, steps = 0; v >= 0 && steps < graph->vertex_count;
         v = parent_in_file(graph, v), steps++) {
        const char *own = graph->label[v];
        bool is_inner = graph_degree(graph, v) > 1, has_support = is_inner && is_support_value(own);
        if (has_support || (is_inner && (!own || !*own)))
            graph_set_label(copy, v, from_below);
        from_below = has_support ? own : "";
    }
    graph_finish(copy);
    return copy;
}
