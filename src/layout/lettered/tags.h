/* A tag is a text box that hangs on a vertex or an edge of a sketch. Tags push away what they
 * overlap, and now and then change to a better side. Lengths are in comfortable edges. */
#pragma once

#include "drawing/lettering.h"
#include "layout/sketch/forces.h"

typedef struct Tags Tags;

/* It borrows the relaxer. `points_per_edge` is the length of a comfortable edge. */
Tags *tags_new(const Lettering *lettering, double points_per_edge, Relaxer *relaxer);
void tags_free(Tags *tags);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tags, tags_free)

/* Gives each tag this share of its size, and the place where it overlaps least. */
void tags_choose_places(Tags *tags, double growth);

/* Adds the forces of all overlaps, and those that keep the tags within the walls. */
void tags_push(Tags *tags, Rect walls);

/* The rectangle, widened to hold all tags. */
Rect tags_bounds(const Tags *tags, Rect bounds);

/* As for a TextPlan. */
Spot *tags_offsets(const Tags *tags);

/* The way back into the walls for a rectangle. */
Spot way_into(Rect walls, Rect rect);
