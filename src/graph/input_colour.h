/* Colours as graph files write them. */
#pragma once

#include "base/colour.h"

/* As colour_parse, and also alpha, matplotlib's names, and words for no colour. An empty value
 * changes nothing. */
bool parse_input_colour(const char *value, Colour *colour);
/* NULL for COLOUR_NONE. */
char *colour_text(Colour colour);
