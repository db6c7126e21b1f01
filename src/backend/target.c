#include "backend/target.h"

#include <errno.h>

/* Finds %d or %0Nd in the file's own name, and returns its length. Any other % is part of the name,
 * as in my%20drawing.svg. */
static size_t find_counter(const char *path, const char **start)
{
    enum { MOST_WIDTH_DIGITS = 2 };
    const char *slash = strrchr(path, '/');
    for (const char *at = strchr(slash ? slash : path, '%'); at; at = strchr(at + 1, '%')) {
        size_t digits = strspn(at + 1, "0123456789");
        bool is_padded = at[1] == '0' && digits >= 2 && digits <= 1 + MOST_WIDTH_DIGITS;
        if ((digits == 0 || is_padded) && at[digits + 1] == 'd') {
            *start = at;
            return digits + 2;
        }
    }
    *start = path;
    return 0;
}

Target *target_new(const Backend *backend, const char *path, SinkFunction *function, void *context,
                   Output common, GError **error)
{
    const char *counter;
    bool is_numbered = path && find_counter(path, &counter);
    common.sink = is_numbered ? NULL
                  : path      ? sink_open(path, error)
                              : sink_to_function(function, context);
    if (!is_numbered && !common.sink)
        return NULL;
    Target *target = g_new0(Target, 1);
    *target = (Target){backend, g_strdup(path), false, is_numbered, common};
    return target;
}

void target_free(Target *target)
{
    if (target->output.state) {
        /* The ending that the backend writes as it cleans up must not reach a stream. */
        target->output.sink->failure = ECANCELED;
        target->backend->finish(&target->output, NULL);
    }
    sink_free(target->output.sink);

    g_free(target->path);
    g_free(target);
}

bool target_has_room(const Target *target)
{
    return target->is_numbered || target->backend->holds_many || target->output.count == 0;
}

void target_decline(Target *target)
{
    if (!target->has_declined)
        report_warning(target->output.reporter,
                       "%s holds only the first of several graphs; for the others use --select N, "
                       "--columns N, a name with %%d, or PDF",
                       target->output.sink->name);
    target->has_declined = true;
}

char *target_path(const Target *target, int number)
{
    if (!target->is_numbered)
        return target->path && strcmp(target->path, "-") != 0 ? g_strdup(target->path) : NULL;
    const char *counter;
    size_t length = find_counter(target->path, &counter);
    return g_strdup_printf("%.*s%0*d%s", (int)(counter - target->path), target->path,
                           (int)g_ascii_strtoll(counter + 1, NULL, 10), number, counter + length);
}

bool target_write(Target *target, int number, const Page *page, const Drawing *drawing,
                  GError **error)
{
    Output *output = &target->output;
    if (target->is_numbered) {
        g_autofree char *path = target_path(target, number);
        output->count = 0;
        output->sink = sink_open(path, error);
        if (!output->sink)
            return false;
    }
    if (target->backend->write_drawing)
        target->backend->write_drawing(output, drawing);
    else if (!target->backend->write_page(output, page, error))
        return false;
    output->count++;
    if (!target->is_numbered)
        return sink_flush(output->sink, error);
    bool ok = target_close(target, error) && target_commit(target, error);
    g_clear_pointer(&output->sink, sink_free);
    return ok;
}

bool target_close(Target *target, GError **error)
{
    Output *output = &target->output;
    return !output->sink || output->count == 0 ||
           ((!output->state || target->backend->finish(output, error)) &&
            sink_close(output->sink, error));
}

bool target_commit(Target *target, GError **error)
{
    return !target->output.sink || sink_commit(target->output.sink, error);
}
