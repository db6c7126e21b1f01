#include "read/attributed/json_values.h"

#include "read/syntax/json_scan.h"

#include <string.h>

/* Short where that tells it from every other number. */
static char *real_text(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.15g", value);
    if (g_ascii_strtod(text, NULL) != value)
        g_ascii_formatd(text, sizeof text, "%.17g", value);
    return g_strdup(text);
}

char *value_text(const json_t *value)
{
    if (!value || json_is_null(value))
        return NULL;
    if (json_is_string(value))
        return g_strdup(json_string_value(value));
    if (json_is_integer(value))
        return g_strdup_printf("%" JSON_INTEGER_FORMAT, json_integer_value(value));
    if (json_is_real(value))
        return real_text(json_real_value(value));
    size_t flags = JSON_ENCODE_ANY | JSON_SORT_KEYS, length = json_dumpb(value, NULL, 0, flags);
    char *text = g_malloc0(length + 1);
    json_dumpb(value, text, length, flags);
    return text;
}

char *coordinate_text(const json_t *value, const char *place)
{
    size_t length = strspn(place, G_CSET_DIGITS "+-.eE");
    return json_is_real(value) && length ? g_strndup(place, length) : value_text(value);
}

char *member_text(const char *key, const json_t *value, const char *place)
{
    if (json_is_array(value) && strcmp(key, "pos") == 0) {
        const char *first = json_scan_first(json_scan_member(place, key));
        g_autofree char *x = coordinate_text(json_array_get(value, 0), first);
        g_autofree char *y = coordinate_text(json_array_get(value, 1), json_scan_next(first));
        return g_strjoin(",", x, y, NULL);
    }
    if (json_is_real(value) && word_in_list(key, "x y weight"))
        return coordinate_text(value, json_scan_member(place, key));
    return json_is_array(value) || json_is_object(value) ? NULL : value_text(value);
}

void take_members(Builder *builder, json_t *object, const char *place, bool is_vertex)
{
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value)
    {
        g_autofree char *text = member_text(key, value, place);
        if (text)
            (is_vertex ? attributes_take_for_vertex
                       : attributes_take_for_edge)(&builder->attributes, key, text);
    }
}

json_t *first_member(const json_t *object, const char *const keys[], const char **found)
{
    for (; *keys; keys++) {
        if (found)
            *found = *keys;
        if (json_object_get(object, *keys))
            return json_object_get(object, *keys);
    }
    return NULL;
}
