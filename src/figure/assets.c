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

char *load_asset_or_file(const char *name, const char *built_in, const char *what, GError **error)
{
    g_auto(GStrv) files = g_strsplit(built_in, " ", -1);
    for (char **file = files; *file; file++) {
        const char *text = asset_text(*file);
        *strchr(*file, '.') = 0;
        if (strcmp(*file, name) == 0)
            return g_strdup(text);
    }
    if (strpbrk(name, "./") || g_file_test(name, G_FILE_TEST_EXISTS))
        return decode_file(name, error);
    g_autofree char *names = g_strjoinv(", ", files);
    fail(error, ERROR_USAGE, "unknown %s '%s'; name a file, or choose from %s", what,
         excerpt(name).text, names);
    return NULL;
}

void fill_placeholder(GString *text, const char *key, const char *value)
{
    g_autofree char *placeholder = g_strconcat("@", key, "@", NULL);
    g_string_replace(text, placeholder, value, 0);
}
