/* A sketch on the page, with room for its text. */
#pragma once

#include "drawing/lettering.h"
#include "layout/search/lane.h"

typedef struct {
    Spot *at;      /* in points; NULL if there is no sketch */
    Spot *offsets; /* as for a TextPlan */
} Spread;

/* `start` is NULL, or a sketch whose faces are to be kept. */
Spread spread_new(const Graph *graph, const Lettering *lettering, const Spot *start, Lane *lane);
void spread_clear(Spread *spread);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spread, spread_clear)

/* outset.c: an even sketch with edges of about length 1, turned and packed to suit a page of this
 * size. Text of size `text` is expected beside each vertex. */
Spot *outset_sketch(const Graph *graph, const Spot *start, Spot page, Spot text, double variety,
                    Lane *lane);
