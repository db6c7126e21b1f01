/* What the attributes that paint a vertex or an edge mean, and which of them no figure shows. */
#pragma once

#include "read/source.h"

/* The attributes of one graph that paint and are not honoured. */
typedef struct Ignored Ignored;

Ignored *ignored_new(void);
void ignored_free(Ignored *ignored);

/* This value of the attribute is lost. */
void ignore_value(Ignored *ignored, const char *key, const char *value);

/* One warning that names them all. An attribute such as a font is left out of it where all vertices
 * or all edges have the same, since it then sets none apart. */
void warn_of_ignored(const Ignored *ignored, const Source *source, const Graph *graph);

/* These do nothing for a key that does not paint. */
void look_take_for_vertex(Look *look, const char *key, const char *value, Ignored *ignored);
void look_take_for_edge(Look *look, const char *key, const char *value, Ignored *ignored);

/* As colour_parse, and also matplotlib's names. An empty value and "none" change nothing. */
void take_colour(Colour *colour, const char *key, const char *value, Ignored *ignored);
