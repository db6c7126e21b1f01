/* What the file states, and the figure leaves out for want of an option. */
#pragma once

#include "figure/request.h"

/* As "names and arrows"; NULL if there is nothing. What was turned off does not count. */
char *describe_unshown(const Graph *graph, const FigureOptions *options, bool shows_title);
