/* The sketches that `balanced` starts from. */
#pragma once

#include "layout/connected/criteria.h"

/* As symmetric as its embedding lets it be, with round faces and even angles. It may be at fault.
 * The arguments are those of an Aim. */
Spot *balanced_sketch(const Criteria *criteria, double variety, bool keeps_given_order, Lane *lane);
