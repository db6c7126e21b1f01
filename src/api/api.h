/* What stands behind the opaque types of intfary.h. An error is a GError, a graph a Graph and a
 * drawing a Drawing; the public names are never defined. */
#pragma once

#include "intfary.h"

#include "backend/backend.h"
#include "figure/figure.h"
#include "read/reader.h"
#include "strategy/asking.h"

struct intfary_options {
    ReadOptions read;
    LayoutOptions layout;
    FigureOptions figure;
    OutputOptions output;
    char *style, *template;
    int64_t columns;
    GPtrArray *earlier;  /* NULL, or the drawings of --like */
    bool moves_vertices; /* in a series */
    /* `figure.labels` is on if either is. */
    bool asks_for_labels, tex_implies_labels;
    GPtrArray *assignments; /* to the style; they outlast a change of style */
    Reporter reporter;
};

/* A deep copy; the defaults for NULL. */
intfary_options_t *options_copy(const intfary_options_t *options);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(intfary_options_t, intfary_options_free)

/* Hands a problem, if there is one, to the caller. Returns whether there was none. */
int deliver(GError *problem, intfary_error_t **error);

/* REQUIRE is whether the argument is given; if not, it stores a usage error that names it. */
void fail_null(const char *function, const char *argument, intfary_error_t **error);
#define REQUIRE(argument, error) ((argument) || (fail_null(__func__, #argument, error), false))

static inline const Graph *as_graph(const intfary_graph_t *graph)
{
    return (const void *)graph;
}

static inline const Drawing *as_drawing(const intfary_drawing_t *drawing)
{
    return (const void *)drawing;
}
