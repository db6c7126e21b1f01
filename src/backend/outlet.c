#include "backend/outlet.h"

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

Outlet *outlet_new(const Backend *backend, const char *path, SinkFunction *function, void *context,
                   Output common, GError **error)
{
    const char *counter;
    bool is_numbered = path && find_counter(path, &counter);
    common.sink = is_numbered ? NULL
                  : path      ? sink_open(path, error)
                              : sink_to_function(function, context);
    if (!is_numbered && !common.sink)
        return NULL;
    Outlet *outlet = g_new0(Outlet, 1);
    *outlet = (Outlet){backend, g_strdup(path), false, is_numbered, common};
    return outlet;
}

void outlet_free(Outlet *outlet)
{
    if (outlet->output.state) {
        /* The ending that the backend writes as it cleans up must not reach a stream. */
        outlet->output.sink->failure = ECANCELED;
        outlet->backend->finish(&outlet->output, NULL);
    }
    sink_free(outlet->output.sink);

    g_free(outlet->path);
    g_free(outlet);
}

bool outlet_takes_more(const Outlet *outlet)
{
    return outlet->is_numbered || outlet->backend->holds_many || outlet->output.count == 0;
}

void outlet_decline(Outlet *outlet)
{
    if (!outlet->has_declined)
        report_warning(outlet->output.reporter,
                       "%s holds only the first of several graphs; for the others use --select N, "
                       "--columns N, a name with %%d, or PDF",
                       outlet->output.sink->name);
    outlet->has_declined = true;
}

char *outlet_path(const Outlet *outlet, int number)
{
    if (!outlet->is_numbered)
        return outlet->path && strcmp(outlet->path, "-") != 0 ? g_strdup(outlet->path) : NULL;
    const char *counter;
    size_t length = find_counter(outlet->path, &counter);
    return g_strdup_printf("%.*s%0*d%s", (int)(counter - outlet->path), outlet->path,
                           (int)g_ascii_strtoll(counter + 1, NULL, 10), number, counter + length);
}

bool outlet_write(Outlet *outlet, int number, const Page *page, const Drawing *drawing,
                  GError **error)
{
    Output *output = &outlet->output;
    if (outlet->is_numbered) {
        g_autofree char *path = outlet_path(outlet, number);
        output->count = 0;
        output->sink = sink_open(path, error);
        if (!output->sink)
            return false;
    }
    if (outlet->backend->write_drawing)
        outlet->backend->write_drawing(output, drawing);
    else if (!outlet->backend->write_page(output, page, error))
        return false;
    output->count++;
    if (!outlet->is_numbered)
        return sink_flush(output->sink, error);
    bool ok = outlet_close(outlet, error) && outlet_commit(outlet, error);
    g_clear_pointer(&output->sink, sink_free);
    return ok;
}

bool outlet_close(Outlet *outlet, GError **error)
{
    Output *output = &outlet->output;
    return !output->sink || output->count == 0 ||
           ((!output->state || outlet->backend->finish(output, error)) &&
            sink_close(output->sink, error));
}

bool outlet_commit(Outlet *outlet, GError **error)
{
    return !outlet->output.sink || sink_commit(outlet->output.sink, error);
}
