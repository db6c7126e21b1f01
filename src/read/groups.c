#include "read/groups.h"

#include "base/array.h"
#include "graph/copy.h"

/* Deeper groups cannot be told apart, and a faulty file may have a ring of them. */
enum { MOST_NESTING = 32 };

static int group_of(const Graph *graph, int vertex)
{
    const char *id = graph_text(graph, TEXT_GROUP, vertex);
    int group = id ? graph_lookup(graph, id) : -1;
    return group == vertex ? -1 : group;
}

static void copy_edges(const Source *source, Graph *graph, const Graph *grouped, const int *number)
{
    int lost = 0, first_group = -1;
    for (int e = 0; e < grouped->edge_count; e++) {
        Edge ends = grouped->edges[e];
        if (number[ends.source] >= 0 && number[ends.target] >= 0)
            graph_copy_edge(graph, (Edge){number[ends.source], number[ends.target]}, grouped, e);
        else if (lost++ == 0)
            first_group = number[ends.source] < 0 ? ends.source : ends.target;
    }
    if (lost)
        report_warning(
            source->reporter,
            "%s: left out %d edge%s at a group, such as '%s'; join a vertex within it instead",
            source->name, lost, plural(lost),
            excerpt(graph_label_or_id(grouped, first_group)).text);
}

Graph *dissolve_groups(const Source *source, Graph *graph)
{
    if (!LENGTH(graph->texts[TEXT_GROUP]))
        return graph;
    g_autoptr(Graph) grouped = graph;
    int n = grouped->vertex_count;
    g_autofree GArray **members = NEW_ARRAY(GArray *, n);
    g_autofree int *number = ints_filled(n, -1);
    for (int v = 0; v < n; v++)
        if (group_of(grouped, v) >= 0 && !members[group_of(grouped, v)])
            members[group_of(grouped, v)] = ARRAY_OF(int);
    Graph *flat = graph_like(grouped);
    for (int v = 0; v < n; v++) {
        if (members[v])
            continue;
        number[v] = graph_copy_vertex(flat, grouped->id[v], grouped, v);
        for (int group = group_of(grouped, v), depth = 0; group >= 0 && depth < MOST_NESTING;
             group = group_of(grouped, group), depth++)
            if (!members[group]->len ||
                ITEMS(members[group], int)[members[group]->len - 1] != number[v])
                g_array_append_val(members[group], number[v]);
    }
    for (int v = 0; v < n; v++) {
        Look look = graph_vertex_look(grouped, v);
        if (members[v] && members[v]->len)
            graph_add_region(flat, (Region){members[v], grouped->label[v],
                                            look.fill == COLOUR_CLEAR ? COLOUR_NONE : look.fill,
                                            look.text, false});
        else if (members[v])
            g_array_unref(members[v]);
    }
    copy_edges(source, flat, grouped, number);
    return flat;
}
