/* Graphviz's colours. */
#pragma once

/* The colour as `colour_parse` takes it: the first of a list such as "red:blue", without a
 * "/scheme/", and with a triple of hue, saturation and value turned into "#rrggbb". */
char *dot_plain_colour(const char *value);
