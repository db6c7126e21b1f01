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
/* What the bands of one scene share. It borrows the scene and the plane. */
typedef struct Bands Bands;
Bands *bands_new(Scene *scene, const Plane *plane);
void bands_free(Bands *bands);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bands, bands_free)

typedef struct {
    const GArray *vertices; /* each once */
    Colour colour;
    int depth; /* how many bands lie within each other in it */
} Band;

/* Returns its bounds. It takes in no other vertex. */
Rect add_band(Bands *bands, const Band *band, bool *is_tight);

/* Of Spot. */
GArray *face_corners(const Scene *scene, const Plane *plane, int face);
void fill_polygon(Scene *scene, const GArray *corners, Colour colour);

/* With a region for each --shade. A search keeps those together, and exports have them. A fault in
 * the shades is for the figure to report. */
Graph *graph_with_shades(const Graph *graph, const FigureOptions *options);
