#include "read/newick/newick_tags.h"

#include "base/names.h"

#include <string.h>

/* Values may be lists in braces, or quoted. */
static const char *end_of_tag(const char *at, const char *end, char separator)
{
    bool is_quoted = false;
    for (int depth = 0; at < end && (depth > 0 || is_quoted || (*at != separator && *at != ']'));
         at++) {
        is_quoted ^= *at == '"';
        depth += (*at == '{') - (*at == '}');
    }
    return at;
}

/* Other names under which programs give the support of a branch. */
static bool answers_to(const char *name, const char *key)
{
    return g_ascii_strcasecmp(name, key) == 0 ||
           (word_in_list(key, "support") && word_in_list(name, "b bootstrap posterior prob"));
}

static char *find_in_comment(const char *comment, const char *end, const char *key)
{
    size_t digits = strspn(comment + 1, G_CSET_DIGITS "./");
    if (digits && comment[1 + digits] == ']')
        return word_in_list(key, "support") ? g_strndup(comment + 1, digits) : NULL;
    if (comment[1] != '&')
        return NULL;
    char separator = g_str_has_prefix(comment, "[&&NHX") ? ':' : ',';
    for (const char *at = comment + 1; at < end && *at != ']';) {
        const char *tag_end = end_of_tag(at + 1, end, separator);
        g_autofree char *name = g_strndup(at + 1, (gsize)(tag_end - at - 1));
        char *value = strchr(name, '=');
        if (value)
            *value++ = 0;
        if (value && answers_to(g_strstrip(name), key))
            return g_strdup(g_strstrip(g_strdelimit(value, "\"", ' ')));
        at = tag_end;
    }
    return NULL;
}

char *newick_tag(const char *start, const char *end, const char *key)
{
    for (const char *at = start; at < end; at++) {
        char *value = *at == '[' ? find_in_comment(at, end, key) : NULL;
        if (value)
            return value;
    }
    return NULL;
}
