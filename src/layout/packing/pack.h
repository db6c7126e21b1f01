/* Puts separately drawn components side by side. */
#pragma once

#include "drawing/drawing.h"
#include "graph/cactus.h"

Box component_box(const Cactus *cactus, int component, const Point *at);

/* Shifts for boxes that set them `gap` apart in rows, with about this width over height. NULL if
 * that overflows. */
Point *pack_boxes(const Box *boxes, int count, int64_t gap, double aspect);

/* Moves the components of a drawing apart. False on overflow. */
bool pack_components(const Cactus *cactus, Drawing *drawing, double aspect);
