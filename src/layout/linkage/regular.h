/* Draws a connected cactus with edges of one length and regular cycles. */
#pragma once

#include "layout/linkage/palette.h"
#include "layout/search/find.h"

/* `finds` receives a drawing for each palette that gives one without crossings. The graph has an
 * edge. `effort` is 1 for the usual work, which is that for `worth` vertices. */
void draw_regular(const Judge *judge, const Palette *palettes, double effort, int worth,
                  Progress progress, Lanes *lanes, Find *finds);
