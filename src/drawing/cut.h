/* The segments that the sweep line cuts, from bottom to top: a skip list over their numbers. The
 * sweep mostly knows the place already, and there this costs O(1) where a tree would cost O(log n)
 * cache misses. A search takes O(log n). Both are expected times. */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum { CUT_LEVELS = 12 };

typedef struct {
    int below, above;
} CutLink;

typedef struct {
    int rim;         /* the number that stands for both ends of the list */
    int *first_link; /* per segment; the next one's says how many it has */
    CutLink *links;
} Cut;

Cut cut_new(int segment_count);
void cut_clear(Cut *cut);

static inline CutLink *cut_link(const Cut *cut, int segment, int level)
{
    return &cut->links[cut->first_link[segment] + level];
}

void cut_insert_above(Cut *cut, int lower, int segment);
void cut_remove(Cut *cut, int segment);

/* The highest segment for which `is_below` holds, or cut->rim. */
int cut_search(const Cut *cut, bool (*is_below)(const void *context, int segment),
               const void *context);
