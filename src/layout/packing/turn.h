/* Turns a component before it is packed. */
#pragma once

#include "layout/request.h"

/* It comes to hang from its root, or with its edges leading down. Without such a wish it comes to
 * suit the aspect, and to lie on its broad side; but the upright axis of a mirror is worth more
 * than a slightly better shape. */
void turn_component(const Request *request, bool is_mirrored, Point *at);

/* A single mirror gets its axis upright. Returns whether there is one. */
bool stand_up(const Graph *graph, Point *at);
