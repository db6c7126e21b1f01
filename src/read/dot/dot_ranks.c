#include "read/dot/dot_ranks.h"

#include "base/array.h"
#include "read/dot/dot_attributes.h"

#include <string.h>

void dot_take_rank(Builder *builder, Agraph_t *subgraph, const int *vertex_of)
{
    const char *value = dot_attribute(subgraph, "rank");
    int kind = names_index(rank_names(), value);
    if (*value && kind < 0)
        ignore_value(builder->attributes.ignored, "rank", value);
    if (kind < 0 || agnnodes(subgraph) == 0)
        return;
    Rank rank = {(RankKind)kind, ARRAY_OF(int)};
    for (Agnode_t *node = agfstnode(subgraph); node; node = agnxtnode(subgraph, node))
        g_array_append_val(rank.vertices, vertex_of[AGSEQ(node)]);
    g_array_append_val(builder->graph->stated_ranks.ranks, rank);
}

void dot_take_ordering(Builder *builder, Agraph_t *dot, const int *vertex_of)
{
    static const char *const ways[] = {"out", "in"};
    const char *of_all = dot_attribute(dot, "ordering");
    if (!*of_all && !agattr(agroot(dot), AGNODE, (char *)"ordering", NULL))
        return;
    for (Agnode_t *node = agfstnode(dot); node; node = agnxtnode(dot, node)) {
        const char *value = *of_all ? of_all : dot_attribute(node, "ordering");
        int way = names_index(NAME_TABLE(ways), value);
        if (way >= 0)
            g_array_append_val(builder->graph->stated_ranks.ordered[way], vertex_of[AGSEQ(node)]);
        else if (*value)
            ignore_value(builder->attributes.ignored, "ordering", value);
    }
}

/* The middle of one of several equal cells. */
static float lean_of_cell(int cell, int count)
{
    return (float)(2 * cell + 1) / (float)count - 1;
}

/* Fields within braces stand across the level, so they share the place of their cell. */
static bool find_field(const char *label, const char *name, float *lean)
{
    int cell = 0, found = -1, depth = 0;
    for (const char *at = label; *at; at++) {
        if (*at == '\\' && at[1]) {
            at++;
            continue;
        }
        depth += (*at == '{') - (*at == '}');
        cell += *at == '|' && depth % 2 == 0;
        if (*at != '<')
            continue;
        size_t length = strcspn(at + 1, "<>");
        g_autofree char *own = g_strstrip(g_strndup(at + 1, length));
        found = strcmp(own, name) == 0 ? cell : found;
    }
    *lean = lean_of_cell(found, cell + 1);
    return found >= 0;
}

static int count_between(const char *from, const char *to, const char *tag)
{
    int count = 0;
    for (const char *at = strstr(from, tag); at && at < to; at = strstr(at + 1, tag))
        count++;
    return count;
}

/* Along a level lie the cells of a table's row; or its rows, where the levels are columns. */
static bool find_table_cell(const char *label, const char *name, bool has_columns, float *lean)
{
    g_autofree char *text = g_strdelimit(g_ascii_strdown(label, -1), "'", '"'),
                    *key = g_strconcat("port=\"", name, "\"", NULL),
                    *lower_key = g_ascii_strdown(key, -1);
    const char *port = strstr(text, lower_key);
    const char *row = port ? g_strrstr_len(text, port - text, "<tr") : NULL;
    if (!row)
        return false;
    const char *start = has_columns ? text : row, *tag = has_columns ? "<tr" : "<td";
    const char *end = has_columns || !strstr(port, "</tr") ? strchr(port, 0) : strstr(port, "</tr");
    *lean =
        lean_of_cell(count_between(start, port, tag) - 1, MAX(1, count_between(start, end, tag)));
    return true;
}

static Port port_of(Builder *builder, Agedge_t *edge, const char *key, Agnode_t *node)
{
    const char *value = dot_attribute(edge, key), *label = dot_attribute(node, "label");
    Port port = {.is_stated = *value};
    if (!*value)
        return port;
    bool has_columns = builder->graph->direction >= DIRECTION_LEFT;
    g_autofree char *name = g_strndup(value, strcspn(value, ":"));
    if (aghtmlstr((char *)label) ? find_table_cell(label, name, has_columns, &port.lean)
                                 : find_field(label, name, &port.lean))
        return port;
    port.is_compass = word_in_list(value, "n ne e se s sw w nw c _");
    if (!port.is_compass) {
        ignore_value(builder->attributes.ignored, key, value);
        return (Port){0};
    }
    /* A straight edge leaves on the side that the levels run to, and arrives on the other. */
    static const char *const far_sides[] = {[DIRECTION_DOWN] = "ns",
                                            [DIRECTION_UP] = "sn",
                                            [DIRECTION_LEFT] = "ew",
                                            [DIRECTION_RIGHT] = "we"};
    if (strchr(value, far_sides[builder->graph->direction][node == aghead(edge)]))
        ignore_value(builder->attributes.ignored, key, value);
    port.lean = strchr(value, has_columns ? 'n' : 'w') ? -1 : 0;
    port.lean += strchr(value, has_columns ? 's' : 'e') ? 1 : 0;
    return port;
}

static int span_of(Builder *builder, Agedge_t *edge)
{
    enum { LONGEST_SPAN = 100 };
    const char *value = dot_attribute(edge, "minlen");
    char *end = NULL;
    double span = *value ? g_ascii_strtod(value, &end) : 1;
    if (end != value && span >= 0 && span <= LONGEST_SPAN)
        return (int)span;
    ignore_value(builder->attributes.ignored, "minlen", value);
    return 1;
}

void dot_take_lead(Builder *builder, Agedge_t *edge, const int *vertex_of)
{
    static const char *const keys[] = {"minlen", "constraint", "tailport", "headport"};
    Graph *graph = builder->graph;
    bool is_declared = false;
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        is_declared |= agattr(agroot(edge), AGEDGE, (char *)keys[i], NULL) != NULL;
        /* Edges without a direction have no levels to speak of. */
        if (!graph->is_ranked && !graph->stated_ranks.ranks->len && *dot_attribute(edge, keys[i]))
            ignore_value(builder->attributes.ignored, keys[i], dot_attribute(edge, keys[i]));
    }
    if (!is_declared || (!graph->is_ranked && !graph->stated_ranks.ranks->len))
        return;
    Lead lead = {vertex_of[AGSEQ(agtail(edge))],
                 vertex_of[AGSEQ(aghead(edge))],
                 span_of(builder, edge),
                 word_in_list(dot_attribute(edge, "constraint"), "false no 0"),
                 {port_of(builder, edge, "tailport", agtail(edge)),
                  port_of(builder, edge, "headport", aghead(edge))}};
    g_array_append_val(graph->stated_ranks.leads, lead);
}
