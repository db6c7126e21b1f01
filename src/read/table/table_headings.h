/* What the headings of a table mean. */
#pragma once

#include "read/table/table_plan.h"

/* Weak names, such as u and v, may as well be vertices. */
typedef enum { NAMES_UNKNOWN, NAMES_WEAK, NAMES_STRONG } NameMatch;

/* The first column with one of these names, whatever its case and punctuation; or -1. With affixes,
 * "source_id" and "node source" count as "source". */
int find_column(const Row *header, const char *names, bool with_affixes);

/* Where the row has headings for the two ends, puts their columns into the plan. */
NameMatch match_known_ends(const Row *header, TablePlan *plan);
