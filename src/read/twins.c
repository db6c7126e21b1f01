#include "read/twins.h"

#include <string.h>

static char *plain_form(const char *name)
{
    bool is_ascii = g_str_is_ascii(name);
    g_autofree char *composed = is_ascii ? NULL : g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);
    const char *text = composed ? composed : name;
    char *form = g_utf8_strlen(text, -1) == 1 ? g_strdup(text)
                 : is_ascii                   ? g_ascii_strdown(text, -1)
                                              : g_utf8_casefold(text, -1);
    char *to = form;
    for (const char *from = form; *from; from++)
        if (!g_ascii_isspace(*from))
            *to++ = *from;
    *to = 0;
    return form;
}

void warn_of_twin_names(const Source *source, const Graph *graph)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int v = 0; v < graph->vertex_count; v++) {
        const char *name = graph->id[v];
        if (graph->label[v] || !name[strspn(name, G_CSET_DIGITS)])
            continue;
        char *form = plain_form(name);
        const char *twin = g_hash_table_lookup(names, form);
        g_hash_table_insert(names, form, (void *)name);
        if (twin) {
            report_warning(source->reporter,
                           "%s: '%s' and '%s' are two vertices, though they differ only in case, "
                           "spacing or Unicode form",
                           source->name, excerpt(twin).text, excerpt(name).text);
            return;
        }
    }
}
