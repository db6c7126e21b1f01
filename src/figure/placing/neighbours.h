/* Which things of a scene lie near each other. Both functions take O(n) for any drawing. */
#pragma once

#include "figure/scene.h"

/* Per vertex, the distance to the nearest other, or `far` if that is less. In a dense crowd it is
 * an estimate. */
float *nearest_distances(const Scene *scene, double far);

/* The labels' indices, row by row across the page. Work in this order stays in the cache. */
int *labels_by_place(const Scene *scene);
