/* One try at a drawing that looks like a good sketch. */
#pragma once

#include "layout/search/driver.h"

/* The context is a Portfolio. */
Find attempt_good_looks(Attempt *attempt);
