/* Each vertex in turn walks once around the circle, past one neighbour at a time, and stays where
 * the fewest edges crossed (Baur and Brandes). */
#include "layout/tangled/ring.h"

#include "base/array.h"
#include "layout/lane.h"

#include <string.h>

typedef struct {
    const Graph *graph;
    int *order, *place;
    Lane lane;
} Sifter;

/* The vertex changes places with the next. Returns how many more edges cross then. */
static int pass_next(Sifter *own, int vertex)
{
    const Graph *graph = own->graph;
    int n = graph->vertex_count, place = own->place[vertex], next = own->order[(place + 1) % n],
        gain = 0;
    for (int i = 0; i < graph_degree(graph, vertex); i++) {
        for (int k = 0; k < graph_degree(graph, next); k++) {
            int a = graph_neighbour(graph, vertex, i), b = graph_neighbour(graph, next, k);
            if (a != next && b != vertex && a != b)
                gain += (own->place[a] - place + n) % n < (own->place[b] - place + n) % n ? -1 : 1;
        }
    }
    own->lane.work += 10 + 6 * graph_degree(graph, vertex) * graph_degree(graph, next);
    SWAP(int, own->order[place], own->order[own->place[next]]);
    SWAP(int, own->place[vertex], own->place[next]);
    return gain;
}

/* Returns how many fewer edges cross. */
static int sift(Sifter *own, int vertex)
{
    int more = 0, least = 0, best = 0;
    for (int step = 1; step < own->graph->vertex_count; step++) {
        more += pass_next(own, vertex);
        best = more < least ? step : best;
        least = MIN(least, more);
    }
    for (int step = 0; step < best; step++)
        pass_next(own, vertex);
    return -least;
}

/* The input's own order is the first start, and wins a tie. Each later one disturbs the best. */
int *order_with_few_crossings(const Graph *graph, const LayoutSettings *settings)
{
    enum { STARTS = 40 };
    static const double work = 3e8;
    int n = graph->vertex_count, *best = NEW_ARRAY(int, n);
    g_autofree int *order = NEW_ARRAY(int, n), *place = NEW_ARRAY(int, n);
    Sifter own = {graph,
                  order,
                  place,
                  {.random = {mix_bits((uint64_t)settings->seed)},
                   .work_limit = work_at_effort(settings, work),
                   .cancelled = settings->cancelled}};
    for (int v = 0; v < n; v++)
        best[v] = v;
    for (int start = 0; start < STARTS && n > 3 && !lane_is_spent(&own.lane); start++) {
        int more = 0;
        for (int i = 0; i < n; i++) {
            order[i] = best[i];
            place[best[i]] = i;
        }
        for (int i = 0; start > 0 && i < n / 2 && !lane_is_spent(&own.lane); i++)
            for (int v = random_below(&own.lane.random, n),
                     steps = random_below(&own.lane.random, n);
                 steps > 0; steps--)
                more += pass_next(&own, v);
        for (int v = 0, idle = 0; idle < n && !lane_is_spent(&own.lane); v = (v + 1) % n) {
            int fewer = sift(&own, v);
            more -= fewer;
            idle = fewer ? 0 : idle + 1;
        }
        if (more < 0)
            memcpy(best, order, (size_t)n * sizeof *best);
    }
    return best;
}
