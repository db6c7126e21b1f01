/* Finds its way in the source of a TeX document: comments, groups in braces, and commands. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Past white space and comments. */
const char *tex_skip_blank(const char *at);

/* The first of `stops` outside braces, comments and commands; or the end. */
const char *tex_find_stop(const char *at, const char *stops);

/* The text after the first use of this command outside a comment; NULL if there is none. */
const char *tex_find_command(const char *at, const char *command);

bool tex_starts_with_command(const char *at, const char *command);

/* As TeX reads an argument: without comments, runs of white space, and one pair of braces around
 * all of it. */
char *tex_argument(const char *start, const char *end);

/* The text of TikZ's "node[options] (name) {text}"; empty if the path has none. */
char *tex_node_text(const char *path);
