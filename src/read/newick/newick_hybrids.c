#include "read/newick/newick_hybrids.h"

#include "base/array.h"

#include <string.h>

/* The vertices that share a tag. */
typedef struct {
    const Tagged *first;
    const char *name; /* the first that has text before its tag; or NULL */
    int count;
    bool has_inner, has_nameless, has_nameless_leaf, has_other_names;
} Hybrid;

static const char *tag_of(const char *name)
{
    return strrchr(name, '#');
}

/* The tag has two # under the parent that a transfer of genes does not come from. */
static size_t length_before_tag(const char *name)
{
    size_t length = (size_t)(tag_of(name) - name);
    return length - (length && name[length - 1] == '#');
}

static bool is_digits(const char *text)
{
    return *text && !text[strspn(text, G_CSET_DIGITS)];
}

/* Hybridisation, recombination or lateral gene transfer, and a number. */
static bool has_type(const char *tag)
{
    g_autofree char *type = g_strndup(tag + 1, strcspn(tag + 1, G_CSET_DIGITS));
    return word_in_list(type, "h r lgt") && is_digits(tag + 1 + strlen(type));
}

static void add_to_group(Hybrid *group, const Tagged *member)
{
    size_t length = length_before_tag(member->name);
    group->count++;
    group->has_inner |= !member->is_leaf;
    group->has_nameless |= !length;
    group->has_nameless_leaf |= !length && member->is_leaf;
    if (length && !group->name)
        group->name = member->name;
    else if (length)
        group->has_other_names |= length != length_before_tag(group->name) ||
                                  strncmp(group->name, member->name, length) != 0;
}

/* Samples are named like "s#1" too, and PAML marks clades with "#1". Neither has a leaf without a
 * name, nor one name twice. */
static bool is_one_vertex(const Hybrid *group)
{
    const char *tag = tag_of(group->first->name);
    if (group->count < 2)
        return false;
    if (has_type(tag))
        return group->has_inner || group->has_nameless || !group->has_other_names;
    return !group->has_other_names &&
           (group->has_nameless_leaf || (is_digits(tag + 1) && !group->has_nameless));
}

static GHashTable *group_by_tag(const GArray *tagged)
{
    GHashTable *groups = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    for (int i = 0; i < LENGTH(tagged); i++) {
        const Tagged *member = &ITEMS(tagged, Tagged)[i];
        Hybrid *group = g_hash_table_lookup(groups, tag_of(member->name));
        if (!group) {
            group = g_memdup2(&(Hybrid){.first = member}, sizeof *group);
            g_hash_table_insert(groups, (void *)tag_of(member->name), group);
        }
        add_to_group(group, member);
    }
    return groups;
}

/* Per vertex: the first of its group if that is one vertex, else NULL. NULL if no group is. */
static const Tagged **find_leaders(const Builder *builder, const GArray *tagged)
{
    g_autoptr(GHashTable) groups = group_by_tag(tagged);
    const Tagged **leader = NULL;
    const char *lone_tag = NULL;
    for (int i = 0; i < LENGTH(tagged); i++) {
        const Tagged *member = &ITEMS(tagged, Tagged)[i];
        const Hybrid *group = g_hash_table_lookup(groups, tag_of(member->name));
        if (is_one_vertex(group)) {
            leader = leader ? leader : g_new0(const Tagged *, builder->graph->vertex_count);
            leader[member->vertex] = group->first;
        } else if (has_type(tag_of(member->name)) && (group->has_inner || group->has_nameless)) {
            lone_tag = tag_of(member->name);
        }
    }
    if (lone_tag)
        report_warning(builder->source->reporter,
                       "%s: the tag '%s' stands only once, so its vertex has one parent",
                       builder->source->name, excerpt(lone_tag).text);
    return leader;
}

void merge_hybrids(Builder *builder, const GArray *tagged)
{
    g_autofree const Tagged **leader = tagged->len ? find_leaders(builder, tagged) : NULL;
    if (!leader)
        return;
    g_autoptr(Graph) old = builder->graph;
    Graph *network = graph_new();
    builder->graph = network;
    g_autofree int *number = ints_filled(old->vertex_count, -1);
    for (int v = 0; v < old->vertex_count; v++) {
        int *shared = &number[leader[v] ? leader[v]->vertex : v];
        *shared = *shared < 0 ? graph_add_numbered_vertex(network) : *shared;
        number[v] = *shared;
        const char *label = old->label[v];
        bool has_tag = leader[v] && label && g_str_has_suffix(label, tag_of(leader[v]->name));
        g_autofree char *name =
            has_tag ? g_strndup(label, length_before_tag(label)) : g_strdup(label);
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
