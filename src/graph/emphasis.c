#include "graph/emphasis.h"

#include <string.h>

/* 0 unless the text starts with a change. */
static unsigned change_at(const char *at)
{
    static const char letters[] = EMPHASIS_LETTERS;
    const char *letter = *at == '\\' && at[1] ? strchr(letters, at[1]) : NULL;
    return letter ? 1U << (letter - letters) : 0;
}

const char *emphasis_next_piece(const char *at, unsigned *emphasis, GString *piece)
{
    for (; change_at(at); at += 2)
        *emphasis ^= change_at(at);
    g_string_truncate(piece, 0);
    for (; *at && !change_at(at); at++) {
        at += g_str_has_prefix(at, "\\\\");
        g_string_append_c(piece, *at);
    }
    return at;
}

char *emphasis_strip(const char *emphasised)
{
    g_autoptr(GString) piece = g_string_new("");
    GString *plain = g_string_new("");
    for (unsigned emphasis = 0; *emphasised; g_string_append(plain, piece->str))
        emphasised = emphasis_next_piece(emphasised, &emphasis, piece);
    return g_string_free(plain, FALSE);
}

void emphasis_append_plain(GString *emphasised, const char *plain, size_t length)
{
    for (const char *at = plain; at < plain + length; at++)
        g_string_append_len(emphasised, *at == '\\' ? "\\\\" : at, *at == '\\' ? 2 : 1);
}

void emphasis_append_change(GString *emphasised, unsigned change)
{
    for (int bit = 0; EMPHASIS_LETTERS[bit]; bit++)
        if (change & 1U << bit)
            g_string_append_printf(emphasised, "\\%c", EMPHASIS_LETTERS[bit]);
}
