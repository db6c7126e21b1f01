/* What makes the places along the levels good. */
#pragma once

#include "layout/levels/footprints.h"
#include "layout/levels/layering.h"
#include "layout/objective.h"

/* Of Term, in the units of the footprints, for levels that lie `gap` apart. */
GArray *list_terms(const Request *request, const Layering *layering, const Footprints *footprints,
                   double gap);
