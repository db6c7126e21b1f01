/* Draws a triangle with a tail, prints its coordinates and writes example.pdf. */
#include <intfary.h>

#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    const char *labels[] = {"a", "b", "c", "d"};
    const size_t ends[] = {0, 1, 1, 2, 2, 0, 2, 3};
    intfary_error_t *error = NULL;

    intfary_options_t *options = intfary_options_new();
    intfary_options_set(options, "labels", NULL, NULL);
    intfary_graph_t *graph = intfary_graph_new(4, labels, 4, ends, &error);
    intfary_drawing_t *drawing = graph ? intfary_drawing_new(graph, options, &error) : NULL;
    intfary_writer_t *writer = drawing ? intfary_writer_new(options, &error) : NULL;
    int ok = writer && intfary_writer_add_file(writer, "example.pdf", NULL, &error) &&
             intfary_writer_write(writer, drawing, &error) && intfary_writer_finish(writer, &error);

    int64_t x, y;
    for (size_t v = 0; ok && intfary_drawing_point(drawing, v, &x, &y); v++)
        printf("%s %" PRId64 " %" PRId64 "\n", intfary_graph_vertex_label(graph, v), x, y);
    if (!ok)
        fprintf(stderr, "%s\n", intfary_error_message(error));

    intfary_error_free(error);
    intfary_writer_free(writer);
    intfary_drawing_free(drawing);
    intfary_graph_free(graph);
    intfary_options_free(options);
    return !ok;
}
