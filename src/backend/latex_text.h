/* Users' text as LaTeX that prints it, in any engine and font encoding, and can do nothing else. */
#pragma once

#include "backend/sink.h"
#include "figure/text.h"

/* What the texts of one picture need. */
typedef struct {
    Typesetter *typesetter;
    bool needs_macros;
    gunichar beyond_pdflatex; /* the first character that pdflatex cannot set */

} LatexNeeds;

/* Lines are joined by `line_break`. With the typesetter's `sets_maths`, sound TeX passes as it is.
 */
char *latex_text(const char *text, const char *line_break, LatexNeeds *needs);

/* Defines the macros that latex_text uses, if it has used any. */
void put_latex_macros(Sink *sink, const LatexNeeds *needs);
