/* Chooses the scale of a figure. */
#pragma once

#include "figure/composer.h"

static inline Spot largest_page(void)
{
    return (Spot){LARGEST_PAGE, LARGEST_PAGE};
}

/* A side of the limit that is 0 is open. */
bool scene_exceeds(const Scene *scene, Spot limit);

/* Measures the text, and leaves the composer with its final build. False if the unit that was asked
 * for is too large to build. */
bool build_as_requested(Composer *composer);

/* A width at which no label collides, in half centimetres, as a user would give it; 0 if none is
 * found. The composer must be able to search, and keeps its scene. */
int search_clear_width(Composer *composer);

bool fail_too_large(GError **error);
