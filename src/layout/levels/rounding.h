/* Takes the plan of a forest to the grid without a search. */
#pragma once

#include "layout/levels/settle.h"

Settled round_forest_plan(const LevelPlan *plan, const Request *request);
