/* One output of a writer: a file, a stream, or a file for each graph. A single file
 * takes its place at outlet_commit, and a numbered one as soon as it is whole. */
#pragma once

#include "backend/backend.h"

typedef struct {
    const Backend *backend;
    char *path; /* NULL for a function */
    bool has_declined;
    bool is_numbered; /* the path has a %d */
    Output output;    /* without a sink between two numbered files */

} Outlet;

/* `common` has all but the sink, which is `function` if the path is NULL. */
Outlet *outlet_new(const Backend *backend, const char *path, SinkFunction *function, void *context,
                   Output common, GError **error);
void outlet_free(Outlet *outlet);

bool outlet_takes_more(const Outlet *outlet);

/* Says, once, that a drawing found no room. */
void outlet_decline(Outlet *outlet);

/* The path that the graph with this number goes to; NULL for a stream. */
char *outlet_path(const Outlet *outlet, int number);

/* Takes the page or the drawing, whichever its backend writes. */
bool outlet_write(Outlet *outlet, int number, const Page *page, const Drawing *drawing,
                  GError **error);

bool outlet_close(Outlet *outlet, GError **error);
bool outlet_commit(Outlet *outlet, GError **error);
