#include "layout/tidy/offsets.h"

#include "base/array.h"

#include <stdlib.h>

int64_t ladder_gap(int rung)
{
    /* Highly composite numbers; each of the last ones takes in another prime. */
    static const int64_t gaps[LADDER_RUNGS] = {4,
                                               8,
                                               12,
                                               24,
                                               36,
                                               48,
                                               60,
                                               72,
                                               84,
                                               120,
                                               168,
                                               180,
                                               240,
                                               360,
                                               420,
                                               720,
                                               840,
                                               1260,
                                               1680,
                                               2520,
                                               5040,
                                               10080,
                                               27720,
                                               55440,
                                               166320,
                                               360360,
                                               720720,
                                               2162160,
                                               6126120,
                                               12252240,
                                               36756720,
                                               232792560,
                                               698377680,
                                               5354228880,
                                               16062686640,
                                               155272637520,
                                               465817912560,
                                               4813451763120,
                                               178097715235440,
                                               7302006324653040,
                                               313986271960080720};
    return gaps[rung];
}

int ladder_rung_above(double gap)
{
    int rung = 0;
    while (rung + 1 < LADDER_RUNGS && (double)ladder_gap(rung) < gap)
        rung++;
    return rung;
}

/* The divisors of root² from `least` up to but without `root`. */
static GArray *divisors_of_square(int64_t root, int64_t least)
{
    GArray *divisors = ARRAY_OF(int64_t);
    g_array_append_vals(divisors, &(int64_t){1}, 1);
    /* Large primes first: once the small ones cannot lift a divisor to `least`, it is dropped. */
    for (int64_t prime = 43, rest = root; prime > 1; prime--) {
        bool is_prime =
            prime == 2 || prime == 3 || prime == 5 || (prime % 2 && prime % 3 && prime % 5);
        int exponent = 0;
        for (; is_prime && rest % prime == 0; rest /= prime)
            exponent += 2;
        if (!exponent)
            continue;
        GArray *longer = ARRAY_OF(int64_t);
        for (int i = 0; i < LENGTH(divisors); i++) {
            Wide divisor = ITEMS(divisors, int64_t)[i];
            for (int k = 0; k <= exponent && divisor < root; k++, divisor *= prime)
                if ((double)divisor * (double)rest * (double)rest >= (double)least)
                    g_array_append_vals(longer, &(int64_t){(int64_t)divisor}, 1);
        }
        g_array_unref(divisors);
        divisors = longer;
    }
    return divisors;
}

static int compare_ascending(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

/* For an even gap, each way to write (gap/2)² as u * v gives the offset u - v. Very flat edges are
 * left out; on the high rungs, which serve hubs, that also bounds memory and coordinates. */
static GArray *compute_offsets(int64_t gap)
{
    int64_t half = gap / 2, flattest = gap < 1000000 ? 64 : 6;
    GArray *offsets = divisors_of_square(half, half / flattest);
    for (int i = 0; i < LENGTH(offsets); i++) {
        int64_t *value = &ITEMS(offsets, int64_t)[i];
        *value = (int64_t)((Wide)half * half / *value) - *value;
    }
    g_array_sort(offsets, compare_ascending);
    return offsets;
}

Offsets ladder_offsets(Ladder *ladder, int rung)
{
    if (!ladder->rungs[rung])
        ladder->rungs[rung] = compute_offsets(ladder_gap(rung));
    return (Offsets){ITEMS(ladder->rungs[rung], int64_t), LENGTH(ladder->rungs[rung]), 1,
                     ladder_gap(rung)};
}

void ladder_clear(Ladder *ladder)
{
    for (int rung = 0; rung < LADDER_RUNGS; rung++)
        g_clear_pointer(&ladder->rungs[rung], g_array_unref);
}

int offsets_ceiling(const Offsets *offsets, int64_t value)
{
    int low = 0, high = offsets->count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (offset_at(offsets, middle) < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
