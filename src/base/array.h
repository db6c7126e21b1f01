/* Shorthands for arrays. GLib aborts when memory runs out, so no allocation goes unchecked. */
#pragma once

#include <glib.h>

/* Its items are never NULL, so that the end of an empty one can be computed. */
#define ARRAY_OF(type) g_array_sized_new(FALSE, TRUE, sizeof(type), 1)
#define ITEMS(array, type) ((type *)(void *)(array)->data)
#define LENGTH(array) ((int)(array)->len)

/* Zeroed, and never NULL, even for no items. */
#define NEW_ARRAY(type, count) ((type *)array_new(count, sizeof(type)))
void *array_new(int count, size_t item_size) G_GNUC_MALLOC __attribute__((returns_nonnull));

/* New items are not zeroed. */
void *array_resize(void *items, int count, size_t item_size);

/* Empty, with capacity for this many items. */
GArray *array_with_capacity(int count, size_t item_size);

#define SWAP(type, a, b)                                                                           \
    do {                                                                                           \
        type swapped = (a);                                                                        \
        (a) = (b);                                                                                 \
        (b) = swapped;                                                                             \
    } while (0)

int *ints_filled(int count, int value);
