/* Shorthands for arrays. GLib aborts when memory runs out, so no allocation goes unchecked. */
#pragma once

#include <glib.h>

#define ARRAY_OF(type) g_array_new(FALSE, TRUE, sizeof(type))
#define ITEMS(array, type) ((type *)(void *)(array)->data)
#define LENGTH(array) ((int)(array)->len)

/* Zeroed, and never NULL: there is always one item more than asked for. */
#define NEW_ARRAY(type, count) g_new0(type, (gsize)(guint)(count) + 1)

#define SWAP(type, a, b)                                                                           \
    do {                                                                                           \
        type swapped = (a);                                                                        \
        (a) = (b);                                                                                 \
        (b) = swapped;                                                                             \
    } while (0)

static inline int *ints_filled(int count, int value)
{
    int *items = NEW_ARRAY(int, count);
    for (int i = 0; value && i <= count; i++)
        items[i] = value;
    return items;
}
