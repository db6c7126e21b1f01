/* Works out where a table's edges are: past a title and a header, and in which columns. Where the
 * text allows two readings, it stops with the option that settles it. */
#pragma once

#include "read/table_rows.h"

enum { COLUMN_SOURCE, COLUMN_TARGET, COLUMN_COLOUR, COLUMN_TYPE, COLUMN_ROLES };

typedef struct {
    char delimiter;
    const char *header, *body; /* the header may be NULL */
    int column[COLUMN_ROLES];  /* -1 where the table has none */
    int header_width;          /* 0 without a header */
    int unheaded_columns;      /* at the start of each row below the header */
    bool is_parent_list;
} TablePlan;

NameTable header_names(void);

bool table_plan(const Source *source, TablePlan *plan, GError **error);
