/* With the hypotenuse c, h² = (c - x)(c + x). So each divisor d < h of h² gives the leg
 * x = (h²/d - d) / 2 if that is whole, and its spread is log(h/d). */
#include "layout/sure/legs.h"

#include "base/array.h"

#include <math.h>

static const int primes[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47};
enum { PRIME_COUNT = G_N_ELEMENTS(primes) };

/* They are the products of primorials: no prime has a higher power than the one before it. */
GArray *list_rich_numbers(int64_t most)
{
    GArray *numbers = ARRAY_OF(int64_t);
    g_array_append_vals(numbers, &(int64_t){1}, 1);
    int64_t primorial = 1;
    for (int p = 0; p < PRIME_COUNT; p++) {
        primorial *= primes[p];
        for (int i = 0; i < LENGTH(numbers); i++)
            if (ITEMS(numbers, int64_t)[i] <= most / primorial)
                g_array_append_vals(numbers, &(int64_t){ITEMS(numbers, int64_t)[i] * primorial}, 1);
    }
    return numbers;
}

/* The divisors of the number's square that are below it, and have only our primes. */
static GArray *list_small_divisors(int64_t number)
{
    GArray *divisors = ARRAY_OF(int64_t);
    g_array_append_vals(divisors, &(int64_t){1}, 1);
    for (int p = 0; p < PRIME_COUNT; p++) {
        int power = 0;
        for (int64_t rest = number; rest % primes[p] == 0; rest /= primes[p])
            power += 2;
        for (int i = 0, count = LENGTH(divisors); i < count; i++) {
            int64_t divisor = ITEMS(divisors, int64_t)[i];
            for (int k = 0; k < power && divisor <= (number - 1) / primes[p]; k++) {
                divisor *= primes[p];
                g_array_append_val(divisors, divisor);
            }
        }
    }
    return divisors;
}

static int compare_legs(const void *a, const void *b)
{
    int64_t first = ((const TriangleLeg *)a)->length, second = ((const TriangleLeg *)b)->length;
    return (first > second) - (first < second);
}

GArray *list_legs(int64_t height, double most_spread)
{
    g_autoptr(GArray) divisors = list_small_divisors(height);
    GArray *legs = ARRAY_OF(TriangleLeg);
    double least_divisor = (double)height * exp(-most_spread);
    for (int i = 0; i < LENGTH(divisors); i++) {
        int64_t divisor = ITEMS(divisors, int64_t)[i];
        if ((double)divisor < least_divisor)
            continue;
        Wide twice = (Wide)height * height / divisor - divisor;
        TriangleLeg leg = {(int64_t)(twice / 2), log((double)height / (double)divisor)};
        if (twice > 0 && twice % 2 == 0)
            g_array_append_val(legs, leg);
    }
    g_array_sort(legs, compare_legs);
    return legs;
}

/* Each time it takes the first leg that is far enough from the last. */
static bool keep_gap(const GArray *legs, LegLimits limits, double gap, int64_t *chosen)
{
    int count = 0;
    double next = limits.first_share * gap;
    for (int i = 0; i < LENGTH(legs) && count < limits.count; i++) {
        TriangleLeg leg = ITEMS(legs, TriangleLeg)[i];
        if (leg.spread < next || leg.spread > limits.most_spread)
            continue;
        chosen[count++] = leg.length;
        next = leg.spread + gap;
    }
    return count == limits.count;
}

double choose_legs(const GArray *legs, LegLimits limits, int64_t *chosen)
{
    enum { HALVINGS = 12 };
    if (limits.count == 0)
        return INFINITY;
    double possible = 0, impossible = limits.most_spread / (limits.count - 1 + limits.first_share);
    for (int i = 0; i < HALVINGS; i++) {
        double gap = (possible + impossible) / 2;
        if (keep_gap(legs, limits, gap, chosen))
            possible = gap;
        else
            impossible = gap;
    }
    keep_gap(legs, limits, possible, chosen);
    return possible;
}
