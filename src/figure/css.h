/* Confines the style sheets of a user's SVG to that SVG. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    const char *name;    /* a class that all its elements have; the root also has NAME-root */
    GHashTable *new_ids; /* by old id, for the elements that were renamed */
} CssScope;

/* Each rule then selects only elements of the scope's class. Imports are dropped. */
char *css_confine(const char *sheet, CssScope scope);

/* Renames the ids in each url(#id). */
char *css_rename_urls(const char *text, CssScope scope);
