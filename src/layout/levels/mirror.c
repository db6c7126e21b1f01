/* Items get colours that tell their levels and, round by round, the colours of their neighbours. A
 * mirror pairs items of one colour, and leaves at most one on each level to itself. Each pair gives
 * its neighbours' pairs little choice, so a guess is mostly right. */
#include "layout/levels/mirror.h"

#include "base/array.h"
#include "base/sort.h"

static bool has_two_odd_colours(const Layering *layering, const uint64_t *colour, int level)
{
    int width = level_width(layering, level), odd = 0;
    g_autofree Keyed *items = NEW_ARRAY(Keyed, width);
    for (int i = 0; i < width; i++)
        items[i].key = colour[layering->order[layering->start[level] + i]];
    sort_keyed(items, width);
    for (int i = 0; i < width; i++) {
        bool has_partner = i + 1 < width && items[i].key == items[i + 1].key;
        odd += !has_partner;
        i += has_partner;
    }
    return odd > 1;
}

uint64_t *mirror_colours(const Layering *layering, Lane *lane)
{
    int count = layering->item_count;
    g_autofree uint64_t *colour = NEW_ARRAY(uint64_t, count), *next = NEW_ARRAY(uint64_t, count);
    for (int i = 0; i < count; i++)
        colour[i] = mix_bits(
            (uint64_t)layering->level[i] << 32 |
            (uint64_t)(is_vertex_item(layering, i) ? 1 + graph_degree(layering->graph, i) : 0));
    for (int round = 0; round <= 2 * layering->level_count; round++) {
        for (int i = 0; i < count; i++) {
            next[i] = colour[i];
            for (int slot = layering->first_at[i]; slot < layering->first_at[i + 1]; slot++)
                next[i] += mix_bits(colour[leap_end(layering, slot, i)]);
        }
        SWAP(uint64_t *, colour, next);
        lane->work += 10 * (int64_t)(count + layering->leap_count);
    }
    for (int l = 0; l < layering->level_count; l++)
        if (has_two_odd_colours(layering, colour, l))
            return NULL;
    return g_steal_pointer(&colour);
}

static bool is_leap(const Layering *layering, int a, int b)
{
    for (int slot = layering->first_at[a]; slot < layering->first_at[a + 1]; slot++)
        if (leap_end(layering, slot, a) == b)
            return true;
    return false;
}

static bool may_pair(const Layering *layering, const int *image, int item, int other)
{
    for (int slot = layering->first_at[item]; slot < layering->first_at[item + 1]; slot++) {
        int neighbour = leap_end(layering, slot, item);
        if (image[neighbour] >= 0 && !is_leap(layering, other, image[neighbour]))
            return false;
    }
    return true;
}

/* Mostly the last that suits, which keeps the order that the level has. */
static int choose_image(const Layering *layering, const uint64_t *colour, const int *image,
                        int item, Lane *lane)
{
    static const double passing_share = 0.25;
    int level = layering->level[item], chosen = -1, alike = 0;
    bool is_content = false;
    for (int place = layering->start[level + 1]; place-- > layering->start[level];) {
        int other = layering->order[place];
        lane->work += 10;
        alike += image[other] < 0 && colour[other] == colour[item];
        if (is_content || other == item || image[other] >= 0 || colour[other] != colour[item] ||
            !may_pair(layering, image, item, other) || !may_pair(layering, image, other, item))
            continue;
        chosen = other;
        is_content = random_unit(&lane->random) >= passing_share;
    }
    bool may_stay = alike % 2 && may_pair(layering, image, item, item);
    return may_stay && !is_content ? item : chosen;
}

int *guess_mirror(const Layering *layering, const uint64_t *colour, Lane *lane)
{
    const Graph *graph = layering->graph;
    g_autofree int *image = ints_filled(layering->item_count, -1);
    g_autoptr(GArray) queue = ARRAY_OF(int);
    for (int start = 0, next = 0; start < layering->item_count; start++) {
        for (g_array_append_val(queue, layering->order[start]); next < LENGTH(queue); next++) {
            int item = ITEMS(queue, int)[next];
            if (image[item] >= 0)
                continue;
            int other = choose_image(layering, colour, image, item, lane);
            if (other < 0)
                return NULL;
            image[item] = other;
            image[other] = item;
            for (int slot = layering->first_at[item]; slot < layering->first_at[item + 1]; slot++)
                g_array_append_vals(queue, &(int){leap_end(layering, slot, item)}, 1);
        }
    }
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (graph_edge_between(graph, image[edge->source], image[edge->target]) < 0)
            return NULL;
    return g_steal_pointer(&image);
}
