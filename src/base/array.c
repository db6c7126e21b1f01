#include "base/array.h"

#include <stdint.h>
#include <sys/mman.h>

/* Graph algorithms jump all over their arrays. On Linux, huge pages keep that from costing a miss
 * in the address cache at every step; it is what keeps a million vertices near linear. */
static void *advise(void *items, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t huge_page = (size_t)2 << 20;
    size_t skipped = -(uintptr_t)items % huge_page;
    if (bytes >= skipped + huge_page)
        madvise((char *)items + skipped, (bytes - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
#else
    (void)bytes;
#endif
    return items;
}

void *array_new(int count, size_t item_size)
{
    size_t items = MAX((unsigned)count, 1);
    return advise(g_malloc0_n(items, item_size), items * item_size);
}

void *array_resize(void *items, int count, size_t item_size)
{
    return advise(g_realloc_n(items, (unsigned)count, item_size), (unsigned)count * item_size);
}

GArray *array_with_capacity(int count, size_t item_size)
{
    GArray *array = g_array_sized_new(FALSE, TRUE, (guint)item_size, (guint)count + 1);
    advise(array->data, (unsigned)count * item_size);
    return array;
}

int *ints_filled(int count, int value)
{
    int *items = NEW_ARRAY(int, count);
    for (int i = 0; value && i < count; i++)
        items[i] = value;
    return items;
}
