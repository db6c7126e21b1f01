/* Text from a web page or a word processor has no-break spaces where a format expects plain ones.
 */
#pragma once

#include <glib.h>

/* Where such spaces are part of the syntax, and not of a name. */
typedef enum {
    SPACES_ANYWHERE,
    SPACES_OUTSIDE_QUOTES,
    SPACES_OUTSIDE_WORDS, /* and quotes; also after a keyword of DOT */
    SPACES_WITHIN_TAGS,   /* and outside quotes */
    SPACES_KEPT,          /* the reader sees to them */
} Spaces;

/* Turns those spaces of Unicode into ASCII's. */
void unify_spaces(GString *text, Spaces spaces);
