/* A counting sort, in which the caller moves the items: count each item, open the buckets, and then
 * ask for the place of each. Items of one bucket keep their order. */
#pragma once

#include "base/array.h"

typedef struct {
    /* Once all are placed, bucket b has the places from first[b] up to first[b + 1]. */
    int *first;
    int count;
} Buckets;

/* The counts stand this many slots ahead, so that placing leaves each bucket's start in its own. */
enum { BUCKET_SLOTS_AHEAD = 2 };

/* The caller frees `first`. */
static inline Buckets buckets_new(int count)
{
    return (Buckets){NEW_ARRAY(int, count + BUCKET_SLOTS_AHEAD), count};
}

static inline void buckets_count(Buckets buckets, int bucket)
{
    buckets.first[bucket + BUCKET_SLOTS_AHEAD]++;
}

/* Returns the number of items. */
static inline int buckets_open(Buckets buckets)
{
    for (int bucket = 0; bucket < buckets.count; bucket++)
        buckets.first[bucket + 2] += buckets.first[bucket + 1];
    return buckets.first[buckets.count + 1];
}

static inline int buckets_place(Buckets buckets, int bucket)
{
    return buckets.first[bucket + 1]++;
}

/* The items' numbers in the order of their buckets. The caller frees them. */
int *order_by_bucket(const int *bucket_of, int item_count, int bucket_count);
