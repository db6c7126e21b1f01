/* Enlarges the components of a drawing until they look alike, and packs them. Each function is
 * false on overflow. */
#pragma once

#include "layout/request.h"

/* To one length of their edges; if they share a palette, to exactly the same. */
bool pack_at_one_length(const Components *components, bool share_palette, double aspect, Point *at);

/* Only those that are far tighter than the others. */
bool pack_at_one_clearance(const Components *components, double aspect, Point *at);

/* Exactly so that these lengths become one. */
bool pack_at_one_unit(const Components *components, const int64_t *units, double aspect, Point *at);
