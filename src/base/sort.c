#include "base/sort.h"

#include "base/buckets.h"

#include <string.h>

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS, FEW = 48 };

static void insertion_sort(Keyed *items, int count)
{
    for (int i = 1; i < count; i++) {
        Keyed item = items[i];
        int j = i;
        for (; j > 0 && items[j - 1].key > item.key; j--)
            items[j] = items[j - 1];
        items[j] = item;
    }
}

void sort_keyed(Keyed *items, int count)
{
    if (count <= FEW) {
        insertion_sort(items, count);
        return;
    }
    uint64_t differing = 0;
    for (int i = 1; i < count; i++)
        differing |= items[i].key ^ items[0].key;

    g_autofree Keyed *spare = NEW_ARRAY(Keyed, count);
    Keyed *from = items, *to = spare;
    for (int shift = 0; shift < 64; shift += DIGIT_BITS) {
        if ((differing >> shift) % DIGITS == 0)
            continue;
        int first[DIGITS + BUCKET_SLOTS_AHEAD] = {0};
        Buckets digits = {first, DIGITS};
        for (int i = 0; i < count; i++)
            buckets_count(digits, (int)((from[i].key >> shift) % DIGITS));
        buckets_open(digits);
        for (int i = 0; i < count; i++)
            to[buckets_place(digits, (int)((from[i].key >> shift) % DIGITS))] = from[i];
        SWAP(Keyed *, from, to);
    }
    if (from != items)
        memcpy(items, from, (size_t)count * sizeof *items);
}
