/* What explains a drawing without being part of it. */
#pragma once

#include "figure/request.h"

/* Cones, grid, right triangles and scaffold. Returns the grid's step, or 1. */
int64_t add_backdrop(Scene *scene, const FigureOptions *options);

/* These go outside of all that the scene holds so far. */
void add_axes(Scene *scene, Typesetter *typesetter);
void add_note_below(Scene *scene, Typesetter *typesetter, const char *text);

/* Under the finished scene. It breaks at spaces to keep within the width. */
void add_caption(Scene *scene, Typesetter *typesetter, const char *text, double width);
