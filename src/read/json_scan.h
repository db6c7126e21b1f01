/* Finds the place of a value in JSON text that is known to be valid. Jansson keeps no positions. */
#pragma once

/* The value of a member of the object that starts at `object`; the object itself if it has none. */
const char *json_scan_member(const char *object, const char *key);

/* The first element of the array at `array`, and the element after the one at `element`. */
const char *json_scan_first(const char *array);
const char *json_scan_next(const char *element);
