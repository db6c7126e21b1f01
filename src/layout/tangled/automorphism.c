/* An automorphism keeps all distances, so each vertex that has its image leaves the next ones few.
 * Random ones are drawn that way, and each of their powers is tested for being a motion. */
#include "layout/tangled/automorphism.h"

#include "base/array.h"

#include <string.h>

static bool may_map(const Graph *graph, const int *distance, const int *order, const int *image,
                    int done, int candidate)
{
    int n = graph->vertex_count;
    for (int i = 0; i < done; i++)
        if (distance[order[done] * n + order[i]] != distance[candidate * n + image[order[i]]])
            return false;
    return graph_degree(graph, order[done]) == graph_degree(graph, candidate);
}

/* `order` is breadth first. `kind` is the same for vertices that might be each other's images. */
static bool draw_automorphism(const Graph *graph, const int *distance, const int *order,
                              const uint64_t *kind, int *image, Lane *lane)
{
    int n = graph->vertex_count;
    for (int done = 0; done < n; done++) {
        int choices = 0;
        for (int v = 0; v < n; v++)
            if (kind[v] == kind[order[done]] && may_map(graph, distance, order, image, done, v) &&
                random_below(&lane->random, ++choices) == 0)
                image[order[done]] = v;
        lane->work += 4 * n;
        if (choices == 0)
            return false;
    }
    return true;
}

/* Its order is 0 if it is none. */
static Motion as_motion(const int *image, int count)
{
    int order = 1, fixed = 0;
    for (int v = 0; v < count; v++) {
        int length = 1;
        for (int w = image[v]; w != v; w = image[w])
            length++;
        if (length > 1 && order > 1 && length != order)
            return (Motion){0};
        order = MAX(order, length);
        fixed += length == 1;
    }
    return (Motion){NULL, order == 2 || (order > 2 && fixed <= 1) ? order : 0, order == 2};
}

static void add_unless_known(GArray *motions, Motion motion, const int *image, int count, int most)
{
    size_t bytes = (size_t)count * sizeof *image;
    for (const Motion *known = ITEMS(motions, Motion);
         known < ITEMS(motions, Motion) + motions->len; known++)
        if (known->order == motion.order &&
            (--most == 0 || memcmp(known->image, image, bytes) == 0))
            return;
    motion.image = g_memdup2(image, bytes);
    g_array_append_val(motions, motion);
}

static void motion_clear(void *motion)
{
    g_free(((Motion *)motion)->image);
}

GArray *sample_motions(const Graph *graph, const int *distance, int most, Lane *lane)
{
    enum { SAMPLES = 150 };
    int n = graph->vertex_count;
    GArray *motions = ARRAY_OF(Motion);
    g_array_set_clear_func(motions, motion_clear);
    g_auto(Parts) components = graph_components(graph);
    g_autofree int *image = NEW_ARRAY(int, n), *power = NEW_ARRAY(int, n);
    g_autofree uint64_t *kind = NEW_ARRAY(uint64_t, n);
    for (int i = 0; i < n * n; i++)
        kind[i / n] += mix_bits((uint64_t)distance[i] << 32 | (uint64_t)graph_degree(graph, i % n));
    for (int sample = 0; sample < SAMPLES; sample++) {
        if (!draw_automorphism(graph, distance, components.members, kind, image, lane))
            continue;
        memcpy(power, image, (size_t)n * sizeof *image);
        for (int exponent = 1; exponent <= n; exponent++) {
            Motion motion = as_motion(power, n);
            if (motion.order)
                add_unless_known(motions, motion, power, n, most);
            for (int v = 0; v < n; v++)
                power[v] = image[power[v]];
        }
    }
    return motions;
}
