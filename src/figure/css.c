/* CSS has no scopes, so a class is added to the last part of every selector: `g > line:hover`
 * becomes `g > line.NAME:hover`. All rules gain the same specificity, so the same ones win. */
#include "figure/css.h"

#include <string.h>

/* Past one comment, string, escape or byte. */
static const char *skip_piece(const char *at)
{
    if (g_str_has_prefix(at, "/*")) {
        const char *end = strstr(at + 2, "*/");
        return end ? end + 2 : at + strlen(at);
    }
    if (*at != '"' && *at != '\'')
        return at + (*at == '\\' && at[1] ? 2 : 1);
    const char *end = at + 1;
    while (*end && *end != *at)
        end += *end == '\\' && end[1] ? 2 : 1;
    return *end ? end + 1 : end;
}

/* The first of `stops` outside all brackets, or the end of the text. */
static const char *find_outside_brackets(const char *at, const char *stops)
{
    for (int depth = 0; *at && (depth > 0 || !strchr(stops, *at)); at = skip_piece(at)) {
        if (strchr("([{", *at))
            depth++;
        else if (strchr(")]}", *at) && depth > 0)
            depth--;
    }
    return at;
}

static const char *skip_blanks(const char *at)
{
    while (g_ascii_isspace(*at) || g_str_has_prefix(at, "/*"))
        at = skip_piece(at);
    return at;
}

/* Appends the id that starts at `at`, under its new name if it has one. Returns its end. */
static const char *append_id(GString *result, const char *at, const char *stops, CssScope scope)
{
    g_autofree char *id = g_strndup(at, strcspn(at, stops));
    const char *renamed = g_hash_table_lookup(scope.new_ids, id);
    g_string_append(result, renamed ? renamed : id);
    return at + strlen(id);
}

char *css_rename_urls(const char *text, CssScope scope)
{
    GString *result = g_string_new("");
    for (const char *url = strstr(text, "url("); url; url = strstr(text, "url(")) {
        const char *address = url + strlen("url(");
        address += strspn(address, " \t\n\"'");
        g_string_append_len(result, text, address - text);
        text = address;
        if (*address == '#')
            text = append_id(g_string_append_c(result, '#'), address + 1, " \t\n\"')", scope);
    }
    return g_string_free(g_string_append(result, text), FALSE);
}

/* The selector without comments, with its ids renamed, and with a class for :root. */
static GString *translate_selector(const char *selector, CssScope scope)
{
    GString *result = g_string_new("");
    for (const char *at = selector; *at;) {
        const char *next = skip_piece(at);
        if (*at == '#') {
            next = append_id(g_string_append_c(result, '#'), next, " \t\n>+~.:#[](),/\\\"'", scope);
        } else if (g_ascii_strncasecmp(at, ":root", strlen(":root")) == 0) {
            g_string_append_printf(result, ".%s-root", scope.name);
            next = at + strlen(":root");
        } else if (!g_str_has_prefix(at, "/*")) {
            g_string_append_len(result, at, next - at);
        }
        at = next;
    }
    return result;
}

static void append_selector(GString *result, const char *selector, CssScope scope)
{
    g_autoptr(GString) translated = translate_selector(selector, scope);
    const char *whole = g_strstrip(translated->str), *last_part = whole;
    for (const char *at = whole; *at;) {
        at = find_outside_brackets(at, " \t\n>+~");
        if (*at)
            last_part = ++at;
    }
    const char *pseudo = find_outside_brackets(last_part, ":");
    g_string_append_len(result, whole, pseudo - whole);
    /* A selector that was broken stays so. */
    if (*last_part)
        g_string_append_printf(result, ".%s%s", scope.name, pseudo);
}

static void append_selectors(GString *result, const char *list, CssScope scope)
{
    for (const char *at = list;; at++) {
        const char *end = find_outside_brackets(at, ",");
        g_autofree char *selector = g_strndup(at, (gsize)(end - at));
        append_selector(result, selector, scope);
        if (!*end)
            return;
        g_string_append(result, ", ");
        at = end;
    }
}

static bool starts_with_any(const char *text, const char *const *words)
{
    for (; *words; words++)
        if (g_ascii_strncasecmp(text, *words, strlen(*words)) == 0)
            return true;
    return false;
}

/* Appends one rule, or the opening of a group of rules. Returns the text after it. */
static const char *append_rule(GString *result, const char *at, CssScope scope)
{
    static const char *const groups[] = {"@media", "@supports",       "@layer",    "@container",
                                         "@scope", "@starting-style", "@document", NULL};
    const char *brace = find_outside_brackets(at, *at == '@' ? "{;" : "{");
    if (!*brace)
        return brace;
    g_autofree char *opening = g_strndup(at, (gsize)(brace - at));
    if (*brace == ';' || starts_with_any(at, groups)) {
        if (!starts_with_any(at, (const char *const[]){"@import", NULL}))
            g_string_append_printf(result, "%s%c\n", opening, *brace);
        return brace + 1;
    }
    if (*at == '@')
        g_string_append(result, opening);
    else
        append_selectors(result, opening, scope);
    const char *end = find_outside_brackets(brace + 1, "}");
    g_autofree char *declarations = g_strndup(brace, (gsize)(end - brace));
    g_autofree char *renamed = css_rename_urls(declarations, scope);
    g_string_append_printf(result, "%s}\n", renamed);
    return *end ? end + 1 : end;
}

char *css_confine(const char *sheet, CssScope scope)
{
    GString *result = g_string_new("");
    for (const char *at = skip_blanks(sheet); *at; at = skip_blanks(at)) {
        if (*at == '}') {
            g_string_append(result, "}\n");
            at++;
        } else if (g_str_has_prefix(at, "<!--") || g_str_has_prefix(at, "-->")) {
            at += *at == '<' ? strlen("<!--") : strlen("-->");
        } else {
            at = append_rule(result, at, scope);
        }
    }
    return g_string_free(result, FALSE);
}
