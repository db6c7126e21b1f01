/* Disjoint sets of the numbers from 0 on, in an array that leads from each towards its leader. */
#pragma once

#include "base/array.h"

static inline int *sets_new(int count)
{
    int *sets = NEW_ARRAY(int, count);
    for (int i = 0; i < count; i++)
        sets[i] = i;
    return sets;
}

/* The least number in its set. */
static inline int sets_leader(int *sets, int item)
{
    while (sets[item] != item) {
        sets[item] = sets[sets[item]];
        item = sets[item];
    }
    return item;
}

static inline void sets_unite(int *sets, int a, int b)
{
    int first = sets_leader(sets, a), second = sets_leader(sets, b);
    sets[MAX(first, second)] = MIN(first, second);
}
