/* intfary-render. It uses the library through intfary.h alone. */
#include "cli/pipeline.h"

#include "cli/stats.h"
#include "cli/tex_cache.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(intfary_writer_t, intfary_writer_free)

static void print_timing(Console *console, const char *stage, double seconds, long peak_kb)
{
    console_print(console, "%s: %.3f s, %.0f MB", stage, seconds, (double)peak_kb / 1024);
}

static void print_strategies(Console *console, const intfary_drawing_t *drawing)
{
    const char *name, *outcome;
    double seconds;
    for (size_t i = 0; (name = intfary_drawing_tried(drawing, i, &outcome, &seconds)); i++)
        console_print(console, "tried: %s: %.3f s, %s", name, seconds, outcome);
}

static void print_verdict(const Arguments *arguments, Console *console, const Job *job)
{
    size_t crossings = intfary_drawing_crossing_count(job->drawing),
           inexact = intfary_drawing_inexact_count(job->drawing);
    g_autofree char *counts =
        crossings || inexact
            ? g_strdup_printf(" (crossings: %zu, inexact edges: %zu)", crossings, inexact)
            : g_strdup("");
    console_print(console, "%s: drawing %ld is valid%s", arguments->input, job->number, counts);
}

static void print_reports(const Arguments *arguments, Console *console, const Job *job,
                          bool is_first)
{
    if (arguments->shows_timings && job->drawing) {
        print_timing(console, "read", job->read_seconds, job->read_peak_kb);
        print_strategies(console, job->drawing);
        print_timing(console, "layout", job->layout_seconds, peak_memory_kb());
    }
    print_stats(arguments, console, job, is_first);
    if (arguments->only_checks && job->drawing && !console->is_quiet)
        print_verdict(arguments, console, job);
}

static intfary_writer_t *open_outputs(const Arguments *arguments, intfary_error_t **error)
{
    g_autoptr(intfary_writer_t) writer = intfary_writer_new(arguments->options, error);
    for (guint i = 0; writer && i < arguments->outputs->len; i++)
        if (!intfary_writer_add_file(writer, arguments->outputs->pdata[i], arguments->format,
                                     error))
            return NULL;
    return g_steal_pointer(&writer);
}

static bool would_garble_terminal(const Arguments *arguments)
{
    bool is_binary = arguments->format && (g_ascii_strcasecmp(arguments->format, "pdf") == 0 ||
                                           g_ascii_strcasecmp(arguments->format, "png") == 0);
    return is_binary && isatty(STDOUT_FILENO) &&
           g_ptr_array_find_with_equal_func(arguments->outputs, "-", g_str_equal, NULL);
}

static int render(const Arguments *arguments, Console *console)
{
    intfary_error_t *error = NULL;
    g_autoptr(intfary_writer_t) writer = open_outputs(arguments, &error);
    if (!writer)
        return console_fail(console, error, 0);
    g_autoptr(Pipeline) pipeline = pipeline_new(arguments);
    int status = EXIT_DONE;
    long done = 0, reported = 0;
    double write_seconds = 0;
    for (bool took_more = true; took_more; done++) {
        g_autoptr(Job) job = pipeline_next(pipeline);
        if (!job)
            break;
        took_more = !arguments->outputs->len || intfary_writer_has_room(writer);
        if (job->graph && took_more)
            print_reports(arguments, console, job, reported++ == 0);
        gint64 start = g_get_monotonic_time();
        if (job->drawing && !intfary_writer_write(writer, job->drawing, &job->error) &&
            intfary_error_status(job->error) != INTFARY_ERROR_DRAWING)
            return console_fail(console, g_steal_pointer(&job->error), 0);
        write_seconds += seconds_since(start);
        if (job->error)
            status = console_fail(console, g_steal_pointer(&job->error),
                                  pipeline_has_many(pipeline) ? job->number : 0);
        if (done > 0)
            console_count_graph(console, done + 1);
    }
    if (done == 0) {
        long count = pipeline_graphs_met(pipeline);
        console_print(console, "%s: there is no graph %ld to select; the input has %ld",
                      arguments->input ? arguments->input : arguments->recipe, arguments->selected,
                      count);
        return EXIT_FAILED;
    }
    gint64 start = g_get_monotonic_time();
    if (!intfary_writer_finish(writer, &error))
        return console_fail(console, error, 0);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        console_print(console, "intfary-render: the facts could not be written to standard output");
        return EXIT_FAILED;
    }
    if (arguments->shows_timings)
        print_timing(console, "write", write_seconds + seconds_since(start), peak_memory_kb());
    return status;
}

/* GLib ends the process where memory runs out, but with a crash. No output has been replaced then.
 */
static void leave_on_fatal_error(const char *domain, GLogLevelFlags level, const char *message,
                                 void *context)
{
    if (!strstr(message, "failed to allocate")) {
        g_log_default_handler(domain, level, message, context);
        return;
    }
    fputs("intfary-render: out of memory; this graph needs more than the process may use\n",
          stderr);
    _exit(EXIT_FAILED);
}

int main(int count, char **words)
{
    /* A closed pipe and a file size limit are errors to report, not reasons to die. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, leave_on_fatal_error, NULL);
    g_auto(Console) console;
    console_init(&console);
    g_auto(Arguments) arguments;
    int status = arguments_parse(&arguments, words + (count > 0), &console);
    if (status != KEEP_GOING)
        return status;
    if (would_garble_terminal(&arguments)) {
        console_print(
            &console,
            "intfary-render: %s is binary and would garble the terminal; name a file with -o",
            arguments.format);
        return EXIT_USAGE;
    }
    status = render(&arguments, &console);
    return status == EXIT_DONE && arguments.is_tex_cache
               ? complete_tex_cache(arguments.outputs->pdata[0], &console)
               : status;
}
