#include "api/earlier.h"

#include "api/api.h"
#include "base/array.h"
#include "graph/whole.h"
#include "layout/grow/precedent.h"

#include <errno.h>
#include <sys/stat.h>

static void release_graph(void *graph)
{
    graph_unref(graph);
}

GPtrArray *read_earlier_drawings(const char *path, GError **error)
{
    g_autoptr(GPtrArray) drawings = g_ptr_array_new_with_free_func(release_graph);
    struct stat file;
    if (stat(path, &file) != 0 ? errno == ENOENT : S_ISREG(file.st_mode) && file.st_size == 0)
        return g_steal_pointer(&drawings);
    /* The options for the input, such as its format, say nothing about this file. */
    g_autoptr(intfary_options_t) plain = intfary_options_new();
    GError *problem = NULL;
    g_autoptr(Reader) reader = reader_open(path, &plain->read, &plain->reporter, &problem);
    for (Graph *graph; reader && !problem && (graph = reader_next(reader, &problem));) {
        g_ptr_array_add(drawings, graph);
        if (!has_exact_places(graph))
            fail(&problem, ERROR_INPUT, "%s: not every vertex has whole coordinates", path);
    }
    if (!problem)
        return g_steal_pointer(&drawings);
    fail(error, (ErrorKind)problem->code,
         "%s; --like needs a drawing that was written as JSON, GML or DOT", problem->message);
    g_error_free(problem);
    return NULL;
}

Graph *earlier_drawing(const GPtrArray *drawings, int number)
{
    /* An export of the one graph that was selected has no other. */
    int index = drawings->len == 1 ? 0 : MAX(1, number) - 1;
    return index < LENGTH(drawings) ? graph_ref(drawings->pdata[index]) : NULL;
}

Graph *earlier_series(const GPtrArray *drawings)
{
    if (!drawings->len)
        return NULL;
    g_autofree int **vertices = NEW_ARRAY(int *, LENGTH(drawings));
    Graph *whole =
        graph_of_episodes((const Graph *const *)drawings->pdata, LENGTH(drawings), vertices);
    for (int i = 0; i < LENGTH(drawings); i++)
        g_free(vertices[i]);
    return whole;
}
