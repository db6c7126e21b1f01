#include "base/names.h"

#include <string.h>

const char *names_at(NameTable table, int index)
{
    if (index < 0 || index >= table.count)
        return NULL;
    const void *row = (const char *)table.rows + (size_t)index * table.row_size;
    return *(const char *const *)row;
}

int names_index(NameTable table, const char *name)
{
    for (int i = 0; i < table.count; i++)
        if (g_ascii_strcasecmp(names_at(table, i), name) == 0)
            return i;
    return -1;
}

static size_t edit_distance(const char *a, const char *b)
{
    size_t length = strlen(b);
    g_autofree size_t *row = g_new0(size_t, length + 1);
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (; *a; a++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t replaced = diagonal + (g_ascii_tolower(*a) != b[j - 1]);
            diagonal = row[j];
            row[j] = MIN(replaced, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

int names_find(NameTable table, const char *what, const char *name, GError **error)
{
    enum { MOST_LISTED = 16 };
    int found = names_index(table, name);
    if (found >= 0)
        return found;

    g_autoptr(GString) advice = g_string_new(NULL);
    if (table.count <= MOST_LISTED) {
        for (int i = 0; i < table.count; i++)
            g_string_append_printf(advice, "%s%s", i ? ", " : "choose from ", names_at(table, i));
    } else {
        const char *nearest = names_at(table, 0);
        for (int i = 1; i < table.count; i++)
            if (edit_distance(name, names_at(table, i)) < edit_distance(name, nearest))
                nearest = names_at(table, i);
        g_string_printf(advice, "did you mean '%s'?", nearest);
    }
    fail(error, ERROR_USAGE, "unknown %s '%s'; %s", what, excerpt(name).text, advice->str);
    return -1;
}

bool word_in_list(const char *word, const char *list)
{
    size_t length = strlen(word);
    while (*list) {
        size_t span = strcspn(list, " ");
        if (span == length && g_ascii_strncasecmp(word, list, length) == 0)
            return true;
        list += span + (list[span] == ' ');
    }
    return false;
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}
