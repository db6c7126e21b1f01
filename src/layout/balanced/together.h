/* Puts the components of a balanced drawing together. */
#pragma once

#include "layout/planar/arrange.h"

/* Turns each to lie wide, or with its mirror's axis upright, enlarges them to one edge length, and
 * packs them. If they share a palette, that length is exactly the same. False on overflow. */
bool put_together(Component *components, int count, bool share_palette, double aspect, Point *at);
