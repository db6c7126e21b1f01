#include "backend/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static Sink *sink_new(const char *name)
{
    Sink *sink = g_new0(Sink, 1);
    sink->name = g_filename_display_name(name);
    sink->descriptor = -1;
    sink->buffer = g_malloc(SINK_BUFFER_BYTES);
    return sink;
}

static bool report_failure(const Sink *sink, GError **error)
{
    return !sink->failure || fail(error, ERROR_OUTPUT, "%s: cannot write it: %s", sink->name,
                                  g_strerror(sink->failure));
}

static void note_failure(Sink *sink, bool has_failed)
{
    if (has_failed && !sink->failure)
        sink->failure = errno ? errno : EIO;
}

/* A link stays a link: what it points to is replaced, even if that does not exist yet. */
static char *follow_links(const char *path)
{
    enum { MOST_LINKS = 40 };
    char *target = g_strdup(path);
    for (int i = 0; i < MOST_LINKS; i++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (!link)
            break;
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return target;
}

Sink *sink_open(const char *path, GError **error)
{
    bool is_standard = strcmp(path, "-") == 0;
    Sink *sink = sink_new(is_standard ? "standard output" : path);
    struct stat status;
    bool exists = !is_standard && stat(path, &status) == 0;
    if (is_standard || (exists && !S_ISREG(status.st_mode))) {
        sink->descriptor = is_standard ? fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0)
                                       : open(path, O_WRONLY | O_CLOEXEC);
        note_failure(sink, sink->descriptor < 0);
    } else {
        sink->target = follow_links(path);
        g_autofree char *folder = g_path_get_dirname(sink->target);
        note_failure(sink, access(folder, W_OK) != 0 || (exists && access(path, W_OK) != 0));
    }
    if (report_failure(sink, error))
        return sink;
    sink_free(sink);
    return NULL;
}

Sink *sink_to_function(SinkFunction *function, void *context)
{
    Sink *sink = sink_new("the output");
    sink->function = function;
    sink->context = context;
    return sink;
}

/* Where the system allows, the file has no name until it is whole, so that a run which is killed
 * leaves nothing behind. */
static void create_temporary(Sink *sink)
{
    g_autofree char *folder = g_path_get_dirname(sink->target);
#ifdef O_TMPFILE
    if (access("/proc/self/fd", F_OK) == 0)
        sink->descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
    if (sink->descriptor < 0) {
        g_autofree char *name = g_build_filename(folder, ".intfary-XXXXXX", NULL);
        sink->descriptor = g_mkstemp_full(name, O_WRONLY | O_CLOEXEC, 0666);
        note_failure(sink, sink->descriptor < 0);
        sink->temporary = sink->failure ? NULL : g_steal_pointer(&name);
    }
    struct stat old;
    if (sink->descriptor >= 0 && stat(sink->target, &old) == 0)
        fchmod(sink->descriptor, old.st_mode & 0777);
}

static void name_temporary(Sink *sink)
{
    g_autofree char *folder = g_path_get_dirname(sink->target), *unique = g_uuid_string_random();
    g_autofree char *name = g_strdup_printf("%s/.intfary-%s", folder, unique),
                    *source = g_strdup_printf("/proc/self/fd/%d", sink->descriptor);
    note_failure(sink, linkat(AT_FDCWD, source, AT_FDCWD, name, AT_SYMLINK_FOLLOW) != 0);
    sink->temporary = sink->failure ? NULL : g_steal_pointer(&name);
}

static void pass_on(Sink *sink)
{
    if (sink->target && sink->descriptor < 0 && !sink->failure)
        create_temporary(sink);
    if (sink->function && sink->filled && !sink->failure &&
        !sink->function(sink->context, sink->buffer, sink->filled))
        sink->failure = EIO;
    for (size_t done = 0; !sink->function && done < sink->filled && !sink->failure;) {
        ssize_t count = write(sink->descriptor, sink->buffer + done, sink->filled - done);
        note_failure(sink, count < 0 && errno != EINTR);
        done += (size_t)MAX(count, 0);
    }
    sink->filled = 0;
}

void sink_write_slowly(Sink *sink, const char *bytes, size_t length)
{
    while (length > 0) {
        size_t part = MIN(length, SINK_BUFFER_BYTES - sink->filled);
        memcpy(sink->buffer + sink->filled, bytes, part);
        sink->filled += part;
        bytes += part;
        length -= part;
        if (sink->filled == SINK_BUFFER_BYTES)
            pass_on(sink);
    }
}

bool sink_flush(Sink *sink, GError **error)
{
    /* Only a stream has a reader who waits. */
    if (!sink->target)
        pass_on(sink);
    return report_failure(sink, error);
}

bool sink_close(Sink *sink, GError **error)
{
    pass_on(sink);
    if (sink->target && !sink->temporary && !sink->failure)
        name_temporary(sink);
    note_failure(sink, sink->descriptor >= 0 && close(sink->descriptor) != 0);
    sink->descriptor = -1;
    g_clear_pointer(&sink->buffer, g_free);
    return report_failure(sink, error);
}

bool sink_commit(Sink *sink, GError **error)
{
    note_failure(sink,
                 sink->temporary && !sink->failure && rename(sink->temporary, sink->target) != 0);
    if (!sink->failure)
        g_clear_pointer(&sink->temporary, g_free);
    return report_failure(sink, error);
}

void sink_free(Sink *sink)
{
    if (!sink)
        return;
    if (sink->descriptor >= 0)
        close(sink->descriptor);
    if (sink->temporary)
        unlink(sink->temporary);
    g_free(sink->name);
    g_free(sink->target);
    g_free(sink->temporary);
    g_free(sink->buffer);
    g_free(sink);
}

void put_format(Sink *sink, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    put(sink, text);
}

/* Writes backwards from `end`, and returns the start. */
static char *write_decimal(char *end, int64_t value, int decimals)
{
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    for (; decimals > 0 && rest % 10 == 0; decimals--)
        rest /= 10;
    for (int place = 0; rest > 0 || place <= decimals; place++, rest /= 10) {
        if (place == decimals && place > 0)
            *--end = '.';
        *--end = (char)('0' + rest % 10);
    }
    if (value < 0)
        *--end = '-';
    return end;
}

static int64_t scaled(double value, int decimals)
{
    for (int i = 0; i < decimals; i++)
        value *= 10;
    return (int64_t)(value + copysign(0.5, value));
}

Digits format_decimal(int64_t value, int decimals)
{
    Digits digits = {{0}};
    const char *start = write_decimal(digits.text + sizeof digits.text - 1, value, decimals);
    memmove(digits.text, start, strlen(start) + 1);
    return digits;
}

Digits format_number(double value, int decimals)
{
    return format_decimal(scaled(value, decimals), decimals);
}

void put_decimal(Sink *sink, int64_t value, int decimals)
{
    char text[sizeof(Digits)], *end = text + sizeof text;
    const char *start = write_decimal(end, value, decimals);
    put_bytes(sink, start, (size_t)(end - start));
}

void put_rounded(Sink *sink, double value, int decimals)
{
    put_decimal(sink, scaled(value, decimals), decimals);
}
