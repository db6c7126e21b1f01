/* The class of a drawn graph, and the bound that the paper proves for it. */
#pragma once

#include "drawing/drawing.h"

typedef struct {
    const char *graph_class;

    /* Zero where the paper has no bound: it speaks of connected graphs. */
    double bound_width, bound_height;
} Summary;

Summary drawing_summary(const Drawing *drawing);

/* As in a Summary, or "nonplanar". */
const char *class_of_graph(const Graph *graph);
