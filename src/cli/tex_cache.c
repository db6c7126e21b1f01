#include "cli/tex_cache.h"

#include <string.h>

static bool rewrite(const char *path, const GPtrArray *warnings, GError **error)
{
    g_autofree char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, error))
        return false;
    size_t first_line = strcspn(text, "\n");
    g_autoptr(GString) cache = g_string_new_len(text, (gssize)first_line);
    g_string_append(cache, "\n% cache version 2");
    for (guint i = 0; i < warnings->len; i++) {
        g_autofree char *warning = g_strdup(warnings->pdata[i]);
        g_string_append_printf(cache, "\n%% warning: %s", g_strdelimit(warning, "\r\n", ' '));
    }
    g_string_append(cache, text + first_line);
    return g_file_set_contents(path, cache->str, (gssize)cache->len, error);
}

int complete_tex_cache(const char *path, Console *console)
{
    g_autoptr(GError) error = NULL;
    if (rewrite(path, console->warnings, &error))
        return EXIT_DONE;
    console_print(console, "%s", error->message);
    return EXIT_FAILED;
}
