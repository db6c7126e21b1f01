#include "backend/sink.h"

#include "backend/destination.h"

#include <errno.h>
#include <fcntl.h>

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
    if (sink->failure && sink->file.is_last_copy)
        return fail(error, ERROR_OUTPUT, "%s: cannot write it: %s; its new content is in %s",
                    sink->name, g_strerror(sink->failure), sink->file.temporary);
    return !sink->failure || fail(error, ERROR_OUTPUT, "%s: cannot write it: %s", sink->name,
                                  g_strerror(sink->failure));
}

/* The copy shares the original's place in its file, and its wish to append. */
static int copy_for_writing(int descriptor)
{
    int flags = fcntl(descriptor, F_GETFL);
    if (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY)
        return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    errno = EBADF;
    return -1;
}

Sink *sink_open(const char *path, GError **error)
{
    Sink *sink = sink_new(strcmp(path, "-") == 0 ? "standard output" : path);
    Destination destination = destination_of(path);
    if (destination.kind == DESTINATION_FILE) {
        sink->file.path = g_steal_pointer(&destination.path);
        sink->failure = replacement_check_access(&sink->file);
    } else {
        sink->descriptor = destination.kind == DESTINATION_DESCRIPTOR
                               ? copy_for_writing(destination.descriptor)
                               : open(destination.path, O_WRONLY | O_APPEND | O_CLOEXEC);
        sink->failure = sink->descriptor < 0 ? errno : 0;
    }
    g_free(destination.path);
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

static int append_bytes(void *text, const void *bytes, size_t length)
{
    g_string_append_len(text, bytes, (gssize)length);
    return 1;
}

Sink *sink_to_string(GString *text)
{
    return sink_to_function(append_bytes, text);
}

static void pass_on(Sink *sink)
{
    if (sink->file.path && sink->descriptor < 0 && !sink->failure)
        sink->failure = replacement_open(&sink->file, &sink->descriptor);
    if (sink->filled && !sink->failure) {
        if (sink->function)
            sink->failure = sink->function(sink->context, sink->buffer, sink->filled) ? 0 : EIO;
        else
            sink->failure = write_fully(sink->descriptor, sink->buffer, sink->filled);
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
    if (!sink->file.path)
        pass_on(sink);
    return report_failure(sink, error);
}

bool sink_close(Sink *sink, GError **error)
{
    pass_on(sink);
    if (sink->file.path && !sink->failure)
        sink->failure = replacement_complete(&sink->file, sink->descriptor);
    if (sink->descriptor >= 0 && close(sink->descriptor) != 0 && !sink->failure)
        sink->failure = errno;
    sink->descriptor = -1;
    g_clear_pointer(&sink->buffer, g_free);
    return report_failure(sink, error);
}

bool sink_commit(Sink *sink, GError **error)
{
    if (!sink->failure)
        sink->failure = replacement_commit(&sink->file);
    return report_failure(sink, error);
}

void sink_free(Sink *sink)
{
    if (!sink)
        return;
    if (sink->descriptor >= 0)
        close(sink->descriptor);
    replacement_clear(&sink->file);
    g_free(sink->name);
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
