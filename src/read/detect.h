/* The table of formats, and which of them a text has. */
#pragma once

#include "read/formats.h"
#include "read/spaces.h"

typedef struct {
    const char *name;
    const char *extensions;
    Likeness (*sniff)(const char *text);
    bool (*read)(Source *source, GError **error);
    /* For a format that is streamed: whether the text holds all of the next graph. */
    bool (*is_ready)(const Source *source);
    bool resumes; /* after a faulty graph */
    bool is_binary;
    bool has_raw_bytes; /* it is text, but its bytes beyond ASCII are in no encoding */
    bool resembles_table;
    bool names_by_mention; /* a misspelled name makes a new vertex */
    Spaces spaces;
} Format;

/* "auto", then the formats. */
NameTable reader_names(void);

/* Whether the user has said that each row is an edge. */
bool is_named_edge_list(const ReadOptions *options);

/* The format that was asked for, or else the one that the text has. NULL, with an error that names
 * it, for a format that is known but not read. */
const Format *detect_format(const Source *source, const char *text, GError **error);

/* The same from the first bytes, before they are decoded; NULL unless they are to be streamed. */
const Format *detect_stream(const Source *source);
