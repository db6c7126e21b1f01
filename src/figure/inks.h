/* What becomes of the input's colours in a style and on its background. */
#pragma once

#include "figure/style.h"

/* As the style shows a colour of the input. `is_category` is for those of --colour-by. */
Colour permitted_colour(const Style *style, Colour colour, bool is_category);

/* The colour of an area that lines and text lie on. On a dark background it must be dark too. */
Colour tint_for(const Style *style, Colour colour);

/* Colours are chosen for paper. On a dark background, dark ink becomes light. */
Colour visible_ink(const Style *style, Colour colour);
