/* Bonds that make room for a drawing without crossings. */
#pragma once

#include "layout/levels/hierarchy.h"

/* One try, with random choices. It adds bonds without weight, and reverses up to `most_reversals`
 * edges. `level` has the levels so far, which it disturbs little. */
bool make_upward(Hierarchy *hierarchy, const int *level, int most_reversals, Lane *lane);
