/* --tex-cache: what intfary.sty wants to find at the top of a file that it keeps. */
#pragma once

#include "cli/console.h"

/* Adds the cache's version and all warnings so far as comments, after the file's first line.
 * Returns the exit status. */
int complete_tex_cache(const char *path, Console *console);
