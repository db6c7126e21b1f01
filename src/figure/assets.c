#include "figure/assets.h"

#include "base/decode.h"

#include <string.h>

const char *asset_text(const char *name)
{
    for (const Asset *asset = assets; asset->name; asset++)
        if (strcmp(asset->name, name) == 0)
            return asset->text;
    return NULL;
}

NameTable built_in_styles(void)
{
    static const char *const names[] = {"paper", "lipics", "mono", "slides", "dark"};
    return NAME_TABLE(names);
}

NameTable built_in_symbols(void)
{
    static const char *const names[] = {"ring", "star"};
    return NAME_TABLE(names);
}

NameTable built_in_templates(void)
{
    static const char *const names[] = {"figure", "titled"};
    return NAME_TABLE(names);
}

/* By its file name without the extension. */
static const char *find_by_stem(const char *stem)
{
    g_autofree char *prefix = g_strconcat(stem, ".", NULL);
    for (const Asset *asset = assets; asset->name; asset++)
        if (g_str_has_prefix(asset->name, prefix))
            return asset->text;
    return NULL;
}

char *load_asset_or_file(const char *name, NameTable built_in, const char *what, GError **error)
{
    g_autoptr(GString) names = g_string_new("");
    for (int i = 0; i < built_in.count; i++) {
        if (strcmp(names_at(built_in, i), name) == 0)
            return g_strdup(find_by_stem(name));
        g_string_append_printf(names, "%s%s", i ? ", " : "", names_at(built_in, i));
    }
    if (strpbrk(name, "./") || g_file_test(name, G_FILE_TEST_EXISTS))
        return decode_file(name, error);
    fail(error, ERROR_USAGE, "unknown %s '%s'; name a file, or choose from %s", what,
         excerpt(name).text, names->str);
    return NULL;
}

void fill_placeholder(GString *text, const char *key, const char *value)
{
    g_autofree char *placeholder = g_strconcat("@", key, "@", NULL);
    g_string_replace(text, placeholder, value, 0);
}
