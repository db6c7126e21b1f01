#include "drawing/cut.h"

#include "base/array.h"
#include "base/random.h"

static int height_of(const Cut *cut, int segment)
{
    return cut->first_link[segment + 1] - cut->first_link[segment];
}

Cut cut_new(int segment_count)
{
    Cut cut = {.rim = segment_count, .first_link = NEW_ARRAY(int, segment_count + 2)};
    Random dice = {0};
    for (int segment = 0; segment <= cut.rim; segment++) {
        int height =
            1 + __builtin_ctzll(random_next(&dice) | UINT64_C(1) << 2 * (CUT_LEVELS - 1)) / 2;
        cut.first_link[segment + 1] =
            cut.first_link[segment] + (segment == cut.rim ? CUT_LEVELS : height);
    }
    cut.links = NEW_ARRAY(CutLink, cut.first_link[cut.rim + 1]);
    for (int level = 0; level < CUT_LEVELS; level++)
        *cut_link(&cut, cut.rim, level) = (CutLink){cut.rim, cut.rim};
    return cut;
}

void cut_clear(Cut *cut)
{
    g_free(cut->first_link);
    g_free(cut->links);
}

void cut_insert_above(Cut *cut, int lower, int segment)
{
    for (int level = 0; level < height_of(cut, segment); level++) {
        while (height_of(cut, lower) <= level)
            lower = cut_link(cut, lower, level - 1)->below;
        int upper = cut_link(cut, lower, level)->above;
        *cut_link(cut, segment, level) = (CutLink){lower, upper};
        cut_link(cut, lower, level)->above = cut_link(cut, upper, level)->below = segment;
    }
}

void cut_remove(Cut *cut, int segment)
{
    for (int level = 0; level < height_of(cut, segment); level++) {
        CutLink link = *cut_link(cut, segment, level);
        cut_link(cut, link.below, level)->above = link.above;
        cut_link(cut, link.above, level)->below = link.below;
    }
}

int cut_search(const Cut *cut, bool (*is_below)(const void *context, int segment),
               const void *context)
{
    int lower = cut->rim;
    for (int level = CUT_LEVELS - 1; level >= 0; level--)
        for (int next = cut_link(cut, lower, level)->above;
             next != cut->rim && is_below(context, next); next = cut_link(cut, lower, level)->above)
            lower = next;
    return lower;
}
