/* Patches of the three regular tilings: grids, honeycombs and fused rings, and meshes of triangles.
 */
#pragma once

#include "drawing/geometry.h"
#include "graph/plane.h"

/* Draws all inner faces of a connected plane graph alike. False unless they all have three, four or
 * six edges and that drawing is valid. O(n log n). */
bool tiling_draw(const Plane *plane, Point *at);

/* The same at any turn, with the smallest numbers or with faces that look regular. */
enum { TILING_VARIANTS = 6 };
bool tiling_draw_variant(const Plane *plane, int variant, Point *at);
