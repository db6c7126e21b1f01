#include "read/source.h"

#include <libxml/HTMLparser.h>
#include <string.h>

void source_keep_state(Source *source, void *state, GDestroyNotify free_state)
{
    if (source->free_state)
        source->free_state(source->state);
    source->state = state;
    source->free_state = free_state;
}

const char *line_end(const char *at)
{
    return at + strcspn(at, "\n");
}

const char *skip_space(const char *at)
{
    while (g_ascii_isspace(*at))
        at++;
    return at;
}

bool starts_with_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    return g_ascii_strncasecmp(text, word, length) == 0 && !g_ascii_isalnum(text[length]) &&
           text[length] != '_';
}

const char *source_line(const Source *source, long number)
{
    const char *at = source->text->str;
    for (; number > 1 && *at; number--) {
        at = line_end(at);
        at += *at == '\n';
    }
    return at;
}

const char *find_in_line(const char *line, const char *token)
{
    const char *found = *token ? g_strstr_len(line, line_end(line) - line, token) : NULL;
    return found ? found : line + strspn(line, " \t");
}

static bool starts_character(char byte)
{
    return (byte & 0xc0) != 0x80;
}

/* Appends the part of the line around `where`, and a caret under it. */
static void append_context(GString *message, const char *line, const char *where, const char *end)
{
    enum { BEFORE = 60, AFTER = 40 };
    const char *from = where - MIN(where - line, BEFORE), *to = where;
    while (from < where && !starts_character(*from))
        from++;
    while (to < end && *to != '\n' && (to < where + AFTER || !starts_character(*to)))
        to++;
    g_autofree char *shown = g_utf8_make_valid(from, to - from);
    int indent = 0;
    g_string_append(message, "\n    ");
    for (const char *at = shown; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(message, g_unichar_iscntrl(character) ? ' ' : character);
        if (at - shown < where - from)
            indent += g_unichar_iswide(character) ? 2 : !g_unichar_iszerowidth(character);
    }
    g_string_append_printf(message, "\n    %*s^", indent, "");
}

bool source_fail(const Source *source, const char *where, GError **error, const char *format, ...)
{
    const char *start = source->text->str, *line = start;
    /* At the end of the input, the last line with text on it is the one worth showing. */
    if (where >= source_end(source))
        for (where = source_end(source); where > start && g_ascii_isspace(where[-1]);)
            where--;
    size_t number = source->lines_before + 1, column = 1;
    for (const char *at = start; at < where; at++) {
        column += starts_character(*at);
        if (*at == '\n') {
            line = at + 1;
            number++;
            column = 1;
        }
    }
    g_autoptr(GString) message = g_string_new(NULL);
    va_list arguments;
    va_start(arguments, format);
    g_string_vprintf(message, format, arguments);
    va_end(arguments);
    append_context(message, line, where, source_end(source));
    return fail(error, ERROR_INPUT, "%s:%zu:%zu: %s", source->name, number, column, message->str);
}

static gunichar entity_value(const char *name)
{
    if (name[0] != '#') {
        const htmlEntityDesc *entity = htmlEntityLookup((const xmlChar *)name);
        return entity ? entity->value : 0;
    }
    bool is_hex = g_ascii_tolower(name[1]) == 'x';
    guint64 value = 0;
    g_ascii_string_to_unsigned(name + 1 + is_hex, is_hex ? 16 : 10, 1, 0x10ffff, &value, NULL);
    return g_unichar_validate((gunichar)value) ? (gunichar)value : 0;
}

void decode_entities(GString *text)
{
    char *to = strchr(text->str, '&');
    if (!to)
        return;
    for (const char *from = to; *from;) {
        char name[12] = "";
        if (*from == '&') {
            const char *semicolon = memchr(from, ';', strnlen(from, sizeof name));
            if (semicolon)
                memcpy(name, from + 1, (size_t)(semicolon - from - 1));
        }
        gunichar character = *name ? entity_value(name) : 0;
        if (character) {
            /* No reference is shorter than the UTF-8 that it stands for. */
            from += strlen(name) + 2;
            to += g_unichar_to_utf8(character, to);
        } else {
            *to++ = *from++;
        }
    }
    g_string_truncate(text, (gsize)(to - text->str));
}
