/* The one table of the attributes that paint a vertex or an edge: their names in the formats that
 * we read, what each means, and its names in exports. */
#pragma once

#include "graph/graph.h"
#include "graph/input_colour.h"

typedef enum { OF_VERTEX = 1, OF_EDGE = 2, OF_BOTH = 3 } KeyScope;
typedef enum { EXPORT_DOT, EXPORT_GML, EXPORT_JSON, EXPORT_FORMATS } ExportFormat;

/* What becomes of a value. */
typedef enum {
    VALUE_TAKEN,
    VALUE_LOST,
    VALUE_LOST_IF_IT_DIFFERS, /* such as a font, which sets nothing apart if all have the same */
} ValueFate;

typedef struct {
    const char *names; /* in small letters, with spaces between them */
    KeyScope scope;
    bool is_colour;
    ValueFate (*take)(Look *look, const char *value);
    /* NULL unless it is exported. It gives plain ASCII, or NULL where the look says nothing. */
    char *(*text)(const Look *look);
    const char *exported[EXPORT_FORMATS]; /* NULL for the first of the names */
} LookKey;

/* In the order of exports. NULL past the last. */
const LookKey *look_key_at(int index);
/* NULL for an attribute that does not paint. */
const LookKey *look_key_named(const char *name, KeyScope scope);
