/* Colours as 0xRRGGBB. One from the input has its transparency in the seven bits above those. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef int32_t Colour;

enum { COLOUR_NONE = -1, COLOUR_BLACK = 0, COLOUR_WHITE = 0xffffff, COLOUR_CLEAR = 0x7fffffff };

/* Reads #rgb, #rrggbb, #rrggbbaa (alpha is dropped) and CSS names. */
bool colour_parse(const char *text, Colour *colour);

bool colour_parse_with_alpha(const char *text, Colour *colour);

/* From 0 to 1. */
double colour_opacity(Colour colour);

/* The opaque colour that it has on that background. */
Colour colour_over(Colour colour, Colour background);

/* Channel 0 is red, 1 green, 2 blue; the result is 0 to 255. */
static inline int colour_channel(Colour colour, int channel)
{
    return (colour >> (16 - 8 * channel)) & 0xff;
}

/* How light it is in grey print, from 0 to 1. */
double colour_lightness(Colour colour);

/* The colour, mixed with black or white until it is this light. */
Colour colour_with_lightness(Colour colour, double lightness);

/* The colour with the same added to each channel, which keeps a pale one's hue in the dark. */
Colour colour_shifted_to(Colour colour, double lightness);

/* Whether white text reads better on this colour than black does. */
bool colour_is_dark(Colour colour);
