/* Graphviz's colours. Its look-up has global state, so the caller holds the parser's lock. */
#pragma once

#include "read/dot/dot_memory.h"

/* The colour as `colour_parse` takes it: the first of a list such as "red:blue", and "#rrggbb" for
 * a triple of hue, saturation and value, or for a colour of a scheme. `scheme` is the attribute
 * colorscheme, and may be empty. */
char *dot_plain_colour(DotMemory *memory, const char *value, const char *scheme);
