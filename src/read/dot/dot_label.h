/* Reduces Graphviz's three kinds of label to their text. A plain one that is meant for TeX keeps
 * the backslashes that Graphviz would drop, and in maths all of them. */
#pragma once

#include <glib.h>

typedef enum { DOT_LABEL_PLAIN, DOT_LABEL_TEX, DOT_LABEL_RECORD, DOT_LABEL_HTML } DotLabelKind;

/* The names replace \N and \G. NULL if the text is longer than a label may be. */
char *dot_label_text(const char *label, DotLabelKind kind, const char *vertex_name,
                     const char *graph_name);
