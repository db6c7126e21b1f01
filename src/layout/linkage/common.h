/* Draws the cacti among the components as linkages, with one palette for all where that can be. */
#pragma once

#include "layout/connected/task.h"

/* Gives those tasks a drawing and its standing. Returns whether all with an edge have a final one
 * of that palette. */
bool draw_linkages(Task *tasks, int count);
