#include "base/buckets.h"

int *order_by_bucket(const int *bucket_of, int item_count, int bucket_count)
{
    Buckets buckets = buckets_new(bucket_count);
    for (int i = 0; i < item_count; i++)
        buckets_count(buckets, bucket_of[i]);
    buckets_open(buckets);
    int *order = NEW_ARRAY(int, item_count);
    for (int i = 0; i < item_count; i++)
        order[buckets_place(buckets, bucket_of[i])] = i;
    g_free(buckets.first);
    return order;
}
