/* A first sketch of a connected plane graph. */
#pragma once

#include "drawing/spot.h"
#include "graph/plane.h"

Spot *first_sketch(const Plane *plane, int64_t *work);
