/* For formats that state how many vertices there are, and then name them by number. */
#pragma once

#include "read/builder.h"
#include "read/table/table_rows.h"

/* The field as a whole number from 0 on, or -1 if it is none. */
int64_t row_count(const Row *row, int column);

/* Declares as many vertices as the field says, with the ids 1, 2, 3 and so on. */
bool declare_counted(Builder *builder, const Row *row, int column, GError **error);
bool declare_from_one(Builder *builder, int64_t count, const char *where, GError **error);

/* The vertex that the field numbers from 1; -1 on error. */
int row_vertex(const Builder *builder, const Row *row, int column, GError **error);

/* Adds the edge between this field and the next. A number after them is its weight. */
bool join_row(Builder *builder, const Row *row, int column, GError **error);

/* Whether the text is empty, or a number whose value is 0. */
bool is_zero(const char *text);

/* An entry of an adjacency matrix that is not 0. Arrays of them are in reading order. */
typedef struct {
    int row, column;
    const char *value;
} Entry;

bool entries_are_symmetric(const GArray *entries);

/* An edge for each, with its value as the weight; unless they are directed, only for those from the
 * diagonal up. */
bool join_entries(Builder *builder, const GArray *entries, bool is_directed, const char *where,
                  GError **error);
