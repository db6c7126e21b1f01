/* The XML of the drawing editor Ipe. Each page is a picture, as one of its views shows it. */
#include "read/formats.h"
#include "read/ipe/objects.h"

#include "base/array.h"

#include <string.h>

/* Of objects and spots that symbols unfold to. */
enum { SYMBOL_ALLOWANCE = 1000 * 1000, SYMBOL_ALLOWANCE_PER_BYTE = 8 };

/* Ipe takes the last of two attributes with one name, and XML allows only one. `tag` follows the <.
 */
static void blank_repeated_attributes(char *tag)
{
    enum { MOST_ATTRIBUTES = 32 };
    char *starts[MOST_ATTRIBUTES], *ends[MOST_ATTRIBUTES];
    char *at = tag + strcspn(tag, " \t\n/<>");
    for (int count = 0; count < MOST_ATTRIBUTES; count++) {
        at += strspn(at, " \t\n");
        size_t length = strcspn(at, "= \t\n/<>");
        char *close =
            at[length] == '=' && at[length + 1] == '"' ? strchr(at + length + 2, '"') : NULL;
        if (!close)
            return;
        for (int i = 0; i < count; i++)
            if (strncmp(starts[i], at, length + 1) == 0)
                memset(starts[i], ' ', (size_t)(ends[i] - starts[i]));
        starts[count] = at;
        at = close + 1;
        ends[count] = at;
    }
}

static bool starts_reference(const char *at)
{
    static const char *const known[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&apos;", "&#"};
    for (size_t i = 0; i < G_N_ELEMENTS(known); i++)
        if (g_str_has_prefix(at, known[i]))
            return true;
    return false;
}

/* Ipe opens some files that are not XML. In them, an & may also stand for itself. */
static void mend_xml(Source *source)
{
    g_autoptr(GString) mended = g_string_sized_new(source->text->len);
    for (char *at = source->text->str; *at; at++) {
        if (*at == '<' && g_ascii_isalpha(at[1]))
            blank_repeated_attributes(at + 1);
        g_string_append_c(mended, *at);
        if (*at == '&' && !starts_reference(at))
            g_string_append(mended, "amp;");
    }
    source->at = g_string_assign(source->text, mended->str)->str;
}

/* By its number or its name; the first if `wanted` is NULL. NULL if there is none. */
static const xmlNode *find_view(const xmlNode *page, const char *wanted, int *count)
{
    const xmlNode *found = NULL;
    *count = 0;
    for (const xmlNode *node = page->children; node; node = node->next) {
        if (!xml_is_named(node, "view"))
            continue;
        g_autofree char *number = g_strdup_printf("%d", ++*count);
        if (!found && (!wanted || strcmp(wanted, number) == 0 ||
                       strcmp(wanted, xml_attribute(node, "name")) == 0))
            found = node;
    }
    return found;
}

/* From the name of each layer that it shows to that layer's matrix, as text. */
static GHashTable *list_shown_layers(const xmlNode *view)
{
    GHashTable *shown = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(GStrv) names = g_strsplit_set(xml_attribute(view, "layers"), " \t\n", -1);
    for (char **name = names; *name; name++)
        g_hash_table_insert(shown, g_strdup(*name), (void *)"");
    for (const xmlNode *node = view->children; node; node = node->next)
        if (xml_is_named(node, "transform") &&
            g_hash_table_contains(shown, xml_attribute(node, "layer")))
            g_hash_table_insert(shown, g_strdup(xml_attribute(node, "layer")),
                                (void *)xml_attribute(node, "matrix"));
    return shown;
}

/* An object without a layer is on that of the one before it. */
static bool fill_picture(Picture *picture, const Sheets *sheets, const xmlNode *page,
                         const xmlNode *view, int64_t *allowance)
{
    g_autoptr(GHashTable) shown = view ? list_shown_layers(view) : NULL;
    const char *layer = "";
    for (const xmlNode *node = page->children; node; node = node->next) {
        if (xml_is_named(node, "layer") && !*layer)
            layer = xml_attribute(node, "name");
        if (node->type != XML_ELEMENT_NODE ||
            word_in_list((const char *)node->name, "view layer notes pagevariant"))
            continue;
        layer = *xml_attribute(node, "layer") ? xml_attribute(node, "layer") : layer;
        const char *matrix = shown && *layer ? g_hash_table_lookup(shown, layer) : "";
        picture->hidden_objects += !matrix;
        if (matrix && !add_ipe_object(picture, sheets, node, affine_parse(matrix), allowance))
            return false;
    }
    return true;
}

static bool read_page(Source *source, Sheets *sheets, const xmlNode *page, int64_t *allowance,
                      GError **error)
{
    const char *wanted = source->options->view;
    int view_count;
    const xmlNode *view = find_view(page, wanted, &view_count);
    if (!view && wanted && (view_count || strcmp(wanted, "1") != 0))
        return source_fail(source, source_line(source, xmlGetLineNo(page)), error,
                           "this page has no view '%s'; --view takes a name, or a number up to %d",
                           excerpt(wanted).text, MAX(1, view_count));
    if (!wanted && view_count > 1)
        report_note(source->reporter, "%s: took the first of %d views; --view chooses another",
                    source->name, view_count);
    sheets_enter_view(sheets, view);
    g_auto(Picture) picture = picture_new();
    if (!fill_picture(&picture, sheets, page, view, allowance))
        return source_fail(source, source_line(source, xmlGetLineNo(page)), error,
                           "the symbols on this page unfold to too many objects");
    return picture_deliver(&picture, source, skip_space(source->text->str), error);
}

bool ipe_read(Source *source, GError **error)
{
    if (!*skip_space(source->at))
        return true;
    mend_xml(source);
    g_autoptr(xmlDoc) document = xml_parse_rest(source, error);
    if (!document)
        return false;
    g_auto(Sheets) sheets = sheets_new(xmlDocGetRootElement(document));
    int64_t allowance = SYMBOL_ALLOWANCE + SYMBOL_ALLOWANCE_PER_BYTE * (int64_t)source->text->len;
    int pages = 0;
    for (const xmlNode *node = xmlDocGetRootElement(document)->children; node; node = node->next) {
        pages += xml_is_named(node, "page");
        if (xml_is_named(node, "page") && !read_page(source, &sheets, node, &allowance, error))
            return false;
    }
    if (!source->ready.length)
        return source_fail(source, skip_space(source->text->str), error,
                           "this Ipe file has no vertices; put a mark or a circle on each");
    for (GList *item = source->ready.head; item && *skip_space(sheets.preamble->str);
         item = item->next) {
        Graph *graph = item->data;
        graph->preamble = g_string_chunk_insert(graph->strings, sheets.preamble->str);
    }
    int empty_pages = pages - (int)source->ready.length;
    if (empty_pages)
        report_warning(source->reporter, "%s: left out %d page%s without vertices", source->name,
                       empty_pages, plural(empty_pages));
    return true;
}

Likeness ipe_sniff(const char *text)
{
    return xml_starts_with(text, "ipe") ? LIKENESS_CERTAIN : LIKENESS_NONE;
}
