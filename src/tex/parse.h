/* Splits a label into TeX's tokens, and checks that TeX would accept them. All backends work from
 * these tokens, so they agree on what is TeX and on what it means. */
#pragma once

#include "tex/commands.h"

typedef enum {
    TOKEN_CHARACTER, /* with its meaning in TeX: ~ is a space, and ' in maths a prime */
    TOKEN_LITERAL,   /* a character that stands for itself */
    TOKEN_COMMAND,
    TOKEN_UNKNOWN_COMMAND,
    TOKEN_OPTION, /* the [3] of \sqrt[3] */
    TOKEN_OPEN,   /* every argument is a group, even where the label leaves out the braces */
    TOKEN_CLOSE,
    TOKEN_DOLLAR,
    TOKEN_SCRIPT, /* the character is _ or ^ */
    TOKEN_LINE_BREAK,
} TokenKind;

typedef struct {
    TokenKind kind;
    bool in_maths;
    gunichar character;
    const TexCommand *command;
    char *text; /* of an unknown command, without the backslash; or of an option */
} Token;

/* An array of Token, or NULL if the text would stop TeX. What an unknown command does with the
 * tokens after it cannot be checked. */
GArray *tex_parse(const char *text);
