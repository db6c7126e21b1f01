/* A finished subcactus is known to its parent only by a cover: a few boxes that contain it, with
 * its root at (0, 0). Covers that do not touch are a unit apart, and so is all that they contain.
 */
#pragma once

#include "drawing/geometry.h"

/* The construction gives up beyond this, so that its products fit 64 bits. */
#define COVER_LIMIT (INT64_C(1) << 29)

enum { MOST_COVER_BOXES = 16 };

/* What a subcactus leaves free at its root, all the way out, for the block that it hangs on. */
typedef enum {
    OPENING_RAY,      /* y = 0 and x <= 0: an edge along an axis */
    OPENING_QUADRANT, /* x <= 0 and y <= 0: any edge, or a corner of a cycle */
    OPENING_HALF,     /* x <= 0: any place on a cycle */
    OPENING_NONE,     /* the root of a component */
    OPENING_COUNT,
} Opening;

typedef struct {
    Box bounds;
    int lead; /* how far along the opening's edge the next vertex must be to clear slanted edges */
    int count;
    Box boxes[];
} Cover;

/* Merges the boxes into at most `most`, staying most exact near the root. The caller frees it. */
Cover *cover_new(const Box *boxes, int count, int most, Opening opening);

static inline Box box_moved(Box box, Point shift)
{
    return (Box){point_add(box.min, shift), point_add(box.max, shift)};
}

static inline Box box_turned(Box box, Symmetry symmetry)
{
    return box_between(symmetry_apply(symmetry, box.min), symmetry_apply(symmetry, box.max));
}
