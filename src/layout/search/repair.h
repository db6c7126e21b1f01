/* Moves the vertices of a board, all of which are placed, until no edge is bad. */
#pragma once

#include "layout/search/board.h"

/* Gives up after this much work without a new low in the number of bad edges. Returns that low, and
 * leaves the board as it was then. */
int repair_board(Board *board, int64_t patience);
