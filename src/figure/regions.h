/* Shaded faces, and bands around subgraphs, with their texts. */
#pragma once

#include "figure/markup.h"
#include "graph/plane.h"

/* Those of the input and of --shade, once the vertices have their paints. Returns how many bands
 * lack the room to show around their vertices. */
int add_regions(Scene *scene, const FigureRequest *request, const Markups *markups);

/* Where the text of an inner face would stand. */
Spot face_middle(const Scene *scene, const Plane *plane, int face);

/* band.c */
typedef struct {
    const bool *is_member; /* per vertex */
    const GArray *vertices;
    const Plane *plane;
    Colour colour;
    int depth; /* how many bands lie within each other in it */
    double
        *radius_at; /* per vertex: of the latest band that has it, or 0; it is brought up to date */
} Band;

/* Returns its bounds. It takes in no other vertex. */
Rect add_band(Scene *scene, const Band *band, bool *is_tight);

/* Of Spot. */
GArray *face_corners(const Scene *scene, const Plane *plane, int face);
void fill_polygon(Scene *scene, const GArray *corners, Colour colour);
