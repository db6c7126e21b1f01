/* What the three data formats say about a vertex or an edge, so that each reads back the same. */
#pragma once

#include "backend/backend.h"
#include "graph/look_keys.h"

/* Of the exported JSON, GML and DOT. */
enum { DATA_FORMAT_VERSION = 1 };

/* Writes one attribute in a format's own syntax; the value is plain ASCII. */
typedef void PutAttribute(Sink *sink, const char *key, const char *value);

void put_look(Sink *sink, Look look, KeyScope scope, ExportFormat format,
              PutAttribute *put_attribute);
void put_colour_attribute(Sink *sink, const char *key, Colour colour, PutAttribute *put_attribute);

/* The emphasis and the fields of a label. `put_text` takes any text. */
void put_details_of_label(Sink *sink, const Graph *graph, KeyScope scope, int index,
                          PutAttribute *put_text);

/* "none", "back" or "both" if the edge departs from a directed graph's default; else NULL. */
const char *arrow_exception(Arrow arrow, bool is_directed);

/* The text as a number that both JSON and GML can hold, with all its digits; NULL if it is none. */
char *number_text(const char *text);

/* What the usual readers of a format hold. All take coordinates as doubles. */
typedef struct {
    int64_t length;
    const char *inexact_reader; /* completes "so …" */
} NumberLimits;

void warn_of_long_numbers(const Output *output, const Drawing *drawing, NumberLimits limits);

/* Per vertex: whether the input or the user made it a root. */
bool *given_roots(const Drawing *drawing);

/* Writes & and all that is in `special` or not printable as character references; with
 * `only_ascii`, also all beyond ASCII. */
void put_with_entities(Sink *sink, const char *text, const char *special, bool only_ascii);

/* An exact edge has its length after the first text, and any other its square after the second. */
void put_length(Sink *sink, const Drawing *drawing, int edge, const char *exact,
                const char *inexact);
