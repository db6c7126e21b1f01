/* The text of a figure, measured for a layout. */
#pragma once

#include "figure/request.h"

/* The ways in which a figure's text can be set. */
typedef enum {
    TEXT_IN_CIRCLES = 1 << 0,
    TEXT_WRAPPED = 1 << 1,
    TEXT_TIGHT = 1 << 2,
    TEXT_LEAVES_TURNED = 1 << 3,
    TEXT_SIDEWAYS = 1 << 4, /* a tree without a direction grows to the right */
} TextSetup;

/* False if that way of setting the text does not apply, or changes nothing. The caller frees the
 * boxes. */
bool figure_lettering(const FigureRequest *request, TextSetup setup, Lettering *lettering);
