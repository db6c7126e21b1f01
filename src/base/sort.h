/* Sorting indices by integer keys, for the places where qsort would dominate the run time. */
#pragma once

#include <stdint.h>

typedef struct {
    uint64_t key;
    int index;
} Keyed;

/* Stable and ascending. O(n) for each 11 bits in which the keys differ. */
void sort_keyed(Keyed *items, int count);
