/* Any text can be cut into rows, so a table must earn its reading as a list of edges. */
#pragma once

#include "read/table_plan.h"

/* False, with an error that names the doubt and what settles it, if the rows may be something else.
 */
bool table_is_beyond_doubt(const Source *source, const TablePlan *plan, GError **error);
