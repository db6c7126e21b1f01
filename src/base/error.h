/* Failures travel as GError; notes and progress go to a Reporter that the caller supplies. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The first four match the public intfary_status_t. */
typedef enum {
    ERROR_INPUT = 1,
    ERROR_DRAWING = 2,
    ERROR_OUTPUT = 3,
    ERROR_USAGE = 4,
    /* These have the status of ERROR_DRAWING, and tell its cause. */
    ERROR_NOT_PLANAR,
    ERROR_GAVE_UP,
    ERROR_CANCELLED,
} ErrorKind;

/* Sets the error and returns false, so that a call site can `return fail(...)`. */
bool fail(GError **error, ErrorKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);

typedef struct {
    void (*message)(void *context, int is_warning, const char *text);
    void *message_context;
    void (*progress)(void *context, double fraction);
    void *progress_context;
} Reporter;

void report_note(const Reporter *reporter, const char *format, ...) G_GNUC_PRINTF(2, 3);
void report_warning(const Reporter *reporter, const char *format, ...) G_GNUC_PRINTF(2, 3);
void report_progress(const Reporter *reporter, double fraction);

/* A user's text, shortened and free of control characters, for use inside a message. */
typedef struct {
    char text[200];
} Excerpt;

Excerpt excerpt(const char *text);

static inline const char *plural(gint64 count)
{
    return count == 1 ? "" : "s";
}
