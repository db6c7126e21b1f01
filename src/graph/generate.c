#include "graph/generate.h"

#include "base/random.h"

static void join(Graph *graph, int a, int b)
{
    graph_add_edge(graph, a, b, ARROW_NONE);
}

static void join_complete_tree(Graph *graph, int arity)
{
    for (int v = 1; v < graph->vertex_count; v++)
        join(graph, (v - 1) / arity, v);
}

static void make_path(Graph *graph, Random *random G_GNUC_UNUSED)
{
    join_complete_tree(graph, 1);
}

static void make_cycle(Graph *graph, Random *random)
{
    make_path(graph, random);
    join(graph, 0, graph->vertex_count - 1);
}

static void make_star(Graph *graph, Random *random G_GNUC_UNUSED)
{
    join_complete_tree(graph, graph->vertex_count);
}

static void make_binary(Graph *graph, Random *random G_GNUC_UNUSED)
{
    join_complete_tree(graph, 2);
}

static void make_ternary(Graph *graph, Random *random G_GNUC_UNUSED)
{
    join_complete_tree(graph, 3);
}

static void make_caterpillar(Graph *graph, Random *random G_GNUC_UNUSED)
{
    for (int v = 1; v < graph->vertex_count; v++)
        join(graph, (v - 1) / 2 * 2, v);
}

static void make_tree(Graph *graph, Random *random)
{
    for (int v = 1; v < graph->vertex_count; v++)
        join(graph, random_below(random, v), v);
}

/* Half of the blocks are edges; a third of the cycles are triangles, the rest have up to 7 edges.
 */
static void make_cactus(Graph *graph, Random *random)
{
    for (int next = 1; next < graph->vertex_count;) {
        int origin = random_below(random, next), draw = random_below(random, 12);
        int members = draw < 6 ? 1 : MAX(2, draw - 5);
        members = MIN(members, graph->vertex_count - next);
        for (int i = 0; i < members; i++, next++)
            join(graph, i ? next - 1 : origin, next);
        if (members > 1)
            join(graph, origin, next - 1);
    }
}

static void make_triangles(Graph *graph, Random *random)
{
    make_path(graph, random);
    for (int v = 2; v < graph->vertex_count; v += 2)
        join(graph, v - 2, v);
}

static const struct {
    const char *name;
    void (*join_vertices)(Graph *graph, Random *random);
    int fewest_vertices;
} families[] = {
    {"path", make_path, 1},     {"cycle", make_cycle, 3},     {"star", make_star, 1},
    {"binary", make_binary, 1}, {"ternary", make_ternary, 1}, {"caterpillar", make_caterpillar, 1},
    {"tree", make_tree, 1},     {"cactus", make_cactus, 1},   {"triangles", make_triangles, 1},
};

NameTable family_names(void)
{
    return NAME_TABLE(families);
}

Graph *graph_generate(const char *recipe, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(recipe, ":", 3);
    int family = names_find(family_names(), "family", parts[0] ? parts[0] : "", error);
    if (family < 0)
        return NULL;
    guint64 count, seed = 1;
    int fewest = families[family].fewest_vertices;
    if (!parts[1] ||
        !g_ascii_string_to_unsigned(parts[1], 10, (guint64)fewest, GRAPH_MOST_VERTICES, &count,
                                    NULL) ||
        (parts[2] && !g_ascii_string_to_unsigned(parts[2], 10, 0, G_MAXUINT64, &seed, NULL))) {
        fail(error, ERROR_USAGE,
             "cannot generate '%s'; write %s:N or %s:N:SEED, with N from %d to %d",
             excerpt(recipe).text, parts[0], parts[0], fewest, GRAPH_MOST_VERTICES);
        return NULL;
    }
    Graph *graph = graph_new();
    graph->origin = g_strdup(recipe);
    for (guint64 v = 0; v < count; v++)
        graph_add_numbered_vertex(graph);
    families[family].join_vertices(graph, &(Random){mix_bits(seed)});
    graph_finish(graph);
    return graph;
}
