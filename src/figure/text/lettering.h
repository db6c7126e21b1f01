/* The text of a figure, measured for a layout. */
#pragma once

#include "figure/request.h"

/* The ways in which a figure's text can be set. */
typedef struct {
    bool wraps, has_circles, turns_leaves, is_tight;
    Direction direction;
} TextSetup;

/* False if that way of setting the text does not apply, or changes nothing. The caller frees the
 * boxes. */
bool figure_lettering(const FigureRequest *request, TextSetup setup, Lettering *lettering);
