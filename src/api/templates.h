/* The user's files that dress a figure: a template around it, and a symbol for its vertices. */
#pragma once

#include "api/api.h"

/* Each is NULL unless the options name one. A template is either a frame or LaTeX. */
typedef struct {
    Artwork *symbol, *frame;
    char *latex;
} Templates;

/* `templates` starts zeroed, and must be cleared even after a failure. */
bool templates_load(Templates *templates, const intfary_options_t *options, GError **error);
void templates_clear(Templates *templates);

/* Warns if the output with this name has no place for the template or the caption. */
void templates_warn_if_unused(const Templates *templates, const intfary_options_t *options,
                              const Backend *backend, const char *name);
