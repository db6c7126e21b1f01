/* SciPy's result of a hierarchical clustering. Row i merges two clusters into the cluster n + i,
 * and has their numbers, their distance, and how many of the n samples they hold. */
#pragma once

#include "read/table/table_plan.h"

/* Whether the numbers and counts of all rows fit that, which no edge list's do by chance. */
bool is_linkage_matrix(const TablePlan *plan);

/* As a rooted tree, whose weights are the differences of the distances. */
bool read_linkage_matrix(Source *source, const TablePlan *plan, GError **error);
