/* All vectors of one integer length. If every edge of a tree takes one of them, any choice of
 * directions is integral. Angles are in turns, counter-clockwise from pointing right. */
#pragma once

#include "drawing/spot.h"

typedef struct {
    Spot step;
    double angle;
} Ray;

typedef struct {
    int64_t length;
    GArray *rays; /* those from pointing right to pointing up */
} Palette;

/* From the shortest to the longest. The last has so many directions that it stands for all. */
enum { PALETTE_COUNT = 18, FINEST_PALETTE = PALETTE_COUNT - 1 };

Palette palette_new(int index);
void palette_clear(Palette *palette);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Palette, palette_clear)

/* Angles that mirror each other in an axis get rays that do. */
Ray palette_nearest(const Palette *palette, double angle);

/* The nearest of `count` evenly spaced angles, which is a multiple of 4, as its number. Likewise.
 */
int nearest_even_angle(double angle, int count);

/* A polygon with k corners can stand in this many ways for each of its sides. */
enum { ATTITUDES = 4 };

/* The sides of polygons that are as regular as the palette allows: entry d points about d / 4k of
 * a turn, and the entries d, d + 4, d + 8 and so on close. All have the palette's length, but for
 * one side of an odd polygon. NULL if the palette is too coarse. */
Spot *palette_polygon_sides(const Palette *palette, int corners);
