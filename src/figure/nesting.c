#include "figure/nesting.h"

#include "figure/css.h"

#include <string.h>

static xmlNode *next_in_document(xmlNode *node)
{
    if (node->type == XML_ELEMENT_NODE && node->children)
        return node->children;
    while (node && !node->next)
        node = node->parent;
    return node ? node->next : NULL;
}

static bool is_element(const xmlNode *node, const char *name)
{
    return node->type == XML_ELEMENT_NODE && xmlStrEqual(node->name, BAD_CAST name);
}

/* Takes over the string. NULL becomes empty. */
static char *from_xml(xmlChar *text)
{
    char *copy = g_strdup(text ? (const char *)text : "");
    xmlFree(text);
    return copy;
}

static char *id_of(const xmlNode *node)
{
    return from_xml(xmlGetNoNsProp(node, BAD_CAST "id"));
}

/* Entities would be undefined in our document, and scripts would run in SVG alone. */
static void remove_unwanted(xmlNode *root, bool is_frame)
{
    g_autoptr(GPtrArray) unwanted = g_ptr_array_new();
    for (xmlNode *node = next_in_document(root); node; node = next_in_document(node)) {
        g_autofree char *id = id_of(node);
        bool is_slot = is_frame && strcmp(id, "picture") == 0;
        if (is_slot || node->type == XML_ENTITY_REF_NODE || is_element(node, "script"))
            g_ptr_array_add(unwanted, node);
    }
    for (guint i = unwanted->len; i-- > 0;) {
        xmlUnlinkNode(unwanted->pdata[i]);
        xmlFreeNode(unwanted->pdata[i]);
    }
}

/* A symbol's ids could meet the frame's or ours, so all are renamed. A frame's can only meet ours.
 */
static GHashTable *choose_new_ids(xmlNode *root, bool is_frame)
{
    GHashTable *new_ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GRegex) ours = g_regex_new("^([ve][0-9]+$|vertex-symbol)", 0, 0, NULL);
    for (xmlNode *node = root; node; node = next_in_document(node)) {
        g_autofree char *id = id_of(node);
        if (*id && (!is_frame || g_regex_match(ours, id, 0, NULL)))
            g_hash_table_insert(new_ids, g_strdup(id),
                                g_strconcat(is_frame ? "frame-" : "vertex-symbol-", id, NULL));
    }
    return new_ids;
}

static char *with_new_ids(const char *attribute, const char *value, CssScope scope)
{
    bool is_id = strcmp(attribute, "id") == 0;
    bool is_link = strcmp(attribute, "href") == 0 && *value == '#';
    const char *renamed =
        is_id || is_link ? g_hash_table_lookup(scope.new_ids, is_link ? value + 1 : value) : NULL;
    return renamed ? g_strconcat(is_link ? "#" : "", renamed, NULL) : css_rename_urls(value, scope);
}

/* Setting a value anew also replaces the entities in it. */
static void rewrite_attributes(xmlNode *element, CssScope scope)
{
    for (xmlAttr *attribute = element->properties, *next; attribute; attribute = next) {
        next = attribute->next;
        const char *name = (const char *)attribute->name;
        g_autofree char *old = from_xml(xmlNodeGetContent((xmlNode *)attribute));
        g_autofree char *value = with_new_ids(name, old, scope);
        bool is_event_handler = !attribute->ns && g_str_has_prefix(name, "on");
        if (is_event_handler)
            xmlRemoveProp(attribute);
        else
            xmlSetNsProp(element, attribute->ns, attribute->name, BAD_CAST value);
    }
}

static bool confine_style_sheets(xmlNode *root, CssScope scope)
{
    bool has_sheets = false;
    for (xmlNode *node = root; node; node = next_in_document(node)) {
        if (!is_element(node, "style"))
            continue;
        g_autofree char *sheet = from_xml(xmlNodeGetContent(node));
        g_autofree char *confined = css_confine(sheet, scope);
        xmlNodeSetContent(node, NULL);
        xmlNodeAddContent(node, BAD_CAST confined);
        has_sheets = true;
    }
    return has_sheets;
}

static void add_class(xmlNode *element, const char *name, const char *suffix)
{
    g_autofree char *old = from_xml(xmlGetNoNsProp(element, BAD_CAST "class"));
    g_autofree char *classes = g_strconcat(old, *old ? " " : "", name, suffix, NULL);
    xmlSetProp(element, BAD_CAST "class", BAD_CAST classes);
}

void prepare_for_nesting(xmlNode *root, bool is_frame)
{
    g_autoptr(GHashTable) new_ids = choose_new_ids(root, is_frame);
    CssScope scope = {is_frame ? "in-frame" : "in-symbol", new_ids};
    bool has_sheets = confine_style_sheets(root, scope);
    remove_unwanted(root, is_frame);
    for (xmlNode *node = root; node; node = next_in_document(node)) {
        if (node->type != XML_ELEMENT_NODE)
            continue;
        rewrite_attributes(node, scope);
        if (has_sheets)
            add_class(node, scope.name, "");
    }
    if (has_sheets)
        add_class(root, scope.name, "-root");
}
