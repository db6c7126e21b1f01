/* Standard error: messages from any thread, and a progress line if it is a terminal. */
#pragma once

#include "intfary.h"

#include <glib.h>
#include <stdbool.h>

enum { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_USAGE = 2 };

typedef struct {
    GMutex lock;
    GPtrArray *warnings; /* those among `said`, in order */
    GHashTable *said;    /* notes and warnings, which stand once however many graphs cause them */
    bool is_quiet, is_terminal, shows_progress;
    bool counts_graphs; /* then the search of a single graph is not worth a line */
    gint64 next_progress;
} Console;

void console_init(Console *console);
void console_clear(Console *console);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Console, console_clear)

void console_print(Console *console, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Prints and frees the error, and returns the exit status for it. `graph_number` is 0 if the input
 * has only one graph. */
int console_fail(Console *console, intfary_error_t *error, long graph_number);

void console_count_graph(Console *console, long count);

intfary_message_func_t console_message;
intfary_progress_func_t console_search_progress;
