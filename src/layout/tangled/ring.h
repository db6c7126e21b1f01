/* Orders of all vertices around a circle. */
#pragma once

#include "layout/request.h"

/* Per place: its vertex. Few edges cross in it. */
int *order_with_few_crossings(const Graph *graph, const LayoutSettings *settings);
