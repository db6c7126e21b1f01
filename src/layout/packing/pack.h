/* Puts separately drawn components side by side. */
#pragma once

#include "layout/request.h"

typedef struct {
    int64_t gap;
    double aspect; /* about the width over the height of the whole */
    int top;       /* the one that is to reach higher than all others, or -1 */
} Packing;

/* Shifts that set the boxes apart in rows. NULL if that overflows. */
Point *pack_boxes(const Box *boxes, int count, Packing packing);

Box part_box(const Parts *parts, int part, const Point *at);

/* Enlarges each part by its factor, unless those are NULL, and packs them. False on overflow. */
bool pack_parts(const Parts *parts, const int64_t *factors, Packing packing, Point *at);

/* It borrows the cactus, and is not cleared. */
static inline Parts cactus_parts(const Cactus *cactus)
{
    return (Parts){cactus->component_count, cactus->component_start, cactus->order};
}

static inline Box component_box(const Cactus *cactus, int component, const Point *at)
{
    Parts parts = cactus_parts(cactus);
    return part_box(&parts, component, at);
}

/* The same for the components of a drawing, an edge apart. */
bool pack_components(const Cactus *cactus, Drawing *drawing, double aspect, int top);
