/* The scale at which a drawing reads well, before labels have their say. */
#pragma once

#include "figure/request.h"

/* In grid units; 0 for a drawing too large to look, which then takes all the room it can. */
typedef struct {
    double between_vertices, vertex_to_edge, typical_edge;
} Tightness;

Tightness tightness_of(const Drawing *drawing);

/* In points per grid unit: the scale that the style asks for. */
double comfortable_unit(const Drawing *drawing, const FigureOptions *options, Tightness tightness);

/* Below this scale a drawing turns into a grey patch. */
double legible_unit(const Style *style, Tightness tightness);

/* The scale at which the drawing's box fits this room; a side of 0 does not limit it. */
double unit_to_fit(const Drawing *drawing, Spot room);
