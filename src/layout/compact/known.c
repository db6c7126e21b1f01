#include "layout/compact/known.h"

#include "base/array.h"

#include <math.h>

static void draw_snake(const Graph *graph, int end, int size, double aspect, Point *at)
{
    int columns = (int)fmin(size, ceil(sqrt(size * aspect)));
    for (int i = 0, v = end, before = -1; i < size; i++) {
        int row = i / columns, column = i % columns;
        at[v] = (Point){row % 2 ? columns - 1 - column : column, -row};
        int next = i + 1 < size ? graph_neighbour(graph, v, 0) : -1;
        if (next == before && next >= 0)
            next = graph_neighbour(graph, v, 1);
        before = v;
        v = next;
    }
}

/* An odd cycle leaves out one point in the middle of a long side. */
static void draw_ring(const int *vertices, int size, double aspect, Point *at)
{
    if (size == 3) {
        at[vertices[0]] = (Point){0, 0};
        at[vertices[1]] = (Point){aspect < 1 ? 3 : 4, 0};
        at[vertices[2]] = (Point){0, aspect < 1 ? 4 : 3};
        return;
    }
    int half = (size + 1) / 2, width = (int)ceil(half * aspect / (1 + aspect));
    width = CLAMP(width, 1, half - 1);
    int height = half - width, skipped = size % 2 == 0     ? -1
                                         : width >= height ? width / 2
                                                           : width + height / 2;
    Point point = {0, 0};
    for (int step = 0, placed = 0; step < 2 * half; step++) {
        if (step != skipped)
            at[vertices[placed++]] = point;
        point = point_add(point,
                          quarter_turns((Point){1, 0}, 2 * (step / half) + (step % half >= width)));
    }
}

static void draw_star(const Graph *graph, int centre, Point *at)
{
    g_autoptr(GArray) leaves = smallest_star(graph_degree(graph, centre));
    at[centre] = (Point){0, 0};
    for (int i = 0; i < LENGTH(leaves); i++)
        at[graph_neighbour(graph, centre, i)] = ITEMS(leaves, Point)[i];
}

bool known_shape_draw(const Graph *graph, const Cactus *cactus, int component, double aspect,
                      Point *at)
{
    const int *vertices = cactus->order + cactus->component_start[component];
    int size = cactus_component_size(cactus, component), hub = vertices[0], end = -1, degrees = 0;
    for (int i = 0; i < size; i++) {
        int degree = graph_degree(graph, vertices[i]);
        degrees += degree;
        hub = degree > graph_degree(graph, hub) ? vertices[i] : hub;
        end = degree < 2 && (end < 0 || vertices[i] < end) ? vertices[i] : end;
    }
    if (graph_degree(graph, hub) <= 2 && end >= 0)
        draw_snake(graph, end, size, aspect, at);
    else if (graph_degree(graph, hub) == 2)
        draw_ring(vertices, size, aspect, at);
    else if (degrees == 2 * graph_degree(graph, hub))
        draw_star(graph, hub, at);
    else
        return false;
    return true;
}
