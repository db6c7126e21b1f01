/* Work on the JSON text itself. Jansson keeps no positions, so places are found here, in text that
 * it has accepted. */
#pragma once

#include <glib.h>

/* The value of a member of the object that starts at `object`; the object itself if it has none.
 * Of repeated keys the last counts, as for Jansson. */
const char *json_scan_member(const char *object, const char *key);

/* The first element of the array at `array`, and the element after the one at `element`. */
const char *json_scan_first(const char *array);
const char *json_scan_next(const char *element);

/* Python writes NaN and Infinity, which JSON lacks. They become empty arrays, which mean nothing to
 * the reader, and all else stays in its place. */
void json_scan_blank_non_numbers(char *text);

/* Jansson refuses numbers beyond 64 bits, so they become strings. */
void json_scan_quote_huge_numbers(GString *text);
