/* A sketch that always exists, however deeply faces are nested, but that is far from even. */
#pragma once

#include "drawing/spot.h"
#include "layout/sketch/mesh.h"

/* A place for each vertex of the mesh, on a grid of side 2n. O(n). */
Spot *shift_sketch(const Mesh *mesh);
