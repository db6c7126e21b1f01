/* A sketch on the page, with room for its text. */
#pragma once

#include "drawing/lettering.h"
#include "layout/lane.h"

typedef struct {
    Spot *at;      /* in points; NULL if there is no sketch */
    Spot *offsets; /* as for a TextPlan */
} Spread;

/* `start` is NULL, or a sketch whose faces are to be kept. */
Spread spread_new(const Graph *graph, const Lettering *lettering, const Spot *start, Lane *lane);
void spread_clear(Spread *spread);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spread, spread_clear)

typedef struct {
    const Spot *start; /* as above */
    bool keeps_shape;  /* of the start, and not only its faces */
    Spot page, text;   /* text of this size is expected beside each vertex */
    double variety;    /* as for embed_graph */
} Outset;

/* outset.c: an even sketch with edges of about length 1, turned and packed to suit the page. */
Spot *outset_sketch(const Graph *graph, Outset outset, Lane *lane);
