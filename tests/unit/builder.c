/* Graphs in memory, the causes of failures, and cancelling. */
#include "intfary.h"

#include <glib.h>
#include <math.h>
#include <string.h>

static intfary_builder_t *builder_of(size_t vertex_count, size_t edge_count, const size_t *ends)
{
    intfary_builder_t *builder = intfary_builder_new(NULL, NULL);
    for (size_t v = 0; v < vertex_count; v++)
        g_assert_true(intfary_builder_add_vertex(builder, NULL, NULL, NULL));
    for (size_t e = 0; e < edge_count; e++)
        g_assert_true(
            intfary_builder_add_edge(builder, ends[2 * e], ends[2 * e + 1], 0, NULL, NULL));
    return builder;
}

static intfary_graph_t *finished(intfary_builder_t *builder)
{
    intfary_graph_t *graph = intfary_builder_finish(builder, NULL);
    g_assert_nonnull(graph);
    intfary_builder_free(builder);
    return graph;
}

static void expect_usage(gboolean has_succeeded, intfary_error_t **error, const char *words)
{
    g_assert_false(has_succeeded);
    g_assert_cmpint(intfary_error_status(*error), ==, INTFARY_ERROR_USAGE);
    g_assert_nonnull(strstr(intfary_error_message(*error), words));
    g_clear_pointer(error, intfary_error_free);
}

static void test_merged_edges_are_found(void)
{
    intfary_graph_t *graph = finished(builder_of(3, 4, (size_t[]){0, 0, 0, 1, 1, 0, 2, 1}));
    size_t edge = 9;
    g_assert_cmpuint(intfary_graph_edge_count(graph), ==, 2);
    g_assert_true(intfary_graph_find_edge(graph, 1, 0, &edge) && edge == 0);
    g_assert_true(intfary_graph_find_edge(graph, 1, 2, &edge) && edge == 1);
    g_assert_false(intfary_graph_find_edge(graph, 0, 0, &edge));
    g_assert_false(intfary_graph_find_edge(graph, 0, 2, NULL));
    g_assert_false(intfary_graph_find_edge(graph, 0, 3, NULL));
    g_assert_false(intfary_graph_find_edge(NULL, 0, 0, NULL));
    intfary_graph_free(graph);
}

static void test_a_failed_call_changes_nothing(void)
{
    intfary_error_t *error = NULL;
    intfary_builder_t *builder = builder_of(2, 0, NULL);
    const char *broken[] = {"label", "stale", "color", "\xff", NULL}, *odd[] = {"label", NULL};
    expect_usage(intfary_builder_add_vertex(builder, "1", NULL, &error), &error, "repeated");
    expect_usage(intfary_builder_add_vertex(builder, "a", broken, &error), &error, "UTF-8");
    expect_usage(intfary_builder_add_edge(builder, 0, 1, 0, odd, &error), &error, "no value");
    expect_usage(intfary_builder_add_edge(builder, 0, 2, 0, NULL, &error), &error, "no vertex 2");
    expect_usage(intfary_builder_set_position(builder, 0, NAN, 0, &error), &error, "finite");
    expect_usage(intfary_builder_set_position(builder, 2, 0, 0, &error), &error, "no vertex 2");
    expect_usage(intfary_builder_set_neighbours(builder, 0, (size_t[]){7}, 1, &error), &error,
                 "no vertex 7");
    expect_usage(intfary_builder_set_neighbours(builder, 0, NULL, 1, &error), &error, "`neighb");
    expect_usage(intfary_builder_add_vertex(NULL, NULL, NULL, &error), &error, "`builder`");
    expect_usage(intfary_builder_add_edge(NULL, 0, 0, 0, NULL, &error), &error, "`builder`");
    expect_usage(intfary_builder_set_position(NULL, 0, 0, 0, &error), &error, "`builder`");
    expect_usage(intfary_builder_finish(NULL, &error) != NULL, &error, "`builder`");
    g_assert_true(intfary_builder_add_vertex(builder, "a", NULL, NULL));
    intfary_graph_t *graph = finished(builder);
    g_assert_cmpuint(intfary_graph_vertex_count(graph), ==, 3);
    g_assert_cmpuint(intfary_graph_edge_count(graph), ==, 0);
    g_assert_cmpstr(intfary_graph_vertex_label(graph, 2), ==, "a");
    intfary_graph_free(graph);
}

static void test_an_embedding_is_checked(void)
{
    static const size_t k4[] = {0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3};
    static const size_t on_a_torus[][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};
    intfary_error_t *error = NULL;
    for (size_t listed = 3; listed <= 4; listed++) {
        intfary_builder_t *builder = builder_of(4, 6, k4);
        for (size_t v = 0; v < listed; v++)
            g_assert_true(intfary_builder_set_neighbours(builder, v, on_a_torus[v], 3, NULL));
        expect_usage(intfary_builder_finish(builder, &error) != NULL, &error,
                     listed == 3 ? "the vertex 3 once" : "not planar");
        intfary_graph_t *empty = finished(builder);
        g_assert_cmpuint(intfary_graph_vertex_count(empty), ==, 0);
        intfary_graph_free(empty);
    }
}

static intfary_cause_t cause_of_failure(const intfary_graph_t *graph,
                                        const intfary_options_t *options)
{
    intfary_error_t *error = NULL;
    g_assert_null(intfary_drawing_new(graph, options, &error));
    g_assert_cmpint(intfary_error_status(error), ==, INTFARY_ERROR_DRAWING);
    intfary_cause_t cause = intfary_error_cause(error);
    intfary_error_free(error);
    return cause;
}

/* Each vertex is joined to the `reach` before it. For 3 that is a triangulation. */
static intfary_graph_t *power_of_path(size_t vertex_count, size_t reach)
{
    intfary_builder_t *builder = builder_of(vertex_count, 0, NULL);
    for (size_t v = 0; v < vertex_count; v++)
        for (size_t back = 1; back <= MIN(reach, v); back++)
            intfary_builder_add_edge(builder, v, v - back, 0, NULL, NULL);
    return finished(builder);
}

static void test_causes(void)
{
    intfary_graph_t *k5 = power_of_path(5, 4), *dense = power_of_path(60, 3);
    intfary_options_t *options = intfary_options_new();
    size_t branches[6] = {0};
    g_assert_cmpint(cause_of_failure(k5, NULL), ==, INTFARY_CAUSE_NOT_PLANAR);
    g_assert_true(intfary_graph_kuratowski(k5, branches) == 5 && branches[4] == 4);
    g_assert_true(!intfary_graph_kuratowski(dense, NULL) && !intfary_graph_kuratowski(NULL, NULL));
    intfary_options_set(options, "effort", "0", NULL);
    g_assert_cmpint(cause_of_failure(dense, options), ==, INTFARY_CAUSE_GAVE_UP);
    intfary_options_set(options, "layout", "snap", NULL);
    g_assert_cmpint(cause_of_failure(k5, options), ==, INTFARY_CAUSE_NOT_PLANAR);
    g_assert_cmpint(cause_of_failure(dense, options), ==, INTFARY_CAUSE_OTHER);
    g_assert_cmpint(intfary_error_cause(NULL), ==, INTFARY_CAUSE_OTHER);
    intfary_options_free(options);
    intfary_graph_free(k5);
    intfary_graph_free(dense);
}

static void *cancel_soon(void *canceller)
{
    g_usleep(G_USEC_PER_SEC / 10);
    intfary_canceller_cancel(canceller);
    return NULL;
}

/* At this effort each search here would take hours. The options stay cancelled. */
static void expect_cancelling(const intfary_graph_t *graph, intfary_options_t *options)
{
    intfary_canceller_t *canceller = intfary_canceller_new();
    intfary_options_set(options, "effort", "1000000000000", NULL);
    intfary_options_set_canceller(options, canceller);
    GThread *thread = g_thread_new("cancel", cancel_soon, canceller);
    g_assert_cmpint(cause_of_failure(graph, options), ==, INTFARY_CAUSE_CANCELLED);
    g_thread_join(thread);
    intfary_canceller_free(canceller);
}

static void test_cancelling(void)
{
    intfary_graph_t *dense = power_of_path(60, 3);
    /* A large cactus is constructed at once, whatever the effort. */
    intfary_graph_t *cactus = intfary_graph_new_family("cactus:40", NULL);
    static const char *const layouts[] = {"balanced", "planar", "least", "compact"};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(layouts) - 1; i++) {
        intfary_options_t *options = intfary_options_new();
        intfary_options_set(options, "layout", layouts[i / 2], NULL);
        expect_cancelling(i % 2 ? dense : cactus, options);
        g_assert_cmpint(cause_of_failure(cactus, options), ==, INTFARY_CAUSE_CANCELLED);
        intfary_options_free(options);
    }
    intfary_canceller_cancel(NULL);
    intfary_options_set_canceller(NULL, NULL);
    intfary_graph_free(dense);
    intfary_graph_free(cactus);
}

static void test_cancelling_around_pins(void)
{
    intfary_builder_t *builder = builder_of(4, 4, (size_t[]){0, 1, 1, 2, 2, 3, 3, 0});
    g_assert_true(intfary_builder_set_position(builder, 0, 0, 0, NULL));
    g_assert_true(intfary_builder_set_position(builder, 2, 1.5, 1, NULL));
    intfary_graph_t *graph = finished(builder);
    intfary_options_t *options = intfary_options_new();
    expect_cancelling(graph, options);
    intfary_options_free(options);
    intfary_graph_free(graph);
}

static void test_cancelling_a_tree_to_scale(void)
{
    enum { VERTICES = 4000 };
    intfary_options_t *options = intfary_options_new();
    g_assert_true(intfary_options_set(options, "to-scale", "weight", NULL));
    intfary_builder_t *builder = intfary_builder_new(NULL, options);
    const char *length[] = {"weight", "1", NULL};
    for (size_t v = 0; v < VERTICES; v++)
        g_assert_true(intfary_builder_add_vertex(builder, NULL, NULL, NULL));
    for (size_t v = 1; v < VERTICES; v++)
        g_assert_true(intfary_builder_add_edge(builder, v - 1, v, 0, length, NULL));
    intfary_graph_t *path = finished(builder);
    expect_cancelling(path, options);
    intfary_options_free(options);
    intfary_graph_free(path);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/builder/merged-edges", test_merged_edges_are_found);
    g_test_add_func("/builder/failed-calls", test_a_failed_call_changes_nothing);
    g_test_add_func("/builder/embedding", test_an_embedding_is_checked);
    g_test_add_func("/builder/causes", test_causes);
    g_test_add_func("/builder/cancelling", test_cancelling);
    g_test_add_func("/builder/cancelling-around-pins", test_cancelling_around_pins);
    g_test_add_func("/builder/cancelling-a-tree-to-scale", test_cancelling_a_tree_to_scale);
    return g_test_run();
}
