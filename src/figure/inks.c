#include "figure/inks.h"

#include <math.h>

Colour visible_ink(const Style *style, Colour colour)
{
    static const double black_becomes = 0.92, slope = 0.7;
    if (!style_is_dark(style) || colour == COLOUR_NONE)
        return colour;
    double own = colour_lightness(colour);
    return colour_with_lightness(colour, fmax(own, black_becomes - slope * own));
}

Colour tint_for(const Style *style, Colour colour)
{
    /* Above the background's lightness. */
    static const double rise = 0.16;
    return style_is_dark(style) && colour != COLOUR_NONE
               ? colour_shifted_to(colour, colour_lightness(style->background) + rise)
               : colour;
}

/* Categories differ in lightness, and keep their order in the dark. */
Colour permitted_colour(const Style *style, Colour colour, bool is_category)
{
    static const double darkest_in_the_dark = 0.33;
    if (colour == COLOUR_NONE || (!is_category && !style->uses_input_colours))
        return COLOUR_NONE;
    if (!is_category)
        return colour_over(colour,
                           style->background == COLOUR_NONE ? COLOUR_WHITE : style->background);
    double lightness = colour_lightness(colour);
    if (style_is_dark(style))
        lightness = darkest_in_the_dark + (1 - darkest_in_the_dark) * lightness;
    if (!style->uses_input_colours)
        return colour_with_lightness(COLOUR_BLACK, lightness);
    return style_is_dark(style) ? colour_shifted_to(colour, lightness) : colour;
}
