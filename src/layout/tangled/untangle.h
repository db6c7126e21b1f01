/* Sketches in which edges may cross. */
#pragma once

#include "layout/lane.h"

typedef struct {
    Spot *at;
    double cost;
    bool is_polygon; /* a regular one, of all vertices */
} Tangle;

/* Of a connected graph: few crossings, at wide angles and away from vertices, or else a symmetry.
 */
Tangle untangle(const Request *request, Lane *lane);

/* `at` has the pins, and receives the others. */
void untangle_around_pins(const Request *request, Spot *at);
