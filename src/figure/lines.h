/* What the edges of a figure have beyond one plain line: arrowheads, texts at their ends, loops,
 * and several lines side by side. */
#pragma once

#include "figure/markup.h"

/* Before the labels are placed: the lines of the arcs, and the labels that have berths. Returns
 * how many loops run into something. */
int add_arcs(Scene *scene, const FigureRequest *request, const Markups *markups);
void add_end_labels(Scene *scene, const FigureRequest *request);

/* arrows.c, after that. */
void add_arrowheads(Scene *scene, const FigureRequest *request, const Markups *markups);

/* A head for a line of this paint. `back` is the unit vector from its tip along that line.
 * Returns how far from the tip the line is to end. */
double add_arrowhead(Scene *scene, Head head, const Paint *line, Spot tip, Spot back, double room);

/* From the edge's middle line to that of one of its arcs. */
Spot arc_offset(const Scene *scene, int first, int index);
