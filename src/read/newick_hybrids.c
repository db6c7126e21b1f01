#include "read/newick_hybrids.h"

#include "base/array.h"

#include <string.h>

/* The "#H1", "#R1" or "#LGT1" that ends a name; NULL if there is none. */
static const char *find_tag(const char *name)
{
    const char *tag = name ? strrchr(name, '#') : NULL;
    if (!tag)
        return NULL;
    const char *number = tag + (g_str_has_prefix(tag, "#LGT")    ? 4
                                : tag[1] == 'H' || tag[1] == 'R' ? 2
                                                                 : 1);
    return *number && !number[strspn(number, G_CSET_DIGITS)] ? tag : NULL;
}

/* Per vertex: the one that stands for it. Two are one if they have the same tag, and the same name
 * or none. NULL if no two are. */
static int *find_leaders(int vertex_count, const GArray *tagged)
{
    g_autoptr(GHashTable) by_tag = g_hash_table_new(g_str_hash, g_str_equal);
    int *leader = NULL;
    for (int i = 0; i < LENGTH(tagged); i++) {
        Tagged *own = &ITEMS(tagged, Tagged)[i];
        const char *tag = find_tag(own->name);
        const Tagged *other = tag ? g_hash_table_lookup(by_tag, tag) : NULL;
        if (tag && !other)
            g_hash_table_insert(by_tag, (void *)tag, own);
        if (!other ||
            (*own->name != '#' && *other->name != '#' && strcmp(own->name, other->name) != 0))
            continue;
        leader = leader ? leader : ints_filled(vertex_count, -1);
        leader[own->vertex] = leader[other->vertex] = other->vertex;
    }
    return leader;
}

void merge_hybrids(Graph **tree, const GArray *tagged)
{
    g_autofree int *leader = find_leaders((*tree)->vertex_count, tagged);
    if (!leader)
        return;
    g_autoptr(Graph) old = *tree;
    Graph *network = graph_new();
    *tree = network;
    g_autofree int *number = ints_filled(old->vertex_count, -1);
    for (int v = 0; v < old->vertex_count; v++) {
        int *shared = &number[leader[v] < 0 ? v : leader[v]];
        *shared = *shared < 0 ? graph_add_numbered_vertex(network) : *shared;
        number[v] = *shared;
        const char *label = old->label[v], *tag = leader[v] < 0 ? NULL : find_tag(label);
        g_autofree char *name = tag ? g_strndup(label, (gsize)(tag - label)) : g_strdup(label);
        if (name && (*name || !network->label[number[v]]))
            graph_set_label(network, number[v], name);
    }
    for (int e = 0; e < old->edge_count; e++) {
        graph_add_edge(network, number[old->edges[e].source], number[old->edges[e].target],
                       ARROW_FORWARD);
        for (TextKind kind = TEXT_EDGE_LABEL; kind <= TEXT_EDGE_WEIGHT; kind++)
            graph_set_text(network, kind, e, graph_text(old, kind, e));
    }
    g_array_append_vals(network->roots, &(int){0}, 1);
}
