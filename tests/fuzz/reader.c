/* Reads any bytes as FUZZED_FORMAT. What is accepted must be sound, and small graphs are drawn. */
#include "fuzz.h"

#include "layout/sketch/given.h"
#include "read/formats.h"
#include "read/reader.h"
#include "strategy/walk.h"

static void check_graph(const Graph *graph)
{
    for (int v = 0; v < graph->vertex_count; v++) {
        g_assert_true(g_utf8_validate(graph->id[v], -1, NULL));
        g_assert_true(g_utf8_validate(graph_label_or_id(graph, v), -1, NULL));
    }
    for (int e = 0; e < graph->edge_count; e++)
        g_assert_cmpint(graph->edges[e].source, !=, graph->edges[e].target);
    if (graph->vertex_count >= 40)
        return;
    LayoutOptions options = {.direction = DIRECTION_UNSET,
                             .settings = {.aspect = 1, .spacing = DEFAULT_SPACING, .threads = 1}};
    g_autoptr(Drawing) drawing =
        draw_as_asked(graph, &options, &(FigureOptions){.unit = 1}, NULL, NULL);
    g_autoptr(Cactus) cactus = cactus_new(graph, NULL, 0);
    /* Only pins can keep a cactus from being drawn. */
    g_assert_true(drawing || !cactus || has_pins(graph));
}

/* Detection is ours too, whichever reader it would lead to. Blank lines above a text hide no
 * format. */
static void sniff_all(const uint8_t *data, size_t size)
{
    Likeness (*const sniffs[])(const char *) = {
        gml_sniff,     dot_sniff,    ipe_sniff,    gexf_sniff,  pairs_sniff,
        plantri_sniff, dimacs_sniff, pajek_sniff,  tgf_sniff,   sif_sniff,
        graphml_sniff, json_sniff,   newick_sniff, nexus_sniff, graph6_sniff};
    g_autofree char *text = g_utf8_make_valid((const char *)data, (gssize)size);
    g_autofree char *lowered = g_strconcat("\n\n", text, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(sniffs); i++)
        g_assert_cmpint(sniffs[i](text), ==, sniffs[i](lowered));
    g_assert_cmpint(table_is_plain(text), ==, table_is_plain(lowered));
}

/* No input may spoil the next, which a parser with global state could. */
static void check_later_input_reads(void)
{
    static const char text[] = "graph { a -- b }";
    ReadOptions options = {0};
    g_autoptr(Reader) reader =
        reader_open_memory("later", text, strlen(text), &options, NULL, NULL);
    g_autoptr(Graph) graph = reader_next(reader, NULL);
    g_assert_true(graph && graph->vertex_count == 2 && graph->edge_count == 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { MOST_VERTICES_READ = 20 * 1000 };
    sniff_all(data, size);
    ReadOptions options = {.format = names_index(reader_names(), FUZZED_FORMAT)};
    g_autoptr(Reader) reader =
        reader_open_memory("fuzz", (const char *)data, size, &options, NULL, NULL);
    /* A few bytes of sparse6 can make ten million vertices, line after line. */
    for (int vertices = 0; reader && vertices < MOST_VERTICES_READ;) {
        g_autoptr(GError) error = NULL;
        g_autoptr(Graph) graph = reader_next(reader, &error);
        if (!graph && !error)
            break;
        if (error)
            g_assert_true(g_utf8_validate(error->message, -1, NULL));
        else
            check_graph(graph);
        vertices += graph ? graph->vertex_count : 0;
    }
    check_later_input_reads();
    return 0;
}
