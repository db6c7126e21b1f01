/* The attributes that programs put into Newick's comments. */
#pragma once

#include <glib.h>

/* The value of this key among the comments from `start` to `end`, or NULL: of [&key=value,…] as
 * BEAST writes it, or of [&&NHX:key=value:…]. A comment that is just a number has the key
 * "support". */
char *newick_tag(const char *start, const char *end, const char *key);
