/* An embedding that is its own mirror image. */
#pragma once

#include "graph/plane.h"
#include "layout/sketch/reflection.h"

/* NULL if none was found for this reflection. See embed_graph for the variety. */
Plane *embed_mirrored(const Graph *graph, const Reflection *reflection, double variety,
                      Random *random);
