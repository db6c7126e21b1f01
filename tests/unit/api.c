/* The library as a program sees it: through intfary.h and the shared object. */
#include "intfary.h"

#include <glib.h>
#include <locale.h>
#include <string.h>

static int append_bytes(void *text, const void *bytes, size_t length)
{
    g_string_append_len(text, bytes, (gssize)length);
    return 1;
}

static int refuse_bytes(void *context G_GNUC_UNUSED, const void *bytes G_GNUC_UNUSED,
                        size_t length G_GNUC_UNUSED)
{
    return 0;
}

static void expect_error(intfary_error_t **error, intfary_status_t status, const char *words)
{
    g_assert_nonnull(*error);
    g_assert_cmpint(intfary_error_status(*error), ==, status);
    g_assert_nonnull(strstr(intfary_error_message(*error), words));
    g_clear_pointer(error, intfary_error_free);
}

static intfary_drawing_t *draw_triangle(void)
{
    intfary_graph_t *graph = intfary_graph_new(3, (const char *[]){"a", NULL, "c"}, 4,
                                               (size_t[]){0, 1, 1, 2, 2, 0, 1, 0}, NULL);
    g_assert_cmpuint(intfary_graph_edge_count(graph), ==, 3);
    g_assert_cmpstr(intfary_graph_vertex_label(graph, 0), ==, "a");
    g_assert_cmpstr(intfary_graph_vertex_label(graph, 1), ==, "1");
    g_assert_null(intfary_graph_vertex_id(graph, 3));
    size_t source, target;
    g_assert_true(intfary_graph_edge(graph, 2, &source, &target) && source == 2 && target == 0);
    g_assert_false(intfary_graph_edge(graph, 3, &source, &target));
    intfary_options_t *options = intfary_options_new();
    g_assert_true(intfary_options_set(options, "layout", "compact", NULL));
    intfary_drawing_t *drawing = intfary_drawing_new(graph, options, NULL);
    intfary_options_free(options);
    intfary_graph_free(graph);
    return drawing;
}

static void test_drawing_outlives_its_graph(void)
{
    intfary_drawing_t *drawing = draw_triangle();
    int64_t width, height, perimeter = 0;
    intfary_drawing_size(drawing, &width, &height);
    g_assert_cmpint(width * height, ==, 12);
    for (size_t e = 0; e < 4; e++)
        perimeter += intfary_drawing_edge_length(drawing, e);
    g_assert_cmpint(perimeter, ==, 12);
    g_assert_false(intfary_drawing_point(drawing, 3, &width, &height));
    double bound_width, bound_height;
    g_assert_cmpstr(intfary_drawing_classify(drawing, &bound_width, &bound_height), ==, "cactus");
    g_assert_cmpstr(intfary_drawing_layout(drawing), ==, "compact");
    intfary_drawing_free(drawing);
}

static void test_each_listed_option_can_be_set(void)
{
    size_t count = 0;
    for (; intfary_option_info(count); count++) {
        const intfary_option_info_t *info = intfary_option_info(count);
        intfary_options_t *options = intfary_options_new();
        if (!info->value)
            g_assert_true(intfary_options_set(options, info->name, NULL, NULL));
        for (size_t i = 0; intfary_choice(info->name, i); i++)
            g_assert_true(
                intfary_options_set(options, info->name, intfary_choice(info->name, i), NULL));
        intfary_options_free(options);
    }
    g_assert_cmpuint(count, >, 0);
    g_assert_null(intfary_option_info(SIZE_MAX));
}

static void note_share(void *share, double fraction)
{
    if (fraction < 1)
        *(double *)share = fraction;
}

/* Before its end, a search reports the share of the effort that it has used. */
static double share_of_effort_used(const char *recipe)
{
    double share = 0;
    intfary_options_t *options = intfary_options_new();
    g_assert_true(intfary_options_set(options, "layout", "compact", NULL));
    intfary_options_on_progress(options, note_share, &share);
    intfary_graph_t *graph = intfary_graph_new_family(recipe, NULL);
    intfary_drawing_free(intfary_drawing_new(graph, options, NULL));
    intfary_graph_free(graph);
    intfary_options_free(options);
    return share;
}

static void test_a_search_stops_when_it_cannot_gain(void)
{
    /* The first is constructed on the least grid that holds its vertices, so it is only polished.
     */
    g_assert_cmpfloat(share_of_effort_used("binary:7"), <, 0.02);
    g_assert_cmpfloat(share_of_effort_used("tree:30"), <, 0.25);
    g_assert_cmpfloat(share_of_effort_used("tree:150"), >, 0.9);
}

static void test_errors(void)
{
    intfary_error_t *error = NULL;
    g_assert_null(intfary_graph_new(2, NULL, 1, (size_t[]){0, 2}, &error));
    expect_error(&error, INTFARY_ERROR_USAGE, "vertex 2");
    g_assert_null(intfary_graph_new(1, (const char *[]){"\xff"}, 0, NULL, &error));
    expect_error(&error, INTFARY_ERROR_USAGE, "UTF-8");
    intfary_options_t *options = intfary_options_new();
    g_assert_false(intfary_options_set(options, "widht", "8cm", &error));
    expect_error(&error, INTFARY_ERROR_USAGE, "did you mean 'width'");
    g_assert_false(intfary_options_set(options, "width", NULL, NULL));

    intfary_reader_t *reader = intfary_reader_open_memory("text", "graph [", 7, options, NULL);
    intfary_options_free(options);
    g_assert_null(intfary_reader_next(reader, &error));
    expect_error(&error, INTFARY_ERROR_INPUT, "text:1:1:");
    g_assert_null(intfary_reader_next(reader, &error));
    g_assert_null(error);
    intfary_reader_free(reader);
}

static void test_failed_writer_stays_failed(void)
{
    intfary_error_t *error = NULL;
    intfary_drawing_t *drawing = draw_triangle();
    intfary_writer_t *writer = intfary_writer_new(NULL, NULL);
    g_assert_true(intfary_writer_add_stream(writer, refuse_bytes, NULL, "tikz", NULL));
    g_assert_false(intfary_writer_write(writer, drawing, &error));
    expect_error(&error, INTFARY_ERROR_OUTPUT, "cannot write");
    g_assert_false(intfary_writer_has_room(writer));
    g_assert_false(intfary_writer_finish(writer, &error));
    expect_error(&error, INTFARY_ERROR_USAGE, "failed");
    intfary_writer_free(writer);
    intfary_drawing_free(drawing);
}

static intfary_graph_t *read_text(const char *text, const intfary_options_t *options)
{
    intfary_reader_t *reader =
        intfary_reader_open_memory("a.dot", text, strlen(text), options, NULL);
    intfary_graph_t *graph = intfary_reader_next(reader, NULL);
    intfary_reader_free(reader);
    return graph;
}

static void test_broken_dot_spoils_no_later_input(void)
{
    static const char *const broken[] = {"graph { a -- b } /* open", "graph { a -- \"b }",
                                         "graph { a [label=<<b>] }", "graph { a -- ; \"x\" /* */ }",
                                         "graph { subgraph { a -- ", "graph { a } @ graph { b }"};
    for (size_t i = 0; i < G_N_ELEMENTS(broken); i++) {
        g_assert_null(read_text(broken[i], NULL));
        intfary_graph_t *graph = read_text("graph { c -- d -- e }", NULL);
        g_assert_cmpuint(intfary_graph_edge_count(graph), ==, 2);
        intfary_graph_free(graph);
    }
}

/* The SVG of a small graph, written `times` times. `settings` are names and values in turn. */
static char *svg_with(const char *const *settings, int times)
{
    intfary_options_t *options = intfary_options_new();
    for (; *settings; settings += 2)
        g_assert_true(intfary_options_set(options, settings[0], settings[1], NULL));
    intfary_graph_t *graph = read_text("graph { a [name=Ada]; a -- b }", options);
    intfary_drawing_t *drawing = intfary_drawing_new(graph, options, NULL);
    intfary_writer_t *writer = intfary_writer_new(options, NULL);
    GString *svg = g_string_new("");
    g_assert_true(intfary_writer_add_stream(writer, append_bytes, svg, NULL, NULL));
    for (int i = 0; i < times; i++)
        g_assert_true(intfary_writer_write(writer, drawing, NULL));
    g_assert_true(intfary_writer_finish(writer, NULL));
    intfary_writer_free(writer);
    intfary_drawing_free(drawing);
    intfary_graph_free(graph);
    intfary_options_free(options);
    return g_string_free(svg, FALSE);
}

static void test_options_that_show_labels(void)
{
    static const struct {
        const char *settings[7], *shown;
    } cases[] = {
        {{"tex-labels", "true"}, ">a<"},
        {{"tex-labels", "true", "tex-labels", "false"}, NULL},
        {{"tex-labels", "true", "labels", "false"}, NULL},
        {{"labels", "true", "tex-labels", "true", "tex-labels", "false"}, ">a<"},
        {{"labels", "name"}, ">Ada<"},
        {{"labels", "name", "labels", "off"}, NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *svg = svg_with(cases[i].settings, 1);
        g_assert_true(cases[i].shown ? strstr(svg, cases[i].shown) != NULL : !strstr(svg, "<text"));
    }
}

static void test_a_sheet_numbers_its_drawings(void)
{
    g_autofree char *svg = svg_with((const char *[]){"columns", "2", NULL}, 3);
    g_assert_true(strstr(svg, ">1</text>") && strstr(svg, ">2</text>") && strstr(svg, ">3</text>"));
}

/* From DOT, whose parser is the one with global state, to all formats with text. */
static void *render_everything(void *options)
{
    static const char dot[] = "graph { a -- b -- c -- a -- d; d -- {e f}; e [label=\"Žižkov\"] }";
    intfary_reader_t *reader = intfary_reader_open_memory(NULL, dot, strlen(dot), options, NULL);
    intfary_graph_t *graph = intfary_reader_next(reader, NULL);
    intfary_drawing_t *drawing = intfary_drawing_new(graph, options, NULL);
    GString *bytes = g_string_new("");
    for (size_t i = 0; intfary_choice("format", i); i++) {
        intfary_writer_t *writer = intfary_writer_new(options, NULL);
        g_assert_true(intfary_writer_add_stream(writer, append_bytes, bytes,
                                                intfary_choice("format", i), NULL));
        g_assert_true(intfary_writer_write(writer, drawing, NULL) &&
                      intfary_writer_finish(writer, NULL));
        intfary_writer_free(writer);
    }
    intfary_reader_free(reader);
    intfary_graph_free(graph);
    intfary_drawing_free(drawing);
    return bytes;
}

static intfary_options_t *labelled_options(void)
{
    intfary_options_t *options = intfary_options_new();
    g_assert_true(intfary_options_set(options, "labels", NULL, NULL) &&
                  intfary_options_set(options, "width", "5.5cm", NULL) &&
                  intfary_options_set(options, "effort", "20000", NULL));
    return options;
}

static void test_threads_give_the_same_bytes(void)
{
    enum { THREADS = 6 };
    intfary_options_t *options = labelled_options();
    GThread *threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        threads[i] = g_thread_new("user", render_everything, options);
    g_autoptr(GString) expected = render_everything(options);
    for (int i = 0; i < THREADS; i++) {
        g_autoptr(GString) bytes = g_thread_join(threads[i]);
        g_assert_cmpmem(bytes->str, (int)bytes->len, expected->str, (int)expected->len);
    }
    intfary_options_free(options);
}

/* The command never adopts the user's locale, but a program that uses the library may. */
static void test_locale_changes_nothing(void)
{
    g_autofree char *folder = g_test_build_filename(G_TEST_BUILT, "locales", NULL);
    g_autofree char *locale = g_build_filename(folder, "de_DE.UTF-8", NULL);
    g_mkdir_with_parents(folder, 0755);
    g_spawn_sync(
        NULL, (char **)(const char *[]){"localedef", "-i", "de_DE", "-f", "UTF-8", locale, NULL},
        NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    intfary_options_t *options = labelled_options();
    g_autoptr(GString) expected = render_everything(options);
    intfary_options_free(options);
    g_setenv("LOCPATH", folder, TRUE);
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) {
        g_assert_null(g_getenv("INTFARY_SKIP_NOTHING"));
        g_test_skip("the package locales is missing");
        return;
    }
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    options = labelled_options();
    g_autoptr(GString) bytes = render_everything(options);
    intfary_options_free(options);
    setlocale(LC_ALL, "C");
    g_assert_cmpmem(bytes->str, (int)bytes->len, expected->str, (int)expected->len);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/api/drawing-outlives-its-graph", test_drawing_outlives_its_graph);
    g_test_add_func("/api/listed-options", test_each_listed_option_can_be_set);
    g_test_add_func("/api/early-stop", test_a_search_stops_when_it_cannot_gain);
    g_test_add_func("/api/errors", test_errors);
    g_test_add_func("/api/failed-writer", test_failed_writer_stays_failed);
    g_test_add_func("/api/broken-dot", test_broken_dot_spoils_no_later_input);
    g_test_add_func("/api/options-that-show-labels", test_options_that_show_labels);
    g_test_add_func("/api/sheet-numbers", test_a_sheet_numbers_its_drawings);
    g_test_add_func("/api/threads", test_threads_give_the_same_bytes);
    g_test_add_func("/api/locale", test_locale_changes_nothing);
    return g_test_run();
}
