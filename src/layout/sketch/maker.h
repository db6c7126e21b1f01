/* The one maker of sketches for graphs that bring none. */
#pragma once

#include "layout/lane.h"
#include "layout/sketch/stress.h"

typedef struct {
    double variety;         /* as for embed_graph */
    bool keeps_given_order; /* of edges, where the file only suggests one */
    bool is_for_the_eye;    /* then it has round faces, and all symmetry that can be found */
} SketchStyle;

/* Of a connected graph with an edge. It has the wished embedding and outer face, hangs from the
 * wished top with its edges leading down, and has about the distances of the stress. It may be at
 * fault. */
Spot *make_sketch(const Request *request, const Stress *stress, SketchStyle style, Lane *lane);
