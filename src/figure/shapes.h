/* The one table of shapes: the outline of each, and the room that it has for a text. */
#pragma once

#include "drawing/spot.h"
#include "graph/graph.h"

enum { MOST_CORNERS = 64 };

/* A vertex that holds its text. */
typedef struct {
    Shape shape;
    Spot size;
    double drop; /* from the vertex down to the middle of the shape */
} Body;

/* Counter-clockwise around the vertex at (0, 0). Returns their number. */
int body_corners(Body body, Spot corners[MOST_CORNERS]);

/* The least that holds a text of this size, with a margin. */
Spot size_for_text(Shape shape, Spot text, double em);

/* From the vertex to the middle of its text. */
Spot body_text_offset(Body body);

/* A box that stands for it among the labels. */
Rect body_core(Body body);

/* Where a line from `start` in this direction leaves the outline; 0 if it does not meet it. */
double body_rim(Body body, Spot start, Spot heading);
