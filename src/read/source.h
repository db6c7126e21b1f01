/* The decoded text that a reader works on, and errors that point into it. A Source borrows its
 * options and reporter, and owns the graphs that are ready but not yet handed out. */
#pragma once

#include "graph/graph.h"

typedef enum { HEADER_AUTO, HEADER_YES, HEADER_NO } HeaderChoice;

typedef struct {
    int format; /* an index into reader_names(); 0 detects it */
    char *encoding;
    char *label_attribute, *edge_label_attribute;
    char *category_attribute, *measure_attribute; /* to colour by, and to draw to scale */
    bool tex_labels;
    bool shows_arrows, shows_edge_labels,
        shows_all; /* in the figure, for the messages on what it lacks */
    char *view;    /* of an Ipe page: its number or name */
    /* For tables. */
    int header;    /* a HeaderChoice */
    int delimiter; /* an index into delimiter_names(); 0 detects it */
    int64_t skip_rows;
    char *ends; /* the two columns, as "A,B" */
} ReadOptions;

typedef struct {
    char *name;
    GString *text;
    const char *at;                    /* the first byte that no reader has consumed */
    size_t bytes_before, lines_before; /* that a stream has already dropped from `text` */
    const ReadOptions *options;
    const Reporter *reporter;
    bool is_y_down; /* the program that wrote it counts y as a screen does */
    bool is_from_yed;
    GQueue ready; /* of Graph */
    void *state;  /* what a reader keeps from one graph to the next */
    GDestroyNotify free_state;
} Source;

static inline const char *source_end(const Source *source)
{
    return source->text->str + source->text->len;
}

/* Frees the state before it. `free_state` may be NULL. */
void source_keep_state(Source *source, void *state, GDestroyNotify free_state);

/* An input error that shows the line and points at `where`. Returns false. */
bool source_fail(const Source *source, const char *where, GError **error, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* The start of a line, counted from 1; the end of the text if there are fewer. */
const char *source_line(const Source *source, long number);

/* The first `token` in the line that starts at `line`, or else the line's first visible byte. */
const char *find_in_line(const char *line, const char *token);

const char *line_end(const char *at);
const char *skip_space(const char *at);

/* Whether the text starts with this word, in any case, and not with a longer one. */
bool starts_with_word(const char *text, const char *word);

/* Decodes HTML's character references in place; an & that starts none stays. */
void decode_entities(GString *text);
