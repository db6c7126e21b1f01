/* The last resort of `levels`: vertices leave their lines, and only the direction holds. */
#pragma once

#include "layout/levels/plan.h"

/* A roomier sketch, in which each edge leads up or down as in the plan. */
Spot *sketch_off_lines(const LevelPlan *plan, const Request *request, Lane *lane);
