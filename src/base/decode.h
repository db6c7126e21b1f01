/* The one step that turns a file, however it was saved, into UTF-8 with \n line ends. */
#pragma once

#include "base/error.h"

/* Rewrites `bytes` in place. A byte-order mark decides the encoding, then `encoding` if it is not
 * NULL, then the content. Binary data is an error. `name` goes into messages. */
bool decode_text(GString *bytes, const char *name, const char *encoding, const Reporter *reporter,
                 GError **error);

/* Reads and decodes a small file: a style or a template. */
char *decode_file(const char *path, GError **error);

/* Unicode keeps these for use inside programs; Cairo refuses them, and XML some. */
static inline bool is_noncharacter(gunichar character)
{
    return (character >= 0xfdd0 && character <= 0xfdef) || character % 0x10000 >= 0xfffe;
}
