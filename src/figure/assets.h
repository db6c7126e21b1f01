/* The files of templates/, compiled in, so that the library needs none at run time. */
#pragma once

#include "base/names.h"

typedef struct {
    const char *name, *text;
} Asset;

/* Ends with a NULL name. */
extern const Asset assets[];

/* By file name; NULL if there is none. */
const char *asset_text(const char *name);

NameTable built_in_styles(void);
NameTable built_in_symbols(void);
NameTable built_in_templates(void);

/* The text of the built-in asset with this name, or else of the file. `what` is a noun for
 * messages. */
char *load_asset_or_file(const char *name, NameTable built_in, const char *what, GError **error);

#define PICTURE_PLACEHOLDER "@picture@"

/* Replaces each `@key@` in the text. */
void fill_placeholder(GString *text, const char *key, const char *value);
