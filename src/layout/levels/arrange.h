/* From a request to a plan: levels, and an order along each. */
#pragma once

#include "layout/levels/plan.h"

/* The plan has no layering if none was found. `attempt` counts from 0; later ones differ. */
LevelPlan arrange_in_levels(const Request *request, int attempt, Lane *lane);
