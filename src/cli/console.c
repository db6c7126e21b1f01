#include "cli/console.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Short runs show no progress at all. */
enum { FIRST_PROGRESS_US = 700 * 1000, PROGRESS_INTERVAL_US = 100 * 1000 };

void console_init(Console *console)
{
    *console = (Console){.said = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                         .warnings = g_ptr_array_new_with_free_func(g_free),
                         .is_terminal = isatty(STDERR_FILENO),
                         .next_progress = g_get_monotonic_time() + FIRST_PROGRESS_US};
    g_mutex_init(&console->lock);
}

static void erase_progress(Console *console)
{
    if (console->shows_progress)
        fputs("\r\033[K", stderr);
    console->shows_progress = false;
}

void console_clear(Console *console)
{
    erase_progress(console);
    g_hash_table_unref(console->said);
    g_ptr_array_unref(console->warnings);
    g_mutex_clear(&console->lock);
}

void console_print(Console *console, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_mutex_lock(&console->lock);
    erase_progress(console);
    fprintf(stderr, "%s\n", text);
    g_mutex_unlock(&console->lock);
}

int console_fail(Console *console, intfary_error_t *error, long graph_number)
{
    bool is_usage = intfary_error_status(error) == INTFARY_ERROR_USAGE;
    const char *message = intfary_error_message(error);
    int first_line = (int)strcspn(message, "\n");
    if (graph_number)
        console_print(console, "%.*s (graph %ld)%s", first_line, message, graph_number,
                      message + first_line);
    else
        console_print(console, "%s%s", is_usage ? "intfary-render: " : "", message);
    intfary_error_free(error);
    return is_usage ? EXIT_USAGE : EXIT_FAILED;
}

void console_message(void *context, int is_warning, const char *message)
{
    Console *console = context;
    g_mutex_lock(&console->lock);
    bool is_new = g_hash_table_add(console->said, g_strdup(message));
    if (is_new && is_warning)
        g_ptr_array_add(console->warnings, g_strdup(message));
    g_mutex_unlock(&console->lock);
    if (is_new && (is_warning || !console->is_quiet))
        console_print(console, "%s: %s", is_warning ? "warning" : "note", message);
}

static void show_progress(Console *console, bool counts_graphs, long value)
{
    g_mutex_lock(&console->lock);
    console->counts_graphs |= counts_graphs;
    if (console->is_terminal && !console->is_quiet && console->counts_graphs == counts_graphs &&
        g_get_monotonic_time() >= console->next_progress) {
        fprintf(stderr, counts_graphs ? "\r%ld graphs drawn\033[K" : "\rsearching: %ld%%\033[K",
                value);
        console->shows_progress = true;
        console->next_progress = g_get_monotonic_time() + PROGRESS_INTERVAL_US;
    }
    g_mutex_unlock(&console->lock);
}

void console_count_graph(Console *console, long count)
{
    show_progress(console, true, count);
}

void console_search_progress(void *context, double fraction)
{
    show_progress(context, false, (long)(100 * fraction));
}
