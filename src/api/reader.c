#include "api/api.h"

#include "graph/generate.h"

struct intfary_reader {
    intfary_options_t *options;
    Reader *reader; /* NULL if the graphs come from the recipe */
    FamilyRange recipe;
};

static intfary_reader_t *wrap(intfary_options_t *options, Reader *inner, GError *problem,
                              intfary_error_t **error)
{
    if (!deliver(problem, error)) {
        intfary_options_free(options);
        return NULL;
    }
    intfary_reader_t *reader = g_new0(intfary_reader_t, 1);
    *reader = (intfary_reader_t){.options = options, .reader = inner};
    return reader;
}

intfary_reader_t *intfary_reader_open(const char *path, const intfary_options_t *options,
                                      intfary_error_t **error)
{
    if (!REQUIRE(path, error))
        return NULL;
    GError *problem = NULL;
    intfary_options_t *own = options_copy(options);
    Reader *inner = reader_open(path, &own->read, &own->reporter, &problem);
    return wrap(own, inner, problem, error);
}

intfary_reader_t *intfary_reader_open_memory(const char *name, const void *bytes, size_t length,
                                             const intfary_options_t *options,
                                             intfary_error_t **error)
{
    if (length > 0 && !REQUIRE(bytes, error))
        return NULL;
    GError *problem = NULL;
    intfary_options_t *own = options_copy(options);
    Reader *inner = reader_open_memory(name ? name : "<memory>", bytes ? bytes : "", length,
                                       &own->read, &own->reporter, &problem);
    return wrap(own, inner, problem, error);
}

intfary_reader_t *intfary_reader_open_family(const char *recipe, intfary_error_t **error)
{
    if (!REQUIRE(recipe, error))
        return NULL;
    GError *problem = NULL;
    FamilyRange parsed;
    family_range_parse(&parsed, recipe, &problem);
    intfary_reader_t *reader = wrap(NULL, NULL, problem, error);
    if (reader)
        reader->recipe = parsed;
    return reader;
}

intfary_graph_t *intfary_reader_next(intfary_reader_t *reader, intfary_error_t **error)
{
    if (!REQUIRE(reader, error))
        return NULL;
    GError *problem = NULL;
    Graph *graph =
        reader->reader ? reader_next(reader->reader, &problem) : family_range_next(&reader->recipe);
    deliver(problem, error);
    return (void *)graph;
}

void intfary_reader_free(intfary_reader_t *reader)
{
    if (!reader)
        return;
    g_clear_pointer(&reader->reader, reader_free);
    intfary_options_free(reader->options);
    g_free(reader);
}
