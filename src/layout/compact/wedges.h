/* Deals out wedges to the blocks at a vertex, from the 44 shortest directions. */
#pragma once

#include "layout/compact/assembly.h"

enum { COMPASS_POINTS = 44, MOST_DEALT = COMPASS_POINTS };

/* A wedge, as the directions from `first` counter-clockwise to `first + width`. */
typedef struct {
    uint8_t first, width;
} Slot;

typedef struct {
    Slot slots[MOST_DEALT]; /* per part */
} Deal;

Wedge slot_wedge(Slot slot);

/* Heavy parts choose first, and prefer short directions, wide wedges and distance from the others.
 * Those with their bit in `kept` keep their slot. `whim` is how much chance interferes. False if
 * the directions ran out. */
bool deal_wedges(const Assembly *assembly, Random *dice, uint64_t kept, double whim, Deal *deal);
