/* A user's SVG file: a vertex symbol, or a frame whose element with the id "picture" marks where
 * the drawing goes. It can refer to no other file. */
#pragma once

#include "base/error.h"

#include <cairo.h>
#include <librsvg/rsvg.h>

typedef struct {
    char *name;
    RsvgHandle *handle;
    char *element; /* the <svg> element, ready to nest, filling whatever viewport it is given */
    double width, height; /* in points */
    RsvgRectangle slot;   /* for a frame, in points from its top left corner */
} Artwork;

Artwork *artwork_new(const char *text, const char *name, bool is_frame, GError **error);
void artwork_free(Artwork *artwork);

bool artwork_render(const Artwork *artwork, cairo_t *cairo, RsvgRectangle viewport, GError **error);
