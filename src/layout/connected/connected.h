/* The search for a drawing of one connected planar graph with an edge. */
#pragma once

#include "layout/connected/task.h"

/* Those of `planar` and of `balanced`. */
const Aim *aim_for_small_grid(void);
const Aim *aim_for_good_looks(void);

/* NULL unless it finds a drawing that beats the task's own. */
Point *search_connected(Task *task);
