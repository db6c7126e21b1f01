/* Where a backend's bytes go. A sink keeps its first error, so that writing needs no checks. A
 * regular file is written under another name and takes its place only at sink_commit. */
#pragma once

#include "backend/replacement.h"
#include "base/error.h"

#include <stdint.h>
#include <string.h>

typedef int SinkFunction(void *context, const void *bytes, size_t length);

enum { SINK_BUFFER_BYTES = 1 << 15 };

typedef struct {
    char *name;
    Replacement file; /* without a path unless the sink is a regular file */
    int descriptor;
    SinkFunction *function;
    void *context;
    int failure; /* an errno value */
    size_t filled;
    char *buffer;
} Sink;

/* The path "-" is standard output. Nothing is created before the first bytes arrive. */
Sink *sink_open(const char *path, GError **error);
Sink *sink_to_function(SinkFunction *function, void *context);
/* It borrows the string, which is whole once the sink is closed. */
Sink *sink_to_string(GString *text);

/* Passes on what is buffered, and reports the first error so far. */
bool sink_flush(Sink *sink, GError **error);
/* Finishes writing. All outputs can be closed before the first is committed. */
bool sink_close(Sink *sink, GError **error);
bool sink_commit(Sink *sink, GError **error);
/* Without a commit, the old file stays. */
void sink_free(Sink *sink);

void sink_write_slowly(Sink *sink, const char *bytes, size_t length);

static inline void put_bytes(Sink *sink, const char *bytes, size_t length)
{
    if (length > SINK_BUFFER_BYTES - sink->filled) {
        sink_write_slowly(sink, bytes, length);
        return;
    }
    memcpy(sink->buffer + sink->filled, bytes, length);
    sink->filled += length;
}

static inline void put(Sink *sink, const char *text)
{
    put_bytes(sink, text, strlen(text));
}

/* Not for floating point, which would follow the locale. */
void put_format(Sink *sink, const char *format, ...) G_GNUC_PRINTF(2, 3);
