/* Reduces Graphviz's three kinds of label to their text. A plain one that is meant for TeX keeps
 * the backslashes that Graphviz would drop, and in maths all of them. */
#pragma once

#include <glib.h>

typedef enum {
    DOT_LABEL_PLAIN,
    DOT_LABEL_TEX,
    DOT_LABEL_RECORD,
    DOT_LABEL_FIELDS, /* a record that keeps its cells */
    DOT_LABEL_HTML
} DotLabelKind;

/* For \N, \G, \E, \T and \H. One that is NULL leaves the letter. */
typedef struct {
    const char *vertex, *graph, *edge, *tail, *head;
} DotNames;

/* NULL if the text is longer than a label may be. */
char *dot_label_text(const char *label, DotLabelKind kind, const DotNames *names);
