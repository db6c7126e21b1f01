/* A sketch on the page, with room for its text. */
#pragma once

#include "layout/lane.h"

typedef struct {
    Spot *at;      /* in points; NULL if there is no sketch */
    Spot *offsets; /* as for a TextPlan */
} Spread;

/* For the request's lettering, and with its wishes. */
Spread spread_new(const Request *request, Lane *lane);
void spread_clear(Spread *spread);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spread, spread_clear)

/* start.c: an even sketch with edges of about length 1, turned and packed to suit the page. Text of
 * that size is expected beside each vertex. */
Spot *start_of_spread(const Request *request, Spot page, Spot text, Lane *lane);
