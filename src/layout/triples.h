/* Primitive Pythagorean triples, as the vector of their two legs. Arrays are of Point. */
#pragma once

#include "drawing/geometry.h"

/* The first `count` triples in the paper's order: by m, then n, each before its mirror image. */
GArray *first_triples(int count);

/* All triples whose legs are at most `reach`, in no useful order. */
GArray *triples_within(int64_t reach);

/* Sorts vectors of the first quadrant, flattest first. Their coordinates are below 2^30. */
void sort_by_angle(Point *vectors, int count);

/* The vectors, followed by their copies after one, two and three quarter turns. */
GArray *in_four_quadrants(const Point *vectors, int count);

/* Every primitive vector of integer length up to `reach`, counter-clockwise from (1, 0). */
GArray *directions_within(int64_t reach);

/* All vectors of integer length with both coordinates from 1 to `reach`, in no useful order. */
GArray *slanted_vectors_within(int64_t reach);
