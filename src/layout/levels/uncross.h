/* Orders of the levels in which few edges cross. */
#pragma once

#include "layout/levels/plan.h"

/* For the layering of a plan; it may get a mirror. The plan's cost stays infinite if no order was
 * found whose edges can be straight. */
void plan_with_few_crossings(LevelPlan *plan, const Request *request, bool seeks_mirror,
                             Lane *lane);
