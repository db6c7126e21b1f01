/* How well a drawing keeps an author's sketch. */
#pragma once

#include "layout/search/find.h"
#include "layout/snap/original.h"

/* A drawing beyond the tolerance is ruled out. One that loses a course, a line, even spacing or a
 * mirror is a makeshift. The judge borrows the original. */
Judge judge_fidelity(const Original *original);

bool loses_mirror(const Original *original, const Point *at);
