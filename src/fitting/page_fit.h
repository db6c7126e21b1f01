/* Chooses among the drawings of a graph the one whose figure suits the page best. */
#pragma once

#include "figure/figure.h"
#include "layout/layout.h"

/* A new reference to the plain drawing, or to one with more room for the figure's text. */
Drawing *fit_to_page(const LayoutPlan *plan, const Drawing *plain, const FigureOptions *options);
