#include "read/ipe/sheets.h"

#include "tex/commands.h"

#include <math.h>
#include <string.h>

int read_numbers(const char *text, double *numbers, int most)
{
    int count = 0;
    for (char *end; count < most; text = end) {
        double number = g_ascii_strtod(text, &end);
        if (end == text || !isfinite(number))
            break;
        numbers[count++] = number;
    }
    return count;
}

static void add_preamble(GString *preamble, const xmlNode *node)
{
    xmlChar *content = xmlNodeGetContent(node);
    const char *text = content ? (const char *)content : "";
    const char *ours = strstr(text, OUR_PREAMBLE_START);
    const char *end = ours ? strstr(ours, OUR_PREAMBLE_END) : NULL;
    g_string_append_len(preamble, text, ours ? ours - text : -1);
    g_string_append(preamble, end ? skip_space(end + strlen(OUR_PREAMBLE_END)) : "");
    if (preamble->len && preamble->str[preamble->len - 1] != '\n')
        g_string_append_c(preamble, '\n');
    xmlFree(content);
}

/* A later sheet overrides an earlier one, and the document's preamble comes last. */
Sheets sheets_new(const xmlNode *ipe)
{
    Sheets sheets = {g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                     g_string_new("")};
    for (const xmlNode *sheet = ipe->children; sheet; sheet = sheet->next) {
        for (const xmlNode *node = xml_is_named(sheet, "ipestyle") ? sheet->children : NULL; node;
             node = node->next) {
            if (xml_is_named(node, "preamble"))
                add_preamble(sheets.preamble, node);
            /* Minipages have styles of their own, which only arrange their lines. */
            bool is_of_minipages = xml_is_named(node, "textstyle") &&
                                   strcmp(xml_attribute(node, "type"), "label") != 0;
            if (node->type == XML_ELEMENT_NODE && !is_of_minipages)
                g_hash_table_insert(
                    sheets.definitions,
                    g_strconcat((const char *)node->name, " ", xml_attribute(node, "name"), NULL),
                    (void *)node);
        }
    }
    for (const xmlNode *node = ipe->children; node; node = node->next)
        if (xml_is_named(node, "preamble"))
            add_preamble(sheets.preamble, node);
    return sheets;
}

void sheets_clear(Sheets *sheets)
{
    g_hash_table_unref(sheets->definitions);
    g_hash_table_unref(sheets->mapped);
    g_string_free(sheets->preamble, TRUE);
}

void sheets_enter_view(Sheets *sheets, const xmlNode *view)
{
    g_hash_table_remove_all(sheets->mapped);
    for (const xmlNode *node = view ? view->children : NULL; node; node = node->next)
        if (xml_is_named(node, "map"))
            g_hash_table_insert(
                sheets->mapped,
                g_strconcat(xml_attribute(node, "kind"), " ", xml_attribute(node, "from"), NULL),
                (void *)xml_attribute(node, "to"));
}

static const void *look_up(GHashTable *table, const char *kind, const char *name)
{
    g_autofree char *key = g_hash_table_size(table) ? g_strconcat(kind, " ", name, NULL) : NULL;
    return key ? g_hash_table_lookup(table, key) : NULL;
}

const char *sheets_map(const Sheets *sheets, const char *kind, const char *name)
{
    const char *mapped = look_up(sheets->mapped, kind, name);
    return mapped ? mapped : name;
}

const xmlNode *sheets_find(const Sheets *sheets, const char *kind, const char *name)
{
    return look_up(sheets->definitions, kind, sheets_map(sheets, kind, name));
}

const char *sheets_value(const Sheets *sheets, const char *kind, const char *value)
{
    const xmlNode *definition = sheets_find(sheets, kind, value);
    return definition ? xml_attribute(definition, "value") : sheets_map(sheets, kind, value);
}

double sheets_number(const Sheets *sheets, const char *kind, const char *value, double fallback)
{
    read_numbers(sheets_value(sheets, kind, *value ? value : "normal"), &fallback, 1);
    return fallback;
}

/* A name that no sheet defines is taken as in CSS, since such a file was written by a program. */
Colour sheets_colour(const Sheets *sheets, const char *value)
{
    if (!*value)
        return COLOUR_NONE;
    double levels[3];
    value = sheets_value(sheets, "color", value);
    int count = read_numbers(value, levels, 3);
    Colour colour = COLOUR_BLACK;
    if (count == 0)
        colour_parse(value, &colour);
    for (int i = 0; (count == 1 || count == 3) && i < 3; i++)
        colour = colour << 8 | (Colour)lround(255 * CLAMP(levels[count == 3 ? i : 0], 0, 1));
    return colour;
}
