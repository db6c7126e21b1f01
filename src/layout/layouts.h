/* The layouts. Each fills drawing->at for a graph that fits it. */
#pragma once

#include "layout/layout.h"

bool cone_draw(const LayoutPlan *plan, Drawing *drawing, GError **error);
bool radial_draw(const LayoutPlan *plan, Drawing *drawing, GError **error);
bool compact_draw(const LayoutPlan *plan, Drawing *drawing, GError **error);
bool tidy_draw(const LayoutPlan *plan, Drawing *drawing, GError **error);
bool cubic_draw(const LayoutPlan *plan, Drawing *drawing, GError **error);
bool halin_draw(const LayoutPlan *plan, Drawing *drawing, GError **error);
bool keep_draw(const LayoutPlan *plan, Drawing *drawing, GError **error);

/* Per vertex: how many directions the paper's construction needs for what hangs below it, which is
 * one for each leaf and two for each cycle. */
int *cone_demands(const Cactus *cactus);

bool fail_overflow(GError **error, const char *layout);
