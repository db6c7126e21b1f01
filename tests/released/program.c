/* A program as it could be written against the release. It calls each released function. */
#include "functions.h"

#include <glib.h>
#include <string.h>

static int append_bytes(void *text, const void *bytes, size_t length)
{
    g_string_append_len(text, bytes, (gssize)length);
    return 1;
}

static void append_message(void *text, int is_warning G_GNUC_UNUSED, const char *message)
{
    g_string_append(text, message);
}

static void keep_progress(void *latest, double fraction)
{
    *(double *)latest = fraction;
}

static void test_library(void)
{
    g_assert_true(g_regex_match_simple("^\\d+\\.\\d+\\.\\d+$", intfary_version(), 0, 0));
    static const char *const lists[] = {"from",      "layout", "direction", "header",
                                        "delimiter", "format", "generate"};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        g_assert_nonnull(intfary_choice(lists[i], 1));
    const intfary_option_info_t *info = intfary_option_info(0);
    for (size_t i = 1; strcmp(info->name, "width") != 0; i++)
        info = intfary_option_info(i);
    g_assert_true(!strcmp(info->group, "Figure") && !strcmp(info->value, "LEN") && info->help);
    intfary_error_t *error = NULL;
    g_assert_null(intfary_reader_open("no such file", NULL, &error));
    g_assert_cmpint(intfary_error_status(error), ==, INTFARY_ERROR_INPUT);
    g_assert_nonnull(strstr(intfary_error_message(error), "no such file"));
    intfary_error_free(error);
}

static void test_reading(void)
{
    static const char text[] = "graph { a [label=Ada]; a -- b -- a }";
    g_autoptr(GString) messages = g_string_new("");
    intfary_options_t *options = intfary_options_new();
    intfary_options_on_message(options, append_message, messages);
    intfary_reader_t *reader =
        intfary_reader_open_memory("text", text, strlen(text), options, NULL);
    intfary_graph_t *graph = intfary_reader_next(reader, NULL);
    g_assert_nonnull(strstr(messages->str, "parallel"));
    g_assert_true(intfary_graph_vertex_count(graph) == 2 && intfary_graph_edge_count(graph) == 1);
    g_assert_cmpstr(intfary_graph_format(graph), ==, "dot");
    g_assert_cmpstr(intfary_graph_classify(graph), ==, "tree");
    g_assert_cmpstr(intfary_graph_vertex_id(graph, 0), ==, "a");
    g_assert_cmpstr(intfary_graph_vertex_label(graph, 0), ==, "Ada");
    intfary_reader_t *stars = intfary_reader_open_family("star:4..5", NULL);
    for (size_t count = 4; count <= 6; count++) {
        intfary_graph_t *star = intfary_reader_next(stars, NULL);
        g_assert_true(count <= 5 ? intfary_graph_vertex_count(star) == count : star == NULL);
        intfary_graph_free(star);
    }
    intfary_reader_free(stars);
    size_t source, target;
    g_assert_true(intfary_graph_edge(graph, 0, &source, &target) && source == 0 && target == 1);
    intfary_graph_free(graph);
    intfary_reader_free(reader);
    intfary_options_free(options);
}

static void test_drawing(void)
{
    double progress = 0, bound_width, bound_height;
    intfary_options_t *options = intfary_options_new();
    g_assert_true(intfary_options_set(options, "layout", "compact", NULL));
    intfary_options_on_progress(options, keep_progress, &progress);
    intfary_graph_t *graph = intfary_graph_new_family("tree:9", NULL);
    intfary_drawing_t *drawing = intfary_drawing_new(graph, options, NULL);
    g_assert_cmpfloat(progress, >, 0);
    g_assert_cmpstr(intfary_drawing_layout(drawing), ==, "compact");
    g_assert_cmpstr(intfary_drawing_classify(drawing, &bound_width, &bound_height), ==, "tree");
    g_assert_cmpstr(intfary_drawing_method(drawing), ==, "compact");
    g_assert_nonnull(intfary_drawing_tried(drawing, 0, NULL, NULL));
    int64_t x, y, width, height;
    intfary_drawing_size(drawing, &width, &height);
    g_assert_true(intfary_drawing_point(drawing, 8, &x, &y) && x <= width && y <= height);
    g_assert_true(width > 0 && (double)width <= bound_width && (double)height <= bound_height);
    g_assert_cmpint(intfary_drawing_edge_length(drawing, 7), >, 0);
    g_assert_cmpint(intfary_drawing_least_side(drawing), ==, -1);
    intfary_drawing_free(drawing);
    g_assert_true(intfary_options_set(options, "layout", "least", NULL));
    drawing = intfary_drawing_new(graph, options, NULL);
    g_assert_cmpint(intfary_drawing_least_side(drawing), >=, 2);
    intfary_drawing_free(drawing);
    intfary_graph_free(graph);
    intfary_options_free(options);
}

static void test_series(void)
{
    intfary_graph_t *first = intfary_graph_new_family("path:3", NULL),
                    *second = intfary_graph_new_family("cycle:5", NULL);
    intfary_drawing_t *drawings[2];
    g_assert_true(intfary_drawing_new_series((const intfary_graph_t *[]){first, second}, 2, NULL,
                                             drawings, NULL));
    for (size_t v = 0; v < intfary_graph_vertex_count(first); v++) {
        int64_t x[2], y[2];
        for (int i = 0; i < 2; i++)
            g_assert_true(intfary_drawing_point(drawings[i], v, &x[i], &y[i]));
        g_assert_true(x[0] == x[1] && y[0] == y[1]);
    }
    intfary_drawing_free(drawings[0]);
    intfary_drawing_free(drawings[1]);
    intfary_graph_free(first);
    intfary_graph_free(second);
}

static void test_building_and_cancelling(void)
{
    intfary_options_t *options = intfary_options_new();
    intfary_builder_t *builder = intfary_builder_new("mine", options);
    g_assert_true(
        intfary_builder_add_vertex(builder, "a", (const char *[]){"label", "A", NULL}, NULL));
    g_assert_true(intfary_builder_add_vertex(builder, NULL, NULL, NULL));
    g_assert_true(intfary_builder_add_edge(builder, 1, 0, 1, NULL, NULL));
    g_assert_true(intfary_builder_set_title(builder, "A title", NULL));
    g_assert_false(intfary_builder_set_title(builder, "\xff", NULL));
    g_assert_true(intfary_builder_set_position(builder, 0, 0.5, 2, NULL));
    g_assert_true(intfary_builder_set_neighbours(builder, 0, (size_t[]){1}, 1, NULL));
    intfary_graph_t *graph = intfary_builder_finish(builder, NULL);
    intfary_builder_free(builder);
    g_assert_cmpstr(intfary_graph_vertex_label(graph, 0), ==, "A");
    g_assert_true(intfary_graph_find_edge(graph, 0, 1, NULL) &&
                  !intfary_graph_kuratowski(graph, NULL));

    intfary_canceller_t *canceller = intfary_canceller_new();
    intfary_options_set_canceller(options, canceller);
    intfary_canceller_cancel(canceller);
    intfary_canceller_free(canceller);
    intfary_error_t *error = NULL;
    g_assert_null(intfary_drawing_new(graph, options, &error));
    g_assert_true(intfary_error_cause(error) == 3 && INTFARY_CAUSE_CANCELLED == 3);
    g_assert_true(INTFARY_CAUSE_NOT_PLANAR == 1 && INTFARY_CAUSE_GAVE_UP == 2);
    intfary_error_free(error);
    intfary_graph_free(graph);
    intfary_options_free(options);
}

static void test_allowances(void)
{
    intfary_options_t *options = intfary_options_new();
    g_assert_true(intfary_options_set(options, "allow", "crossings,inexact", NULL));
    g_assert_true(intfary_options_set(options, "layout", "keep", NULL));
    intfary_builder_t *builder = intfary_builder_new("cross", options);
    static const char *const places[] = {"0,0", "1,1", "0,1", "1,0"};
    for (size_t v = 0; v < G_N_ELEMENTS(places); v++)
        intfary_builder_add_vertex(builder, places[v], (const char *[]){"pos", places[v], NULL},
                                   NULL);
    for (size_t v = 0; v + 1 < G_N_ELEMENTS(places); v++)
        intfary_builder_add_edge(builder, v, v + 1, 0, NULL, NULL);
    intfary_graph_t *graph = intfary_builder_finish(builder, NULL);
    intfary_drawing_t *drawing = intfary_drawing_new(graph, options, NULL);
    g_assert_cmpuint(intfary_drawing_crossing_count(drawing), ==, 1);
    g_assert_cmpuint(intfary_drawing_inexact_count(drawing), ==, 2);
    g_assert_cmpint(intfary_drawing_edge_length(drawing, 0), ==, -1);
    g_assert_cmpint(intfary_drawing_edge_squared_length(drawing, 0), ==, 2);
    g_assert_cmpint(intfary_drawing_edge_length(drawing, 1), ==, 1);
    intfary_drawing_free(drawing);
    intfary_graph_free(graph);
    intfary_builder_free(builder);
    intfary_options_free(options);
}

static void test_writing(void)
{
    intfary_graph_t *graph = intfary_graph_new(2, NULL, 1, (size_t[]){0, 1}, NULL);
    intfary_drawing_t *drawing = intfary_drawing_new(graph, NULL, NULL);
    g_autoptr(GString) svg = g_string_new("");
    intfary_writer_t *writer = intfary_writer_new(NULL, NULL);
    g_assert_true(intfary_writer_add_stream(writer, append_bytes, svg, "svg", NULL));
    g_assert_true(intfary_writer_add_file(writer, "/dev/null", "png", NULL));
    g_assert_true(intfary_writer_has_room(writer) && intfary_writer_write(writer, drawing, NULL));
    g_assert_true(!intfary_writer_has_room(writer) && intfary_writer_finish(writer, NULL));
    g_assert_nonnull(strstr(svg->str, "</svg>"));
    intfary_writer_free(writer);
    intfary_drawing_free(drawing);
    intfary_graph_free(graph);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/released/library", test_library);
    g_test_add_func("/released/reading", test_reading);
    g_test_add_func("/released/drawing", test_drawing);
    g_test_add_func("/released/series", test_series);
    g_test_add_func("/released/building", test_building_and_cancelling);
    g_test_add_func("/released/allowances", test_allowances);
    g_test_add_func("/released/writing", test_writing);
    return g_test_run();
}
