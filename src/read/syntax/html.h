/* The text of a label in HTML, as Graphviz and yEd have them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Keeps line breaks and raised or lowered text. Character references stay as they are. Marks are
 * for emphasis_of_html. */
void append_html(GString *text, const char *html, bool marks_emphasis);

/* The label's plain text with the signs of graph/emphasis.h; NULL if it has no emphasis. */
char *emphasis_of_html(const char *html, const char *plain);

/* Leaves single spaces and line breaks between words, and none at the ends. */
void collapse_space(GString *text);

/* For editors in which a label has markup if it starts with <html>; NULL if this one has none. */
char *text_of_editors_html(const char *label);
