/* The front end of all layouts. */
#pragma once

#include "strategy/asking.h"

/* Tries the strategies on what the options and the graph ask for, and tells the author of each wish
 * that the drawing does not keep. */
Drawing *draw_as_asked(const Graph *graph, const LayoutOptions *options,
                       const FigureOptions *figure, const Reporter *reporter, GError **error);
