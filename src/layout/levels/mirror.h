/* Ways in which a graph on levels could be its own mirror image. */
#pragma once

#include "layout/lane.h"
#include "layout/levels/layering.h"

/* Per item: a number that it shares with all that could be its image. NULL if the numbers of such
 * items rule out a mirror. */
uint64_t *mirror_colours(const Layering *layering, Lane *lane);

/* Per item: its image, by one try with random choices; or NULL. */
int *guess_mirror(const Layering *layering, const uint64_t *colour, Lane *lane);
