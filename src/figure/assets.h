/* The files of templates/, compiled in, so that the library needs none at run time. */
#pragma once

#include "base/error.h"

typedef struct {
    const char *name, *text;
} Asset;

/* Ends with a NULL name. */
extern const Asset assets[];

/* By file name; NULL if there is none. */
const char *asset_text(const char *name);

/* The text of the built-in asset with one of these names, or else of the file. `built_in` holds
 * file names, which match without their extension; `what` is a noun for messages. */
char *load_asset_or_file(const char *name, const char *built_in, const char *what, GError **error);

#define PICTURE_PLACEHOLDER "@picture@"

/* Replaces each `@key@` in the text. */
void fill_placeholder(GString *text, const char *key, const char *value);
