/* Completes a sketch in which only some vertices have places. */
#pragma once

#include "layout/request.h"

/* `at` has the pins, and receives the others. */
bool place_around_pins(const Request *request, Spot *at, GError **error);
