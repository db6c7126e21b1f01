/* Takes a plan to the grid. */
#pragma once

#include "layout/levels/plan.h"

/* How strictly vertices keep to their levels, from the best to the last resort. */
typedef enum {
    LINES_EVEN,
    LINES_UNEVEN,
    LINES_LOOSE, /* only stated ranks share a line; other vertices lie near theirs */
} Lines;

typedef struct {
    Point *at; /* NULL if none was found; the levels run downwards */
    double cost;
    double steps; /* of the grid, per unit of the plan */
    Lines lines;
} Settled;

/* On even lines, where few edges have no integer length. */
Settled settle_inexactly(const LevelPlan *plan, const Request *request, Lane *lane);

Settled settle_plan(const LevelPlan *plan, const Request *request, Lines loosest, Lanes *lanes);
