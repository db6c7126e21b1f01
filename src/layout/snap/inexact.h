/* A drawing near a sketch in which few edges lack an integer length. */
#pragma once

#include "layout/request.h"

/* False only if no grid within reach shows the sketch. With `keeps_falls`, each edge that leads
 * down still does. */
bool snap_inexactly(const Request *request, const Spot *sketch, bool keeps_falls, Point *at);
