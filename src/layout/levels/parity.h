/* Orders of the levels in which nothing crosses. */
#pragma once

#include "layout/lane.h"
#include "layout/levels/layering.h"

typedef struct Parity Parity;

/* NULL if there is no such order, or the levels are too wide. It borrows both. */
Parity *parity_new(Layering *layering, Lane *lane);
void parity_free(Parity *parity);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Parity, parity_free)

/* Each of these holds from now on, unless it contradicts what holds already; then it is false. The
 * items share a level. */
bool parity_demand_order(Parity *parity, int left, int right);
bool parity_demand_same_side(Parity *parity, int item, int first, int second);

/* For a mirror image of each item. After a failure, the Parity is of no more use. */
bool parity_demand_mirror(Parity *parity, const int *image);

/* Gives the layering an order that keeps the demands, and is near to the one that it has. With a
 * `left` that is not -1, that one comes before `right`. False, with no change, if it finds none. */
bool parity_order(Parity *parity, int left, int right);
