/* Takes the attributes that paint a vertex or an edge, and notes those that no figure shows. */
#pragma once

#include "graph/look_keys.h"
#include "read/source.h"

/* The attributes of one graph that paint and are not honoured. */
typedef struct Ignored Ignored;

Ignored *ignored_new(void);
void ignored_free(Ignored *ignored);
bool ignored_is_empty(const Ignored *ignored);

/* This value of the attribute is lost. */
void ignore_value(Ignored *ignored, const char *key, const char *value);

/* One warning that names them all. An attribute such as a font is left out of it where all vertices
 * or all edges have the same, since it then sets none apart. */
void warn_of_ignored(const Ignored *ignored, const Source *source, const Graph *graph);

/* Of vertices. It is left out of the warning if all have the same. */
void ignore_if_it_differs(Ignored *ignored, const char *key, const char *value);

/* Notes what the plain `text` lacks of its `html`. No text shows colours or images. */
void ignore_markup(Ignored *ignored, const char *key, const char *html, const char *text,
                   bool shows_emphasis);

/* It does nothing for a key that does not paint. */
void look_take(Look *look, KeyScope scope, const char *key, const char *value, Ignored *ignored);

/* As parse_input_colour. */
void take_colour(Colour *colour, const char *key, const char *value, Ignored *ignored);
