/* One try at a drawing near an author's sketch. */
#pragma once

#include "layout/search/driver.h"

/* After this many rounds, a drawing that has lost something will do. */
enum { ROUNDS_FOR_KEEPING_ALL = 5 };

/* The context is an Original. */
Find attempt_near_sketch(Attempt *attempt);
