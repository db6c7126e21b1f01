/* Formats that are known but not read. They are refused by name, with a way to convert them. */
#pragma once

#include "read/source.h"

/* False, with an error, if the text starts like such a format. It need not be decoded. */
bool refuse_foreign(const Source *source, const char *text, GError **error);

/* The same for those that have no signature, but an extension of their own. */
bool refuse_foreign_extension(const Source *source, GError **error);

/* The same for a TeX document with a TikZ picture, which only TeX can read. */
bool refuse_tikz(const Source *source, const char *text, GError **error);
