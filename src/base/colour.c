#include "base/colour.h"

#include <pango/pango.h>

bool colour_parse(const char *text, Colour *colour)
{
    PangoColor parsed;
    guint16 alpha;
    if (!pango_color_parse_with_alpha(&parsed, &alpha, text))
        return false;
    *colour = (parsed.red >> 8) << 16 | (parsed.green >> 8) << 8 | parsed.blue >> 8;
    return true;
}

bool colour_is_dark(Colour colour)
{
    int luma = 299 * colour_channel(colour, 0) + 587 * colour_channel(colour, 1) +
               114 * colour_channel(colour, 2);
    return colour != COLOUR_NONE && luma < 120 * 1000;
}
