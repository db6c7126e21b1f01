/* Italic, bold and lined text. In an emphasised text, \i, \b, \o, \s and \u each turn one kind on
 * or off, and \\ is a backslash. */
#pragma once

#include <glib.h>

typedef enum {
    EMPHASIS_ITALIC = 1,
    EMPHASIS_BOLD = 2,
    EMPHASIS_OVERLINED = 4,
    EMPHASIS_STRUCK = 8,
    EMPHASIS_UNDERLINED = 16,
} Emphasis;

/* In the order of the bits. */
#define EMPHASIS_LETTERS "ibosu"

/* Takes the plain text up to the next change of emphasis into `piece`. `emphasis` is then that of
 * the piece. Returns the rest. */
const char *emphasis_next_piece(const char *at, unsigned *emphasis, GString *piece);

/* The text without its emphasis. */
char *emphasis_strip(const char *emphasised);

/* Append a plain text, and the signs that turn these kinds on or off. */
void emphasis_append_plain(GString *emphasised, const char *plain, size_t length);
void emphasis_append_change(GString *emphasised, unsigned change);
