#include "read/syntax/tex_scan.h"

#include "read/source.h"

#include <string.h>

const char *tex_skip_blank(const char *at)
{
    for (at = skip_space(at); *at == '%';)
        at = skip_space(line_end(at));
    return at;
}

/* A comment is one step, and so is a backslash with the character after it. */
static const char *step(const char *at)
{
    return *at == '%' ? line_end(at) : at + 1 + (*at == '\\' && at[1]);
}

const char *tex_find_stop(const char *at, const char *stops)
{
    for (long depth = 0; *at && (depth > 0 || !strchr(stops, *at)); at = step(at))
        depth += (*at == '{') - (*at == '}');
    return at;
}

bool tex_starts_with_command(const char *at, const char *command)
{
    size_t length = strlen(command);
    bool is_word = g_ascii_isalpha(command[length - 1]);
    return strncmp(at, command, length) == 0 && !(is_word && g_ascii_isalpha(at[length]));
}

const char *tex_find_command(const char *at, const char *command)
{
    for (; *(at += strcspn(at, "%\\")); at = step(at))
        if (tex_starts_with_command(at, command))
            return at + strlen(command);
    return NULL;
}

char *tex_argument(const char *start, const char *end)
{
    g_autoptr(GString) text = g_string_new("");
    for (const char *at = start; at < end;) {
        const char *next = *at == '%' || g_ascii_isspace(*at) ? tex_skip_blank(at) : step(at);
        if (g_ascii_isspace(*at))
            g_string_append_c(text, ' ');
        else if (*at != '%')
            g_string_append_len(text, at, MIN(next, end) - at);
        at = next;
    }
    const char *whole = g_strstrip(text->str);
    const char *closer = *whole == '{' ? tex_find_stop(whole + 1, "}") : "";
    if (strcmp(closer, "}") == 0)
        return g_strstrip(g_strndup(whole + 1, (gsize)(closer - whole - 1)));
    return g_strdup(whole);
}

char *tex_node_text(const char *path)
{
    const char *at = tex_find_stop(path, "[{");
    while (*at == '[')
        at = tex_find_stop(tex_find_stop(at, "]"), "[{");
    return *at ? tex_argument(at + 1, tex_find_stop(at + 1, "}")) : g_strdup("");
}
