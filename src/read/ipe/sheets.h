/* The names that the style sheets of an Ipe file define, as one view sees them. */
#pragma once

#include "base/colour.h"
#include "read/syntax/xml_document.h"

typedef struct {
    GHashTable *definitions; /* from "kind name" to its element */
    GHashTable *mapped;      /* from "kind name" to the name that the view takes in its place */
    GString *preamble;       /* of the sheets and the document, without what we wrote into it */
} Sheets;

/* They borrow the document. */
Sheets sheets_new(const xmlNode *ipe);
void sheets_clear(Sheets *sheets);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sheets, sheets_clear)

/* The view may be NULL. */
void sheets_enter_view(Sheets *sheets, const xmlNode *view);

/* The name that stands for this one. `kind` is an element's name, such as "pen". */
const char *sheets_map(const Sheets *sheets, const char *kind, const char *name);

/* NULL if there is none. */
const xmlNode *sheets_find(const Sheets *sheets, const char *kind, const char *name);

/* What a name is defined as; any other value as it is. */
const char *sheets_value(const Sheets *sheets, const char *kind, const char *value);
double sheets_number(const Sheets *sheets, const char *kind, const char *value, double fallback);

/* COLOUR_NONE for an empty value. */
Colour sheets_colour(const Sheets *sheets, const char *value);

/* Returns how many there were. */
int read_numbers(const char *text, double *numbers, int most);
