/* Splits the text of an edge list, CSV or TSV into rows of fields, and finds its delimiter. */
#pragma once

#include "read/source.h"

typedef struct {
    char *text; /* without quotes and padding */
    const char *place;
} Field;

typedef struct {
    GArray *fields; /* of Field, without the empty ones at the end */
    GString *storage;
    const char *start;
    const char *open_quote; /* a quote that never closes, or NULL */
} Row;

Row row_new(void);
void row_clear(Row *row);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Row, row_clear)

/* Reads the next row that is neither empty nor a comment. A space as the delimiter stands for any
 * run of white space. Returns the text after the row, or NULL if there is none. */
const char *row_read(Row *row, const char *at, char delimiter);

static inline int row_width(const Row *row)
{
    return (int)row->fields->len;
}

/* Empty beyond the row's end. */
const char *row_text(const Row *row, int column);
const char *row_place(const Row *row, int column);

/* People type edges as "a -- b" and "a -> b". Takes such an arrow out of the row, and returns its
 * Arrow; -1 if there is none. */
int row_take_arrow(Row *row, char delimiter);

NameTable delimiter_names(void);

/* The delimiter chosen by its index in delimiter_names(); for 0, the one that fits the text. */
char table_delimiter(int choice, const char *text);

/* Whether the text is a number, with a decimal point or comma. */
bool is_number(const char *text);
bool is_integer(const char *text);
bool is_decimal(const char *text);
bool starts_with_digit(const char *text);

/* Whether programs write this where a root has no parent. */
bool means_no_vertex(const char *text);

bool lines_are_equal(const char *a, const char *b);
