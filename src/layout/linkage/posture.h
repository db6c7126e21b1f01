/* Where the vertices of a linkage are, for one setting of its knobs and one palette. */
#pragma once

#include "layout/linkage/linkage.h"
#include "layout/linkage/palette.h"

typedef struct {
    const Linkage *linkage;
    const Palette *palette;
    Spot **sides;    /* per number of corners that occurs: as from palette_polygon_sides */
    double *heading; /* per vertex: where straight ahead is */
    int *handedness; /* per vertex: -1 where angles run clockwise, else 1 */
} Poser;

/* False if the palette is too coarse for one of the cycles; it is to be cleared all the same. */
bool poser_init(Poser *poser, const Linkage *linkage, const Palette *palette);
void poser_clear(Poser *poser);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Poser, poser_clear)

/* The vertices lie on the grid, and all edges have integer lengths; they may cross. `angles`
 * receives per branch how far it turns from straight ahead, at most half a turn either way. */
void poser_place(Poser *poser, const Knob *knobs, Spot *at, double *angles);
