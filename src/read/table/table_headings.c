#include "read/table/table_headings.h"

#include <string.h>

/* Lower case, without punctuation: "Node_1" and "node 1" are one name. */
static char *plain_name(const char *text)
{
    char *name = g_utf8_strdown(text, -1), *to = name;
    for (const char *from = name; *from; from++)
        if (!g_ascii_ispunct(*from) && *from != ' ')
            *to++ = *from;
    *to = 0;
    return name;
}

int find_column(const Row *header, const char *names, bool with_affixes)
{
    for (int i = 0; i < row_width(header); i++) {
        g_autofree char *name = plain_name(row_text(header, i));
        if (word_in_list(name, names))
            return i;
        static const char *const affixes[] = {"id", "node", "vertex", "name", "nodeid", "label"};
        for (size_t k = 0; with_affixes && k < G_N_ELEMENTS(affixes); k++) {
            size_t length = strlen(affixes[k]);
            g_autofree char *stem = g_str_has_suffix(name, affixes[k])
                                        ? g_strndup(name, strlen(name) - length)
                                    : g_str_has_prefix(name, affixes[k]) ? g_strdup(name + length)
                                                                         : NULL;
            if (stem && word_in_list(stem, names))
                return i;
        }
    }
    return -1;
}

/* Such as "person 1" and "person 2", or "gene A" and "gene B". */
static bool are_twin_headings(const char *first, const char *second)
{
    g_autofree char *a = plain_name(first), *b = plain_name(second);
    size_t stem = strlen(a) - 1;
    return strlen(a) > 3 && strlen(b) == stem + 1 && strncmp(a, b, stem) == 0 &&
           strchr("1a", a[stem]) && b[stem] == a[stem] + 1 && !g_ascii_isdigit(a[stem - 1]);
}

NameMatch match_known_ends(const Row *header, TablePlan *plan)
{
    static const struct {
        const char *source, *target;
        NameMatch match;
    } pairs[] = {
        {"parent", "child id node name vertex", NAMES_STRONG},
        {"source src from origin tail quelle von",
         "target tgt dst dest destination to head ziel nach", NAMES_STRONG},
        {"start u node1 vertex1 v1 id1 nodea", "end v node2 vertex2 v2 id2 nodeb", NAMES_WEAK},
        {"i", "j", NAMES_WEAK},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
        int source = find_column(header, pairs[i].source, true);
        int target = find_column(header, i == 0 ? "child" : pairs[i].target, true);
        if (target < 0)
            target = find_column(header, pairs[i].target, false);
        if (source >= 0 && target >= 0 && source != target) {
            plan->column[COLUMN_SOURCE] = source;
            plan->column[COLUMN_TARGET] = target;
            plan->is_parent_list = i == 0;
            return pairs[i].match;
        }
    }
    return are_twin_headings(row_text(header, plan->column[COLUMN_SOURCE]),
                             row_text(header, plan->column[COLUMN_TARGET]))
               ? NAMES_WEAK
               : NAMES_UNKNOWN;
}
