/* Turns a label into runs of text at fixed places, measured with Pango. SVG and Cairo both draw
 * these runs. A Typesetter belongs to one thread, and loads fonts only once it is asked for text.
 */
#pragma once

#include "base/error.h"
#include "graph/emphasis.h"

#include <pango/pangocairo.h>

/* A text that starts with this has the signs of graph/emphasis.h. No UTF-8 has that byte, so no
 * text of a user does. */
#define EMPHASISED_TEXT_SIGN "\xff"

static inline bool is_emphasised(const char *text)
{
    return *text == *EMPHASISED_TEXT_SIGN;
}

typedef struct {
    char *text;
    double size;
    unsigned emphasis;
    bool is_right_to_left;
    int line;
    double rise;     /* of a sub- or superscript */
    bool is_stacked; /* starts where the run before it does */
    double x, y;     /* of its baseline's start, from the label's middle, y up */
    double width;
} Run;

typedef struct {
    char *family;
    bool sets_maths;
    PangoLayout *layout;
    GArray *runs;
    double font_size; /* of the layout */
    unsigned font_emphasis;
    double digit_widths[2][11]; /* for two sizes: the size, then each digit's width */
    char *unknown_command;      /* the first TeX command that could not be honoured */
    char *unsettable_tex;       /* the first label that was shown as written */
    gunichar missing_character; /* the first that no installed font has */
} Typesetter;

Typesetter typesetter_new(const char *family, bool sets_maths);
void typesetter_clear(Typesetter *typesetter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Typesetter, typesetter_clear)

typedef struct {
    double width, height;
    const Run *runs; /* until the next call */
    int run_count, line_count;
} SetText;

/* `align` is -1, 0 or 1 for lines that are flush left, centred or flush right. */
SetText typeset(Typesetter *typesetter, const char *text, double size, int align);

/* A Pango layout of one run, valid until the next call. */
PangoLayout *typesetter_layout(Typesetter *typesetter, const char *text, double size,
                               unsigned emphasis);

/* The families to try for this size, separated by commas. Latin Modern has a design for each size,
 * and TeX picks the same one. */
char *font_families(const char *family, double size);

/* Whether its first family is installed; it has set some text. */
bool typesetter_has_family(const Typesetter *typesetter);

/* The installed family that Pango takes for a character. */
char *typesetter_family_of(Typesetter *typesetter, gunichar character);

/* The text with tabs as spaces, any line end as \n, and other control characters and noncharacters
 * spelled out. */
char *visible_text(const char *text);

/* The tokens of a text that is to be set as TeX. NULL if it is to be shown as written: because TeX
 * was not asked for, or because the text would stop TeX, which is noted. */
GArray *typesetter_parse_tex(Typesetter *typesetter, const char *text);

/* maths.c: appends the runs for those tokens, and returns the number of lines. */
int append_tex_runs(Typesetter *typesetter, const GArray *tokens, double size);

#define LINE_PITCH 1.2
