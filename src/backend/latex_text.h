/* Users' text as LaTeX that prints it, in any engine and font encoding, and can do nothing else. */
#pragma once

#include "backend/latex_macros.h"

/* Lines are joined by `line_break`. With the typesetter's `sets_maths`, sound TeX stays TeX. */
char *latex_text(const char *text, const char *line_break, LatexNeeds *needs);
