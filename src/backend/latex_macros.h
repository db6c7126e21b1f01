/* The definitions that the text of a picture or a caption needs from us, since a document may load
 * no package but TikZ. */
#pragma once

#include "backend/backend.h"
#include "tex/commands.h"

typedef struct {
    Typesetter *typesetter;
    bool has_rare_characters;
    gunichar beyond_pdflatex;    /* the first character that pdflatex cannot set */
    GPtrArray *stand_ins;        /* the TexCommands that come from packages */
    GPtrArray *unknown_commands; /* their names */
} LatexNeeds;

LatexNeeds latex_needs_new(Typesetter *typesetter);
void latex_needs_clear(LatexNeeds *needs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LatexNeeds, latex_needs_clear)

void latex_needs_add_stand_in(LatexNeeds *needs, const TexCommand *command);
void latex_needs_add_unknown(LatexNeeds *needs, const char *name);

/* These end with the picture. */
void put_picture_macros(Sink *sink, const LatexNeeds *needs);

/* These last, and reach the list of figures too. */
void put_caption_macros(Sink *sink, const LatexNeeds *needs, bool is_in_preamble);

/* Warns of what may not compile, or not show. */
void warn_of_latex_needs(const Output *output, const LatexNeeds *needs);
