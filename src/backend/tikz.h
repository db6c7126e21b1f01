/* The parts of the TikZ backend. */
#pragma once

#include "backend/backend.h"
#include "backend/latex_text.h"

void tikz_write_picture(Sink *sink, const Page *page, LatexNeeds *needs);

void tikz_put_length(Sink *sink, const char *before, double points);
/* Writes ", key=colour". */
void tikz_put_colour(Sink *sink, const char *key, Colour colour);
void tikz_put_style_name(Sink *sink, const Scene *scene, int index);
/* Writes a comma and a declaration for each paint that is used. */
void tikz_declare_styles(Sink *sink, const Scene *scene);
