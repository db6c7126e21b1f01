/* Where an author wants the label of one vertex or edge. */
#pragma once

#include <stdbool.h>

typedef struct {
    float angle; /* in degrees, counter-clockwise from the right */
    float share; /* of an edge, from its source */
    bool has_angle, has_share;
} LabelPlace;

#define SIDE_FORMS "above, below, left, right, two of these such as above-left, or degrees"

/* One of SIDE_FORMS. These two change nothing where they fail. */
bool label_place_take_side(LabelPlace *place, const char *text);
/* As 0.25 or 25%. */
bool label_place_take_share(LabelPlace *place, const char *text);

static inline bool label_place_is_set(LabelPlace place)
{
    return place.has_angle || place.has_share;
}

/* For the edge with its ends swapped. */
static inline LabelPlace label_place_reversed(LabelPlace place)
{
    place.share = place.has_share ? 1 - place.share : 0;
    return place;
}
