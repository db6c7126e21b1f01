/* Works out where a table's edges are: past a title and a header, and in which columns.  */
#pragma once

#include "read/table/table_rows.h"

enum { COLUMN_SOURCE, COLUMN_TARGET, COLUMN_COLOUR, COLUMN_TYPE, COLUMN_ROLES };

typedef struct {
    char delimiter;
    const char *header, *body; /* the header may be NULL */
    int column[COLUMN_ROLES];  /* -1 where the table has none */
    int header_width;          /* 0 without a header */
    int unheaded_columns;      /* at the start of each row below the header */
    const char *title;         /* rows above all that; or NULL */
    bool is_parent_list;
    bool are_ends_named; /* by the user or by known headings, so there is no doubt about them */
    bool is_first_row_unclear; /* it may be an edge or a header */
} TablePlan;

NameTable header_names(void);

bool table_plan(const Source *source, TablePlan *plan, GError **error);
