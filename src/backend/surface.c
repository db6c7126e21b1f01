/* PDF, EPS and PNG through Cairo. Cairo writes two things that papers do not want and offers no way
 * to turn them off: the time of day, and a transparency group on each PDF page, which makes
 * pdflatex warn. They are blanked on the way out, which keeps all byte offsets valid. */
#include "backend/render.h"

#include <cairo-pdf.h>
#include <cairo-ps.h>
#include <math.h>
#include <zlib.h>

typedef struct {
    cairo_surface_t *surface;
    Sink *sink;
    GString *line;    /* held back until it is whole */
    Spot size;        /* of an EPS */
    bool in_page;     /* within a page's dictionary */
    bool is_blanking; /* within that dictionary's group */
} Document;

static void pass_line(Document *document)
{
    GString *line = document->line;
    const char *text = line->str + strspn(line->str, " ");
    if (g_str_has_prefix(text, "<< /Type /Page ") || g_str_has_prefix(text, "<< /Type /Page\n"))
        document->in_page = true;
    else if (g_str_has_prefix(text, "endobj"))
        document->in_page = false;
    document->is_blanking |= document->in_page && g_str_has_prefix(text, "/Group <<");
    bool is_blanked = document->is_blanking || g_str_has_prefix(text, "/CreationDate (");
    document->is_blanking &= !strstr(text, ">>");
    if (is_blanked)
        memset(line->str, ' ', line->len - 1);
    /* Cairo bounds the ink, which differs from step to step of a series. */
    if (document->size.x > 0 &&
        (g_str_has_prefix(text, "%%BoundingBox:") || g_str_has_prefix(text, "%%PageBoundingBox:")))
        put_format(document->sink, "%.*s: 0 0 %d %d\n", (int)strcspn(text, ":"), text,
                   (int)document->size.x, (int)document->size.y);
    else if (!g_str_has_prefix(text, "%%CreationDate:"))
        put_bytes(document->sink, line->str, line->len);
    g_string_truncate(line, 0);
}

static cairo_status_t write_filtered(void *context, const unsigned char *bytes, unsigned length)
{
    Document *document = context;
    for (const unsigned char *end = bytes + length; bytes < end;) {
        const unsigned char *newline = memchr(bytes, '\n', (size_t)(end - bytes)),
                            *stop = newline ? newline + 1 : end;
        g_string_append_len(document->line, (const char *)bytes, stop - bytes);
        if (newline)
            pass_line(document);
        bytes = stop;
    }
    return CAIRO_STATUS_SUCCESS;
}

static bool check_status(const Output *output, cairo_status_t status, GError **error)
{
    return status == CAIRO_STATUS_SUCCESS ||
           fail(error, ERROR_OUTPUT, "%s: Cairo failed: %s", output->sink->name,
                cairo_status_to_string(status));
}

static Document *start_document(Output *output)
{
    Document *document = g_new0(Document, 1);
    output->state = document;
    document->sink = output->sink;
    document->line = g_string_new("");
    return document;
}

static bool render_on(const Output *output, cairo_surface_t *surface, const Page *page,
                      double scale, GError **error)
{
    cairo_t *cairo = cairo_create(surface);
    cairo_scale(cairo, scale, scale);
    bool is_rendered = render_page(cairo, page, output->typesetter, error);
    cairo_show_page(cairo);
    cairo_status_t status = cairo_status(cairo);
    cairo_destroy(cairo);
    return is_rendered && check_status(output, status, error);
}

bool pdf_write_page(Output *output, const Page *page, GError **error)
{
    Document *document = output->state;
    if (!document) {
        document = start_document(output);
        document->surface = cairo_pdf_surface_create_for_stream(write_filtered, document, 1, 1);
        /* pdflatex takes nothing newer than 1.5, and in that newer Cairo compresses the groups. */
        bool compresses_dictionaries = cairo_version() >= CAIRO_VERSION_ENCODE(1, 17, 6);
        cairo_pdf_surface_restrict_to_version(document->surface, compresses_dictionaries
                                                                     ? CAIRO_PDF_VERSION_1_4
                                                                     : CAIRO_PDF_VERSION_1_5);
        cairo_pdf_surface_set_metadata(document->surface, CAIRO_PDF_METADATA_CREATOR, "intfary");
        cairo_pdf_surface_set_metadata(document->surface, CAIRO_PDF_METADATA_CREATE_DATE,
                                       "2000-01-01T00:00:00Z");
        g_autofree char *comment =
            output->options->comment ? visible_text(output->options->comment) : NULL;
        if (comment)
            cairo_pdf_surface_set_metadata(document->surface, CAIRO_PDF_METADATA_SUBJECT, comment);
    }
    cairo_pdf_surface_set_size(document->surface, page->size.x, page->size.y);
    return render_on(output, document->surface, page, 1, error);
}

bool eps_write_page(Output *output, const Page *page, GError **error)
{
    Document *document = start_document(output);
    document->size = (Spot){ceil(page->size.x), ceil(page->size.y)};
    document->surface = cairo_ps_surface_create_for_stream(write_filtered, document,
                                                           document->size.x, document->size.y);
    cairo_ps_surface_set_eps(document->surface, TRUE);
    return render_on(output, document->surface, page, 1, error);
}

bool surface_finish(Output *output, GError **error)
{
    g_autofree Document *document = g_steal_pointer(&output->state);
    cairo_surface_finish(document->surface);
    cairo_status_t status = cairo_surface_status(document->surface);
    cairo_surface_destroy(document->surface);
    put_bytes(document->sink, document->line->str, document->line->len);
    g_string_free(document->line, TRUE);
    return check_status(output, status, error);
}

typedef struct {
    Sink *sink;
    size_t written;
    uint32_t dots_per_metre;
} Png;

/* Cairo does not record the resolution, without which LaTeX would print the image far too large. */
static void put_resolution_chunk(const Png *png)
{
    unsigned char chunk[21] = {0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1};
    uint32_t density = GUINT32_TO_BE(png->dots_per_metre);
    memcpy(chunk + 8, &density, 4);
    memcpy(chunk + 12, &density, 4);
    uint32_t checksum = GUINT32_TO_BE((uint32_t)crc32(0, chunk + 4, 13));
    memcpy(chunk + 17, &checksum, 4);
    put_bytes(png->sink, (const char *)chunk, sizeof chunk);
}

static cairo_status_t write_png(void *context, const unsigned char *bytes, unsigned length)
{
    enum { HEADER_BYTES = 33 };
    Png *png = context;
    size_t header = png->written < HEADER_BYTES ? MIN(length, HEADER_BYTES - png->written) : 0;
    put_bytes(png->sink, (const char *)bytes, header);
    if (header && png->written + header == HEADER_BYTES)
        put_resolution_chunk(png);
    put_bytes(png->sink, (const char *)bytes + header, length - header);
    png->written += length;
    return CAIRO_STATUS_SUCCESS;
}

bool png_write_page(Output *output, const Page *page, GError **error)
{
    static const double most_side = 32767, most_pixels = 4e8;
    double dpi = (double)output->options->dpi, width = ceil(page->size.x * dpi / 72 - 1e-6),
           height = ceil(page->size.y * dpi / 72 - 1e-6);
    double excess = fmax(fmax(width, height) / most_side, sqrt(width * height / most_pixels));
    if (excess > 1)
        return fail(error, ERROR_OUTPUT,
                    "%s: %.0f x %.0f pixels are too many; use --dpi %.0f or less",
                    output->sink->name, width, height, floor(0.999 * dpi / excess));
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
    Page on_paper = *page;
    on_paper.background = page->background == COLOUR_NONE ? COLOUR_WHITE : page->background;
    Png png = {.sink = output->sink, .dots_per_metre = (uint32_t)lround(dpi / 0.0254)};
    bool ok =
        render_on(output, surface, &on_paper, dpi / 72, error) &&
        check_status(output, cairo_surface_write_to_png_stream(surface, write_png, &png), error);
    cairo_surface_destroy(surface);
    return ok;
}
