/* The TeX commands that we know: where each may stand, and what it shows. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum { TEX_ANY_MODE, TEX_TEXT_MODE, TEX_MATHS_MODE } TexMode;

typedef enum {
    TEX_SYMBOL,      /* shows `character`, if it has one */
    TEX_OPERATOR,    /* the same, with space on both sides */
    TEX_LITERAL,     /* is just another way to write `character` */
    TEX_FUNCTION,    /* shows its own name, like \log */
    TEX_ACCENT,      /* puts the combining `character` on its argument */
    TEX_WRAPPER,     /* shows its arguments; `character` stands before the last */
    TEX_DECLARATION, /* changes the rest of its group */
    TEX_SIZER,       /* enlarges the bracket after it */
} TexKind;

typedef enum {
    TEX_FACE_SAME,
    TEX_FACE_UPRIGHT,
    TEX_FACE_ITALIC,
    TEX_FACE_DOUBLE_STRUCK,
    TEX_FACE_SCRIPT,
} TexFace;

typedef struct {
    const char *name; /* without the backslash */
    TexKind kind;
    TexMode mode;
    gunichar character;
    int arguments;
    TexMode argument_mode; /* TEX_ANY_MODE keeps the mode around it */
    TexFace face;
    bool needs_tex;       /* the other formats only come near it */
    const char *stand_in; /* a definition for documents that lack its package */
} TexCommand;

/* NULL if we do not know it. The name need not end with a zero. */
const TexCommand *tex_command_named(const char *name, size_t length);

/* A command of LaTeX itself that shows this character in maths; NULL if there is none. */
const TexCommand *tex_command_showing(gunichar character);

/* Whether the command with this name can follow \left or \big. */
bool tex_is_bracket(const char *name);

/* The lines around what we write into the preamble of an Ipe file. The first opens fonts.tex. Files
 * of format version 1 may lack the second; then all to the end is ours. */
#define OUR_PREAMBLE_START "% Latin Modern where it is installed;"
#define OUR_PREAMBLE_END "% End of what intfary needs."
