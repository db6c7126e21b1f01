#include "read/syntax/html.h"

#include "base/scripts.h"
#include "read/source.h"

#include <string.h>

/* Raises or lowers the text from `start` on. Where Unicode cannot, it is spelled x^(…) or x_(…). */
static void make_script(GString *text, size_t start, bool is_raised)
{
    g_autoptr(GString) plain = g_string_new(text->str + start), forms = g_string_new("");
    decode_entities(plain);
    for (const char *at = plain->str; *at; at = g_utf8_next_char(at)) {
        gunichar form = script_form(g_utf8_get_char(at), is_raised);
        if (!form) {
            g_string_append_c(g_string_insert(text, (gssize)start, is_raised ? "^(" : "_("), ')');
            return;
        }
        g_string_append_unichar(forms, form);
    }
    g_string_append(g_string_truncate(text, start), forms->str);
}

/* `name` follows the < or </ of a tag. */
static bool is_among(const char *name, const char *list)
{
    char own[16] = "";
    memcpy(own, name, MIN(sizeof own - 1, strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS)));
    return *own && word_in_list(own, list);
}

/* Noncharacters stand for the changes while the text is decoded: two for each kind of emphasis. */
enum { FIRST_MARK = 0xfdd0, EMPHASIS_KINDS = sizeof EMPHASIS_LETTERS - 1 };

static void mark_emphasis(GString *text, const char *name, bool closes)
{
    static const char *const tags[EMPHASIS_KINDS] = {"i em", "b strong", "o", "s strike del", "u"};
    for (int kind = 0; kind < EMPHASIS_KINDS; kind++)
        if (is_among(name, tags[kind]))
            g_string_append_unichar(text, (gunichar)(FIRST_MARK + 2 * kind + closes));
}

/* Spaces at the ends of lines go, as in the plain text. */
char *emphasis_of_html(const char *html, const char *plain)
{
    g_autoptr(GString) marked = g_string_new(""), emphasised = g_string_new("");
    append_html(marked, html, true);
    decode_entities(marked);
    int open[EMPHASIS_KINDS] = {0};
    unsigned wanted = 0, written = 0;
    bool has_any = false;
    for (const char *at = marked->str; *at; at = g_utf8_next_char(at)) {
        gunichar mark = g_utf8_get_char(at) - FIRST_MARK;
        if (mark < 2 * EMPHASIS_KINDS) {
            open[mark / 2] = MAX(0, open[mark / 2] + (mark % 2 ? -1 : 1));
            wanted = open[mark / 2] ? wanted | 1U << mark / 2 : wanted & ~(1U << mark / 2);
        } else if (!g_ascii_isspace(*at)) {
            size_t spaces = (size_t)(skip_space(plain) - plain),
                   length = (size_t)(g_utf8_next_char(at) - at);
            if (strncmp(plain + spaces, at, length) != 0)
                return NULL;
            emphasis_append_change(emphasised, written & ~wanted);
            emphasis_append_plain(emphasised, plain, spaces);
            emphasis_append_change(emphasised, wanted & ~written);
            emphasis_append_plain(emphasised, at, length);
            plain += spaces + length;
            written = wanted;
            has_any |= wanted != 0;
        }
    }
    return has_any ? g_strdup(emphasised->str) : NULL;
}

void append_html(GString *text, const char *html, bool marks_emphasis)
{
    size_t script_start = 0;
    int unshown = 0; /* open elements whose content is no text */
    for (const char *at = html; *at; at++) {
        if (*at != '<') {
            if (!unshown)
                g_string_append_c(text, g_ascii_isspace(*at) ? ' ' : *at);
            continue;
        }
        bool closes = at[1] == '/';
        const char *name = at + 1 + closes;
        if (is_among(name, "br hr tr p div li h1 h2 h3 h4 h5 h6 center"))
            g_string_append_c(text, '\n');
        else if (is_among(name, "td th"))
            g_string_append_c(text, ' ');
        else if (closes && is_among(name, "sup sub"))
            make_script(text, script_start, g_ascii_tolower(name[2]) == 'p');
        else if (is_among(name, "style script title"))
            unshown = MAX(0, unshown + (closes ? -1 : 1));
        if (marks_emphasis && !unshown)
            mark_emphasis(text, name, closes);
        if (is_among(name, "sup sub"))
            script_start = text->len;
        at = strstr(at, g_str_has_prefix(at, "<!--") ? "-->" : ">");
        if (!at)
            return;
        at = strchr(at, '>');
    }
}

void collapse_space(GString *text)
{
    char *to = text->str;
    for (const char *from = skip_space(text->str); *from;) {
        const char *word = skip_space(from);
        if (word == from) {
            *to++ = *from++;
            continue;
        }
        char separator = memchr(from, '\n', (size_t)(word - from)) ? '\n' : ' ';
        if (*word)
            *to++ = separator;
        from = word;
    }
    g_string_truncate(text, (gsize)(to - text->str));
}

char *text_of_editors_html(const char *label)
{
    const char *start = skip_space(label);
    if (*start != '<' ||
        (!starts_with_word(start + 1, "html") && !starts_with_word(start + 1, "!doctype html")))
        return NULL;
    GString *text = g_string_new("");
    append_html(text, start, false);
    collapse_space(text);
    decode_entities(text);
    return g_string_free(text, FALSE);
}
