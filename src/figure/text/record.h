/* The cells of a record. In its fields, | parts two cells, braces turn the direction in which they
 * follow each other, and a backslash makes the next sign plain. */
#pragma once

#include "drawing/spot.h"
#include "figure/text/text.h"

typedef struct {
    const char *text; /* NULL for a row or column of other cells */
    int parent;       /* -1 for the whole */
    bool is_column, is_first;
    Spot size; /* that it needs */
    int part_count;
    Rect rect;
} RecordCell;

/* Whether they have the label's text. Someone may have edited only one of them in an export. */
bool record_spells(const char *fields, const char *label);

/* Of RecordCell, each before its parts. The texts go into `strings`. */
GArray *record_measure(Typesetter *typesetter, const char *fields, bool is_column, double em,
                       GStringChunk *strings);

/* Gives each its rectangle, when the whole has this one. */
void record_arrange(GArray *list, Rect whole);
