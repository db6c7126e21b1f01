#include "base/colour.h"

#include <math.h>
#include <pango/pango.h>

enum { CLEAREST = 127, CLEARNESS_SHIFT = 24 };

bool colour_parse_with_alpha(const char *text, Colour *colour)
{
    PangoColor parsed;
    guint16 alpha;
    if (!pango_color_parse_with_alpha(&parsed, &alpha, text))
        return false;
    Colour clearness = (Colour)lround(CLEAREST * (1 - alpha / (double)G_MAXUINT16));
    *colour = clearness == CLEAREST ? COLOUR_CLEAR
                                    : clearness << CLEARNESS_SHIFT | (parsed.red >> 8) << 16 |
                                          (parsed.green >> 8) << 8 | parsed.blue >> 8;
    return true;
}

bool colour_parse(const char *text, Colour *colour)
{
    if (!colour_parse_with_alpha(text, colour))
        return false;
    *colour &= COLOUR_WHITE;
    return true;
}

double colour_opacity(Colour colour)
{
    return 1 - (double)(colour >> CLEARNESS_SHIFT) / CLEAREST;
}

Colour colour_over(Colour colour, Colour background)
{
    double opacity = colour_opacity(colour);
    Colour mixed = 0;
    for (int i = 0; i < 3; i++)
        mixed = mixed << 8 | (Colour)lround(opacity * colour_channel(colour, i) +
                                            (1 - opacity) * colour_channel(background, i));
    return mixed;
}

double colour_lightness(Colour colour)
{
    int luma = 299 * colour_channel(colour, 0) + 587 * colour_channel(colour, 1) +
               114 * colour_channel(colour, 2);
    return luma / (255 * 1000.0);
}

Colour colour_with_lightness(Colour colour, double lightness)
{
    double own = colour_lightness(colour), other = lightness > own;
    double share = own == other ? 0 : (lightness - own) / (other - own);
    Colour mixed = 0;
    for (int i = 0; i < 3; i++)
        mixed = mixed << 8 |
                (Colour)lround((1 - share) * colour_channel(colour, i) + share * 255 * other);
    return mixed;
}

Colour colour_shifted_to(Colour colour, double lightness)
{
    double shift = 255 * (lightness - colour_lightness(colour));
    Colour shifted = 0;
    for (int i = 0; i < 3; i++)
        shifted =
            shifted << 8 | (Colour)lround(fmin(255, fmax(0, colour_channel(colour, i) + shift)));
    return shifted;
}

bool colour_is_dark(Colour colour)
{
    return colour != COLOUR_NONE && colour_lightness(colour) < 120 / 255.0;
}
