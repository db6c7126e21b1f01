#include "figure/artwork.h"

#include <libxml/parser.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlBuffer, xmlBufferFree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Artwork, artwork_free)

static const double POINTS_PER_PIXEL = 0.75;

static xmlDoc *parse(const char *text, const char *name, GError **error)
{
    xmlInitParser();
    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    g_autoptr(xmlDoc) document = xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, "UTF-8",
                                                   XML_PARSE_NONET | XML_PARSE_IGNORE_ENC |
                                                       XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
    const xmlError *problem = xmlCtxtGetLastError(parser);
    if (!document) {
        g_autofree char *message =
            g_utf8_make_valid(problem && problem->message ? problem->message : "", -1);
        fail(error, ERROR_INPUT, "%s:%d:%d: the SVG is not well-formed: %s", name,
             problem ? problem->line : 1, problem ? problem->int2 : 1, g_strchomp(message));
    } else if (!xmlStrEqual(xmlDocGetRootElement(document)->name, BAD_CAST "svg")) {
        fail(error, ERROR_INPUT, "%s: this XML is not SVG", name);
    } else {
        return g_steal_pointer(&document);
    }
    return NULL;
}

static xmlNode *next_in_document(xmlNode *node)
{
    if (node->type == XML_ELEMENT_NODE && node->children)
        return node->children;
    while (node && !node->next)
        node = node->parent;
    return node ? node->next : NULL;
}

/* Takes out the slot. Entities would be undefined once the element is nested in our document, so
 * attributes get their values and references in text go. */
static void prepare_for_nesting(xmlNode *root, bool is_frame)
{
    g_autoptr(GPtrArray) unwanted = g_ptr_array_new();
    for (xmlNode *node = root; node; node = next_in_document(node)) {
        bool is_slot = false;
        for (xmlAttr *attribute = node->type == XML_ELEMENT_NODE ? node->properties : NULL;
             attribute; attribute = attribute->next) {
            xmlChar *value = xmlNodeGetContent((xmlNode *)attribute);
            is_slot |= is_frame && node != root && xmlStrEqual(attribute->name, BAD_CAST "id") &&
                       xmlStrEqual(value, BAD_CAST "picture");
            xmlSetNsProp(node, attribute->ns, attribute->name, value);
            xmlFree(value);
        }
        if (is_slot || node->type == XML_ENTITY_REF_NODE)
            g_ptr_array_add(unwanted, node);
    }
    for (guint i = unwanted->len; i-- > 0;) {
        xmlUnlinkNode(unwanted->pdata[i]);
        xmlFreeNode(unwanted->pdata[i]);
    }
}

static bool load_handle(Artwork *artwork, const char *text, const char *name, GError **error)
{
    g_autoptr(GError) problem = NULL;
    g_clear_object(&artwork->handle);
    artwork->handle = rsvg_handle_new_from_data((const guint8 *)text, strlen(text), &problem);
    if (!artwork->handle)
        return fail(error, ERROR_INPUT, "%s: librsvg cannot read this SVG: %s", name,
                    problem->message);
    rsvg_handle_set_dpi(artwork->handle, 72 / POINTS_PER_PIXEL);
    return true;
}

static bool measure(Artwork *artwork, xmlNode *root, const char *name, GError **error)
{
    gboolean has_view;
    RsvgRectangle view = {0};
    rsvg_handle_get_intrinsic_dimensions(artwork->handle, NULL, NULL, NULL, NULL, &has_view, &view);
    double width, height;
    if (!rsvg_handle_get_intrinsic_size_in_pixels(artwork->handle, &width, &height)) {
        width = view.width;
        height = view.height;
    }
    if (!(width > 0 && height > 0))
        return fail(error, ERROR_INPUT, "%s: this SVG has no size; give it a viewBox", name);
    if (!has_view) {
        char numbers[2][G_ASCII_DTOSTR_BUF_SIZE];
        g_autofree char *box =
            g_strjoin(" ", "0 0", g_ascii_formatd(numbers[0], sizeof numbers[0], "%g", width),
                      g_ascii_formatd(numbers[1], sizeof numbers[1], "%g", height), NULL);
        xmlSetProp(root, BAD_CAST "viewBox", BAD_CAST box);
    }
    static const char *const placing[] = {"x", "y", "width", "height"};
    for (size_t i = 0; i < G_N_ELEMENTS(placing); i++)
        xmlUnsetProp(root, BAD_CAST placing[i]);
    artwork->width = width * POINTS_PER_PIXEL;
    artwork->height = height * POINTS_PER_PIXEL;
    return true;
}

static bool find_slot(Artwork *artwork, const char *name, GError **error)
{
    RsvgRectangle page = {0, 0, artwork->width / POINTS_PER_PIXEL,
                          artwork->height / POINTS_PER_PIXEL},
                  ink, slot = {0};
    if (rsvg_handle_has_sub(artwork->handle, "#picture"))
        rsvg_handle_get_geometry_for_layer(artwork->handle, "#picture", &page, &ink, &slot, NULL);
    artwork->slot = (RsvgRectangle){slot.x * POINTS_PER_PIXEL, slot.y * POINTS_PER_PIXEL,
                                    slot.width * POINTS_PER_PIXEL, slot.height * POINTS_PER_PIXEL};
    return (slot.width > 0 && slot.height > 0) ||
           fail(error, ERROR_INPUT,
                "%s: the template needs a <rect id=\"picture\"> where the drawing goes", name);
}

Artwork *artwork_new(const char *text, const char *name, bool is_frame, GError **error)
{
    g_autoptr(xmlDoc) document = parse(text, name, error);
    g_autoptr(Artwork) artwork = g_new0(Artwork, 1);
    xmlNode *root = xmlDocGetRootElement(document);
    if (!document || !load_handle(artwork, text, name, error) ||
        !measure(artwork, root, name, error) || (is_frame && !find_slot(artwork, name, error)))
        return NULL;
    prepare_for_nesting(root, is_frame);
    g_autoptr(xmlBuffer) buffer = xmlBufferCreate();
    xmlNodeDump(buffer, document, root, 0, 0);
    artwork->element = g_strdup((const char *)xmlBufferContent(buffer));
    return load_handle(artwork, artwork->element, name, error) ? g_steal_pointer(&artwork) : NULL;
}

void artwork_free(Artwork *artwork)
{
    if (!artwork)
        return;
    g_clear_object(&artwork->handle);
    g_free(artwork->element);
    g_free(artwork);
}

void artwork_paint(const Artwork *artwork, cairo_t *cairo, RsvgRectangle viewport)
{
    rsvg_handle_render_document(artwork->handle, cairo, &viewport, NULL);
}
