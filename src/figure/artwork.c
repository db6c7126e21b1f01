#include "figure/artwork.h"

#include "base/xml.h"
#include "figure/nesting.h"

#include <libxml/parser.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlBuffer, xmlBufferFree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Artwork, artwork_free)

static const double POINTS_PER_PIXEL = 0.75, TRIAL_SIDE = 100;

static xmlDoc *parse(const char *text, const char *name, GError **error)
{
    xmlInitParser();
    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    g_autoptr(xmlDoc) document = xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, "UTF-8",
                                                   XML_PARSE_NONET | XML_PARSE_IGNORE_ENC |
                                                       XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
    const xmlError *problem = xmlCtxtGetLastError(parser);
    if (!document) {
        g_autofree char *fault = xml_describe_fault(problem, false);
        fail(error, ERROR_INPUT, "%s:%d:%d: the SVG %s", name, problem ? problem->line : 1,
             problem ? problem->int2 : 1, fault);
    } else if (!xmlStrEqual(xmlDocGetRootElement(document)->name, BAD_CAST "svg")) {
        fail(error, ERROR_INPUT, "%s: this XML is not SVG", name);
    } else {
        return g_steal_pointer(&document);
    }
    return NULL;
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

/* Faults that show only in rendering must stop an SVG output as they stop a PDF. */
static bool try_rendering(const Artwork *artwork, GError **error)
{
    cairo_surface_t *surface = cairo_recording_surface_create(
        CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){0, 0, TRIAL_SIDE, TRIAL_SIDE});
    cairo_t *cairo = cairo_create(surface);
    bool ok = artwork_render(artwork, cairo, (RsvgRectangle){0, 0, TRIAL_SIDE, TRIAL_SIDE}, error);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    return ok;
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
    artwork->name = g_strdup(name);
    if (!load_handle(artwork, artwork->element, name, error) || !try_rendering(artwork, error))
        return NULL;
    return g_steal_pointer(&artwork);
}

void artwork_free(Artwork *artwork)
{
    if (!artwork)
        return;
    g_clear_object(&artwork->handle);
    g_free(artwork->element);
    g_free(artwork->name);
    g_free(artwork);
}

bool artwork_render(const Artwork *artwork, cairo_t *cairo, RsvgRectangle viewport, GError **error)
{
    g_autoptr(GError) problem = NULL;
    return rsvg_handle_render_document(artwork->handle, cairo, &viewport, &problem) ||
           fail(error, ERROR_INPUT, "%s: librsvg cannot paint this SVG: %s", artwork->name,
                problem ? problem->message : "it gives no reason");
}
