/* What intfary.h promises for NULL, function by function. */
#include "intfary.h"

#include <glib.h>
#include <string.h>

static int take_bytes(void *context G_GNUC_UNUSED, const void *bytes G_GNUC_UNUSED,
                      size_t length G_GNUC_UNUSED)
{
    return 1;
}

static void expect_refusal(gboolean has_succeeded, intfary_error_t **error, const char *argument)
{
    g_assert_false(has_succeeded);
    g_assert_cmpint(intfary_error_status(*error), ==, INTFARY_ERROR_USAGE);
    g_assert_nonnull(strstr(intfary_error_message(*error), argument));
    g_clear_pointer(error, intfary_error_free);
}

static void test_required_arguments(void)
{
    intfary_error_t *error = NULL;
    intfary_options_t *options = intfary_options_new();
    expect_refusal(intfary_options_set(NULL, "grid", NULL, &error), &error, "`options`");
    expect_refusal(intfary_options_set(options, NULL, NULL, &error), &error, "`name`");
    expect_refusal(intfary_options_set(options, "style", NULL, &error), &error, "style");
    expect_refusal(intfary_options_set(options, "set", NULL, &error), &error, "=");
    intfary_options_free(options);
    expect_refusal(intfary_reader_open(NULL, NULL, &error) != NULL, &error, "`path`");
    expect_refusal(intfary_reader_open_memory("", NULL, 1, NULL, &error) != NULL, &error,
                   "`bytes`");
    expect_refusal(intfary_reader_next(NULL, &error) != NULL, &error, "`reader`");
    expect_refusal(intfary_graph_new(2, NULL, 1, NULL, &error) != NULL, &error, "`ends`");
    expect_refusal(intfary_graph_new_family(NULL, &error) != NULL, &error, "`recipe`");
    expect_refusal(intfary_drawing_new(NULL, NULL, &error) != NULL, &error, "`graph`");
    intfary_drawing_t *drawing = NULL;
    const intfary_graph_t *no_graph = NULL;
    expect_refusal(intfary_drawing_new_series(NULL, 1, NULL, &drawing, &error), &error, "`graphs");
    expect_refusal(intfary_drawing_new_series(&no_graph, 1, NULL, &drawing, &error), &error,
                   "`graphs");
    intfary_drawing_t *slots[] = {(void *)&error, (void *)&error};
    expect_refusal(
        intfary_drawing_new_series((const intfary_graph_t *[]){NULL, NULL}, 2, NULL, slots, &error),
        &error, "`graphs");
    g_assert_true(!slots[0] && !slots[1]);
    expect_refusal(intfary_drawing_new_series(&no_graph, 1, NULL, NULL, &error), &error,
                   "`drawings`");

    intfary_writer_t *writer = intfary_writer_new(NULL, NULL);
    expect_refusal(intfary_writer_add_file(NULL, "-", NULL, &error), &error, "`writer`");
    expect_refusal(intfary_writer_add_file(writer, NULL, "svg", &error), &error, "`path`");
    expect_refusal(intfary_writer_add_stream(NULL, take_bytes, NULL, NULL, &error), &error,
                   "`writer`");
    expect_refusal(intfary_writer_add_stream(writer, NULL, NULL, NULL, &error), &error, "`write`");
    expect_refusal(intfary_writer_write(NULL, NULL, &error), &error, "`writer`");
    expect_refusal(intfary_writer_write(writer, NULL, &error), &error, "`drawing`");
    expect_refusal(intfary_writer_finish(NULL, &error), &error, "`writer`");
    g_assert_false(intfary_writer_add_file(writer, NULL, NULL, NULL));
    g_assert_true(intfary_writer_finish(writer, NULL));
    intfary_writer_free(writer);
}

static void test_questions_to_nothing(void)
{
    int64_t width = 1, height = 1;
    double bound = 1;
    g_assert_null(intfary_choice(NULL, 0));
    g_assert_cmpint(intfary_error_status(NULL), ==, 0);
    g_assert_cmpstr(intfary_error_message(NULL), ==, "");
    intfary_options_on_message(NULL, NULL, NULL);
    intfary_options_on_progress(NULL, NULL, NULL);
    g_assert_cmpuint(intfary_graph_vertex_count(NULL) + intfary_graph_edge_count(NULL), ==, 0);
    g_assert_null(intfary_graph_format(NULL));
    g_assert_null(intfary_graph_classify(NULL));
    g_assert_null(intfary_graph_vertex_id(NULL, 0));
    g_assert_null(intfary_graph_vertex_label(NULL, 0));
    g_assert_false(intfary_graph_edge(NULL, 0, NULL, NULL));
    g_assert_null(intfary_drawing_layout(NULL));
    g_assert_null(intfary_drawing_method(NULL));
    g_assert_null(intfary_drawing_tried(NULL, 0, NULL, NULL));
    g_assert_false(intfary_drawing_point(NULL, 0, NULL, NULL));
    g_assert_cmpint(intfary_drawing_edge_length(NULL, 0), ==, 0);
    g_assert_cmpint(intfary_drawing_edge_squared_length(NULL, 0), ==, 0);
    g_assert_cmpuint(intfary_drawing_crossing_count(NULL) + intfary_drawing_inexact_count(NULL), ==,
                     0);
    intfary_drawing_size(NULL, &width, &height);
    g_assert_null(intfary_drawing_classify(NULL, &bound, NULL));
    g_assert_true(width == 0 && height == 0 && bound == 0);
    g_assert_cmpint(intfary_drawing_least_side(NULL), ==, -1);
    g_assert_false(intfary_writer_has_room(NULL));
}

static void test_unwanted_results(void)
{
    intfary_graph_t *graph = intfary_graph_new_family("cycle:3", NULL);
    intfary_drawing_t *drawing = intfary_drawing_new(graph, NULL, NULL);
    size_t target = 0;
    int64_t height = 0, width, height_with_width;
    g_assert_true(intfary_graph_edge(graph, 0, NULL, &target) && target == 1);
    g_assert_true(intfary_graph_edge(graph, 0, NULL, NULL));
    g_assert_true(intfary_drawing_point(drawing, 0, NULL, NULL));
    intfary_drawing_size(drawing, NULL, &height);
    intfary_drawing_size(drawing, &width, &height_with_width);
    g_assert_true(height > 0 && height == height_with_width);
    g_assert_cmpstr(intfary_drawing_classify(drawing, NULL, NULL), ==, "cactus");
    intfary_drawing_free(drawing);
    intfary_graph_free(graph);

    intfary_reader_t *reader = intfary_reader_open_memory(NULL, NULL, 0, NULL, NULL);
    g_assert_nonnull(reader);
    g_assert_null(intfary_reader_next(reader, NULL));
    intfary_reader_free(reader);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/null/required-arguments", test_required_arguments);
    g_test_add_func("/null/questions-to-nothing", test_questions_to_nothing);
    g_test_add_func("/null/unwanted-results", test_unwanted_results);
    return g_test_run();
}
