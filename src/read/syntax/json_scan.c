#include "read/syntax/json_scan.h"

#include "read/source.h"

#include <errno.h>
#include <jansson.h>
#include <math.h>
#include <string.h>

static const char *skip_string(const char *at)
{
    for (at++; *at && *at != '"'; at++)
        at += *at == '\\' && at[1];
    return at + (*at != 0);
}

const char *json_scan_first(const char *array)
{
    return skip_space(array + (*array != 0));
}

const char *json_scan_next(const char *element)
{
    const char *at = element;
    for (long depth = 0; *at && (depth > 0 || !strchr(",:]}", *at));) {
        depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
        at = *at == '"' ? skip_string(at) : at + 1;
    }
    return *at == ',' || *at == ':' ? skip_space(at + 1) : at;
}

/* The string at `at` may spell the key with escapes. */
static bool is_key(const char *at, const char *key)
{
    size_t length = (size_t)(skip_string(at) - at);
    if (!memchr(at, '\\', length))
        return length == strlen(key) + 2 && memcmp(at + 1, key, length - 2) == 0;
    json_t *string = json_loadb(at, length, JSON_DECODE_ANY, NULL);
    bool is_equal = g_strcmp0(json_string_value(string), key) == 0;
    json_decref(string);
    return is_equal;
}

const char *json_scan_member(const char *object, const char *key)
{
    const char *found = object;
    for (const char *at = json_scan_first(object); *at == '"';) {
        const char *value = json_scan_next(at);
        if (is_key(at, key))
            found = value;
        at = json_scan_next(value);
    }
    return found;
}

void json_scan_blank_non_numbers(char *text)
{
    if (!strstr(text, "NaN") && !strstr(text, "Infinity"))
        return;
    for (char *at = text; *at; at = *at == '"' ? at + (skip_string(at) - at) : at + 1) {
        size_t length = g_str_has_prefix(at, "NaN")                       ? 3
                        : g_str_has_prefix(at + (*at == '-'), "Infinity") ? 8 + (*at == '-')
                                                                          : 0;
        for (size_t i = 0; i < length; i++)
            at[i] = "[] "[MIN(i, 2)];
    }
}

static bool is_huge(const char *number, size_t length)
{
    enum { SAFE_DIGITS = 18 };
    if (strspn(number, "-" G_CSET_DIGITS) < length)
        return isinf(g_ascii_strtod(number, NULL));
    errno = 0;
    return length > SAFE_DIGITS && g_ascii_strtoll(number, NULL, 10) != 0 && errno == ERANGE;
}

void json_scan_quote_huge_numbers(GString *text)
{
    g_autoptr(GString) quoted = g_string_new("");
    const char *copied = text->str;
    for (const char *at = text->str; *at;) {
        size_t length = *at == '-' || g_ascii_isdigit(*at) ? strspn(at, G_CSET_DIGITS "+-.eE") : 0;
        if (length && is_huge(at, length)) {
            g_string_append_c(g_string_append_len(quoted, copied, at - copied), '"');
            g_string_append_c(g_string_append_len(quoted, at, (gssize)length), '"');
            copied = at + length;
        }
        at = *at == '"' ? skip_string(at) : at + MAX(length, 1);
    }
    if (quoted->len)
        g_string_assign(text, g_string_append(quoted, copied)->str);
}
