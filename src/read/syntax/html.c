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

void append_html(GString *text, const char *html)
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

void reduce_editors_html(GString *label)
{
    const char *start = skip_space(label->str);
    if (*start != '<' ||
        (!starts_with_word(start + 1, "html") && !starts_with_word(start + 1, "!doctype html")))
        return;
    g_autofree char *html = g_strdup(start);
    append_html(g_string_truncate(label, 0), html);
    collapse_space(label);
    decode_entities(label);
}
