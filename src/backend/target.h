/* One output of a writer: a file, a stream, or a file for each graph. A single file
 * takes its place at target_commit, and a numbered one as soon as it is whole. */
#pragma once

#include "backend/backend.h"

typedef struct {
    const Backend *backend;
    char *path; /* NULL for a function */
    bool has_declined;
    bool is_numbered; /* the path has a %d */
    Output output;    /* without a sink between two numbered files */

} Target;

/* `common` has all but the sink, which is `function` if the path is NULL. */
Target *target_new(const Backend *backend, const char *path, SinkFunction *function, void *context,
                   Output common, GError **error);
void target_free(Target *target);

bool target_has_room(const Target *target);

/* Says, once, that a drawing found no room. */
void target_decline(Target *target);

/* The path that the graph with this number goes to; NULL for a stream. */
char *target_path(const Target *target, int number);

/* Takes the page or the drawing, whichever its backend writes. */
bool target_write(Target *target, int number, const Page *page, const Drawing *drawing,
                  GError **error);

bool target_close(Target *target, GError **error);
bool target_commit(Target *target, GError **error);
