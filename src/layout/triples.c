#include "layout/triples.h"

#include "base/array.h"
#include "base/sort.h"

/* Euclid's formula gives a primitive triple for coprime m > n of opposite parity. */
static void append_triples_of(GArray *triples, int64_t m, int64_t reach)
{
    for (int64_t n = 1 + m % 2; n < m && 2 * m * n <= reach; n += 2) {
        Point legs = {m * m - n * n, 2 * m * n};
        if (legs.x <= reach && gcd(m, n) == 1)
            g_array_append_vals(triples, (Point[]){legs, {legs.y, legs.x}}, 2);
    }
}

GArray *first_triples(int count)
{
    GArray *triples = ARRAY_OF(Point);
    for (int64_t m = 2; LENGTH(triples) < count; m++)
        append_triples_of(triples, m, INT64_MAX);
    return g_array_set_size(triples, (guint)count);
}

GArray *triples_within(int64_t reach)
{
    GArray *triples = ARRAY_OF(Point);
    /* m² is less than the hypotenuse, and that less than 3/2 of the longer leg. */
    for (int64_t m = 2; 2 * m * m < 3 * reach; m++)
        append_triples_of(triples, m, reach);
    return triples;
}

GArray *slanted_vectors_within(int64_t reach)
{
    g_autoptr(GArray) triples = triples_within(reach);
    GArray *vectors = ARRAY_OF(Point);
    for (int i = 0; i < LENGTH(triples); i++) {
        Point triple = ITEMS(triples, Point)[i];
        for (Point vector = triple; point_reach(vector) <= reach;
             vector = point_add(vector, triple))
            g_array_append_val(vectors, vector);
    }
    return vectors;
}

void sort_by_angle(Point *vectors, int count)
{
    if (count < 2)
        return;
    /* Two slopes y / (x + y) differ by more than 2^-62, so these fixed-point keys are exact. */
    g_autofree Keyed *order = NEW_ARRAY(Keyed, count);
    for (int i = 0; i < count; i++)
        order[i] =
            (Keyed){(uint64_t)(((Wide)vectors[i].y << 63) / (vectors[i].x + vectors[i].y)), i};
    sort_keyed(order, count);
    g_autofree Point *unsorted = g_memdup2(vectors, (gsize)count * sizeof *vectors);
    for (int i = 0; i < count; i++)
        vectors[i] = unsorted[order[i].index];
}

GArray *in_four_quadrants(const Point *vectors, int count)
{
    GArray *all = g_array_set_size(ARRAY_OF(Point), 4 * (guint)count);
    for (int turns = 0; turns < 4; turns++)
        for (int i = 0; i < count; i++)
            ITEMS(all, Point)[turns * count + i] = quarter_turns(vectors[i], turns);
    return all;
}

GArray *directions_within(int64_t reach)
{
    g_autoptr(GArray) quadrant = triples_within(reach);
    g_array_append_vals(quadrant, &(Point){1, 0}, 1);
    sort_by_angle(ITEMS(quadrant, Point), LENGTH(quadrant));
    return in_four_quadrants(ITEMS(quadrant, Point), LENGTH(quadrant));
}
