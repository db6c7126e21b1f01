/* Draws a large cactus from one sketch, without a search among drawings. */
#pragma once

#include "layout/connected/task.h"

enum { LEAST_BUSH = 120 }; /* vertices */

/* Whether the component can be drawn so. */
bool suits_wedges(const Request *request);

/* Whether it also has so many different branches that annealing a linkage would take long, and
 * mostly fail. */
bool is_bush(const Request *request);

/* NULL if it does not suit, or that fails. */
Point *draw_bush(Task *task);
