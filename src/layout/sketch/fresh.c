#include "layout/sketch/fresh.h"

#include "layout/sketch/relax.h"
#include "layout/sketch/tutte.h"

Spot *fresh_sketch(Plane *embedding, const Stress *stress, double variety, Random *random,
                   int64_t *work)
{
    g_autoptr(Plane) plane = with_wished_outer(embedding, variety, random);
    Spot *at = first_sketch(plane, work);
    relax_sketch(plane->graph, stress, relaxing_rounds(plane->graph), at, work);
    return at;
}
