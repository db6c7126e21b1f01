/* From an embedding to a sketch that is ready for a search. */
#pragma once

#include "layout/sketch/embed.h"
#include "layout/sketch/stress.h"

/* Takes over the embedding, puts the wished vertices outside, sketches it and relaxes that. See
 * embed_graph for the variety. */
Spot *fresh_sketch(Plane *embedding, const Stress *stress, double variety, Random *random,
                   int64_t *work);
