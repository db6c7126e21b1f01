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

/* N, or FIRST..LAST. */
static bool parse_range(const char *text, guint64 least, guint64 most, guint64 range[2])
{
    g_auto(GStrv) ends = g_strsplit(text, "..", 2);
    return ends[0] && g_ascii_string_to_unsigned(ends[0], 10, least, most, &range[0], NULL) &&
           g_ascii_string_to_unsigned(ends[ends[1] != NULL], 10, range[0], most, &range[1], NULL);
}

bool family_range_parse(FamilyRange *recipe, const char *text, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ":", 3);
    *recipe = (FamilyRange){names_find(family_names(), "family", parts[0] ? parts[0] : "", error),
                            .seeds = {1, 1}};
    if (recipe->family < 0)
        return false;
    int fewest = families[recipe->family].fewest_vertices;
    if (!parts[1] || !parse_range(parts[1], (guint64)fewest, GRAPH_MOST_VERTICES, recipe->sizes) ||
        (parts[2] && !parse_range(parts[2], 0, G_MAXUINT64, recipe->seeds)))
        return fail(error, ERROR_USAGE,
                    "cannot generate '%s'; write %s:N or %s:N:SEED, with N from %d to %d; either "
                    "may be a range such as 9..17",
                    excerpt(text).text, parts[0], parts[0], fewest, GRAPH_MOST_VERTICES);
    recipe->names_seed = parts[2] != NULL;
    recipe->size = recipe->sizes[0];
    recipe->seed = recipe->seeds[0];
    return true;
}

Graph *family_range_next(FamilyRange *recipe)
{
    if (recipe->size > recipe->sizes[1])
        return NULL;
    Graph *graph = graph_new();
    g_autofree char *seed =
        recipe->names_seed ? g_strdup_printf(":%" G_GUINT64_FORMAT, recipe->seed) : g_strdup("");
    graph->origin = g_strdup_printf("%s:%d%s", names_at(family_names(), recipe->family),
                                    (int)recipe->size, seed);
    graph->number = ++recipe->made;
    for (guint64 v = 0; v < recipe->size; v++)
        graph_add_numbered_vertex(graph);
    families[recipe->family].join_vertices(graph, &(Random){mix_bits(recipe->seed)});
    graph_finish(graph);
    bool is_last_seed = recipe->seed == recipe->seeds[1];
    recipe->seed = is_last_seed ? recipe->seeds[0] : recipe->seed + 1;
    recipe->size += is_last_seed;
    return graph;
}

Graph *graph_generate(const char *text, GError **error)
{
    FamilyRange recipe;
    if (!family_range_parse(&recipe, text, error))
        return NULL;
    if (recipe.sizes[0] == recipe.sizes[1] && recipe.seeds[0] == recipe.seeds[1])
        return family_range_next(&recipe);
    fail(error, ERROR_USAGE,
         "'%s' stands for several graphs; intfary_reader_open_family hands them out",
         excerpt(text).text);
    return NULL;
}
