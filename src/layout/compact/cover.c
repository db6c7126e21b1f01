#include "layout/compact/cover.h"

#include <string.h>

static double points_in(Box box)
{
    return (double)((box.max.x - box.min.x + 1) * (box.max.y - box.min.y + 1));
}

static bool blocks_opening(Box box, Opening opening)
{
    if (opening == OPENING_RAY)
        return box.min.x < 0 && box.min.y <= 0 && box.max.y >= 0;
    return opening == OPENING_QUADRANT && box.min.x < 0 && box.min.y < 0;
}

/* The free points that a merge swallows, weighted by how much the parent will miss them. */
static double merge_harm(Box a, Box b, Opening opening)
{
    /* The parent block has to pass through the opening, so points there count many times. */
    enum { OPENING_WEIGHT = 16 };
    Box both = box_union(a, b);
    double swallowed = points_in(both) - points_in(a) - points_in(b);
    int64_t distance = MAX(MAX(both.min.x, -both.max.x), MAX(both.min.y, -both.max.y));
    if (swallowed <= 0)
        return swallowed;
    return swallowed * (blocks_opening(both, opening) ? OPENING_WEIGHT : 1) /
           (double)(2 + MAX(distance, 0));
}

Cover *cover_new(const Box *boxes, int count, int most, Opening opening)
{
    Box kept[MOST_COVER_BOXES + 1], bounds = boxes[0];
    double harm[MOST_COVER_BOXES + 1][MOST_COVER_BOXES + 1];
    int size = 0;
    for (int next = 0; next < count; next++) {
        bounds = box_union(bounds, boxes[next]);
        kept[size] = boxes[next];
        for (int i = 0; i < size; i++)
            harm[size][i] = harm[i][size] = merge_harm(kept[i], kept[size], opening);
        size++;
        int first = 0, second = 1;
        for (int i = 0; i < size; i++)
            for (int j = i + 1; j < size; j++)
                if (harm[i][j] < harm[first][second]) {
                    first = i;
                    second = j;
                }
        if (size < 2 || (size <= most && harm[first][second] > 0))
            continue;
        kept[first] = box_union(kept[first], kept[second]);
        kept[second] = kept[--size];
        for (int i = 0; i < size; i++)
            harm[second][i] = harm[i][second] = i == second ? 0 : harm[size][i];
        for (int i = 0; i < size; i++)
            harm[first][i] = harm[i][first] = merge_harm(kept[i], kept[first], opening);
    }
    Cover *cover = g_malloc(sizeof(Cover) + (size_t)size * sizeof(Box));
    *cover = (Cover){.bounds = bounds, .lead = 1, .count = size};
    memcpy(cover->boxes, kept, (size_t)size * sizeof(Box));
    return cover;
}
