#include "backend/pdf_lines.h"

#include "backend/digits.h"

#include <zlib.h>

/* Viewers slow down on very long paths. */
enum { DECIMALS = 2, COLOUR_DECIMALS = 4, MOST_PER_PATH = 1000 };

/* Some viewers skip a line of no length, so a dot is this long. */
static const double DOT_LENGTH = 0.01;

static void start_form(PdfLines *lines)
{
    lines->content = g_string_new("");
    lines->sink = sink_to_string(lines->content);
    lines->path_length = 0;
    /* Cairo turns an image upside down, and this turns it back. Ends and joins are round. */
    put(lines->sink, "1 0 0 -1 0 1 cm 1 J 1 j\n");
}

static bool strokes_alike(const Paint *a, const Paint *b)
{
    return a->stroke == b->stroke && a->width == b->width && a->dash_on == b->dash_on &&
           a->dash_off == b->dash_off;
}

static void start_path(PdfLines *lines, const Paint *paint)
{
    Sink *sink = lines->sink;
    put(sink, lines->path_length ? "S\n" : "");
    for (int channel = 0; channel < 3; channel++)
        put_number(sink, " ", colour_channel(paint->stroke, channel) / 255.0, COLOUR_DECIMALS);
    put_number(sink, " RG ", paint->width, COLOUR_DECIMALS);
    put(sink, " w [");
    if (paint->dash_off > 0) {
        put_number(sink, "", paint->dash_on, COLOUR_DECIMALS);
        put_number(sink, " ", paint->dash_off, COLOUR_DECIMALS);
    }
    put(sink, "] 0 d\n");
    lines->paint = *paint;
    lines->path_length = 0;
}

void pdf_lines_add(PdfLines *lines, const Paint *paint, Spot from, Spot to)
{
    if (paint->stroke == COLOUR_NONE || paint->width <= 0)
        return;
    if (!lines->sink)
        start_form(lines);
    if (lines->path_length == 0 || lines->path_length == MOST_PER_PATH ||
        !strokes_alike(paint, &lines->paint))
        start_path(lines, paint);
    if (from.x == to.x && from.y == to.y)
        to.x += DOT_LENGTH;
    put_number(lines->sink, "", from.x, DECIMALS);
    put_number(lines->sink, " ", from.y, DECIMALS);
    put_number(lines->sink, " m ", to.x, DECIMALS);
    put_number(lines->sink, " ", to.y, DECIMALS);
    put(lines->sink, " l\n");
    lines->path_length++;
}

/* An image of one pixel that carries the compressed content. NULL if that could not be done. */
static cairo_surface_t *disguise(const GString *content)
{
    static const char fax_size[] = "Columns=1 Rows=1 K=-1";
    uLongf length = compressBound(content->len);
    unsigned char *packed = g_malloc(length);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    if (compress2(packed, &length, (const Bytef *)content->str, content->len, Z_BEST_SPEED) !=
            Z_OK ||
        cairo_surface_set_mime_data(image, CAIRO_MIME_TYPE_CCITT_FAX_PARAMS,
                                    (const unsigned char *)fax_size, strlen(fax_size), NULL,
                                    NULL) ||
        cairo_surface_set_mime_data(image, CAIRO_MIME_TYPE_CCITT_FAX, packed, length, g_free,
                                    packed)) {
        g_free(packed);
        cairo_surface_destroy(image);
        return NULL;
    }
    return image;
}

void pdf_lines_flush(PdfLines *lines, cairo_t *cairo)
{
    if (!lines->sink)
        return;
    put(lines->sink, "S\n");
    sink_close(lines->sink, NULL);
    g_clear_pointer(&lines->sink, sink_free);
    cairo_surface_t *image = disguise(lines->content);
    g_string_free(g_steal_pointer(&lines->content), TRUE);
    if (!image) {
        lines->has_failed = true;
        return;
    }
    cairo_set_source_surface(cairo, image, 0, 0);
    cairo_paint(cairo);
    cairo_surface_destroy(image);
    lines->disguised++;
}

void pdf_lines_unmask(PdfLines *lines, GString *dictionary)
{
    /* The box holds the largest page. */
    static const char form[] =
        "/Subtype /Form /BBox [-1 -14401 14401 2] /Resources << >> /Filter /FlateDecode >>";
    if (!strstr(dictionary->str, "/Filter /CCITTFaxDecode") || dictionary->len < sizeof form)
        return;
    memset(dictionary->str, ' ', dictionary->len - 1);
    g_string_overwrite(dictionary, 0, form);
    lines->disguised--;
}
