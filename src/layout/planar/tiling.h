/* Patches of the three regular tilings: grids, honeycombs and fused rings, and meshes of triangles.
 */
#pragma once

#include "drawing/geometry.h"
#include "graph/plane.h"

/* Draws all inner faces of a connected plane graph alike. False unless they all have three, four or
 * six edges and that drawing is valid. O(n log n). */
bool tiling_draw(const Plane *plane, Point *at);
