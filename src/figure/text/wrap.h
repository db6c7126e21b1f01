/* Breaks long labels into lines. */
#pragma once

#include "figure/text/text.h"

/* The text with line ends in place of some spaces, so that its lines are about equally long and
 * few are wider than `width`. NULL if it stays as it is. TeX and a text that has lines stay. */
char *wrap_text(Typesetter *typesetter, const char *text, double size, double width);
