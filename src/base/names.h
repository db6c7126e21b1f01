/* Look-up in the tables of readers, layouts, backends, options and style keys. */
#pragma once

#include "base/error.h"

/* Any array of structs whose first member is `const char *name`, or of plain names. */
typedef struct {
    const void *rows;
    size_t row_size;
    int count;
} NameTable;

#define NAME_TABLE(array) ((NameTable){(array), sizeof(array)[0], (int)G_N_ELEMENTS(array)})

/* NULL past the end. */
const char *names_at(NameTable table, int index);

/* The row with this name in any case, or -1. */
int names_index(NameTable table, const char *name);

/* As names_index, but a miss is a usage error that offers the nearest name. `what` is a noun. */
int names_find(NameTable table, const char *what, const char *name, GError **error);

/* Whether the word is in a space-separated list, in any case. */
bool word_in_list(const char *word, const char *list);

/* The part of a file name after its last dot; empty if there is none. */
const char *path_extension(const char *path);
