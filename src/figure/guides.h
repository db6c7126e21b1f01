/* What explains a drawing without being part of it. */
#pragma once

#include "figure/request.h"

/* Cones, grid, right triangles and scaffold. Returns the grid's step, or 1. */
int64_t add_backdrop(Scene *scene, const FigureOptions *options);

/* These go outside of all that the scene holds so far. */
void add_axes(Scene *scene, Typesetter *typesetter);
/* Of a phylogram, under all that the scene has so far. */
void add_scale_bar(Scene *scene, Typesetter *typesetter);

void add_note_below(Scene *scene, Typesetter *typesetter, const char *text);

/* Under the finished scene, where it takes at least that room. It breaks at spaces to keep within
 * the width. The text may be NULL. */
void add_caption(Scene *scene, Typesetter *typesetter, const char *text, double width, Spot room);

/* That of the graph's own label as a caption. */
Spot title_size(Scene *scene, Typesetter *typesetter, double width);
