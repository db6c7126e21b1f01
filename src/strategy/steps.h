/* Drawings that were made one by one, and are to be shown at one unit. */
#pragma once

#include "figure/request.h"

/* One may have edges of 1 and the next of 25, so the coarser ones are scaled by whole numbers, in
 * place. That is left where the figure is about the grid, or the places are the author's. */
void match_grids(Drawing *const *steps, int count, const FigureOptions *options);
