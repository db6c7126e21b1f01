/* Names that were probably meant to be one. */
#pragma once

#include "read/source.h"

/* Warns if two ids differ only in case, spacing or Unicode form. Single letters may differ in case.
 */
void warn_of_twin_names(const Source *source, const Graph *graph);
