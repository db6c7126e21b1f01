/* A pass over DOT before Graphviz's parser sees it. That parser cannot be stopped, trusts its input
 * to be small, and stays broken after a string or comment that never ends. */
#pragma once

#include "read/source.h"

/* Refuses what would break the parser or exhaust memory. `tamed` becomes NULL, or a copy of the
 * text with the same lines, for the parser to read instead: in it, long comments are blank and a
 * stub stands for each string that the parser would take quadratic time for. */
bool dot_survey(const Source *source, char **tamed, GError **error);

/* Where the string stands that this one is a stub for; NULL if it is no stub. */
const char *dot_stub_place(const Source *source, const char *string);

/* Past white space and comments; stops at a comment that never ends. */
const char *dot_skip_comments(const char *at);
