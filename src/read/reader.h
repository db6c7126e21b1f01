/* Opens an input, finds its format and hands out its graphs one by one. The formats of nauty and
 * plantri are streamed; the other formats are read whole. A Reader borrows its options and
 * reporter. */
#pragma once

#include "read/detect.h"

typedef struct Reader Reader;

/* The path "-" is standard input. */
Reader *reader_open(const char *path, const ReadOptions *options, const Reporter *reporter,
                    GError **error);
Reader *reader_open_memory(const char *name, const char *bytes, size_t length,
                           const ReadOptions *options, const Reporter *reporter, GError **error);
void reader_free(Reader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reader, reader_free)

/* A finished graph, or NULL: at the end, or with an error. After an error the caller may go on:
 * formats with one graph a line resume, and the others end. An input without any graph is an
 * error. */
Graph *reader_next(Reader *reader, GError **error);
