#include "layout/sketch/stress.h"

#include "base/array.h"

enum { MOST_FOR_ALL_PAIRS = 100, NEAR_VERTICES = 32, LANDMARKS = 32 };

/* Breadth first, up to `most` vertices, which it lists in `order`. `distance` is -1 for those not
 * met. Returns how many were. */
static int explore(const Graph *graph, int start, int most, int *distance, int *order)
{
    int end = 1;
    order[0] = start;
    distance[start] = 0;
    for (int next = 0; next < end; next++) {
        int v = order[next];
        for (int k = 0; k < graph_degree(graph, v) && (end < most || next == 0); k++) {
            int w = graph_neighbour(graph, v, k);
            if (distance[w] < 0) {
                distance[w] = distance[v] + 1;
                order[end++] = w;
            }
        }
    }
    return end;
}

typedef struct {
    int count;
    int vertex[LANDMARKS];
    int *distance[LANDMARKS];
    int region_size[LANDMARKS]; /* how many vertices it is the nearest to */
} Landmarks;

/* Each is the vertex farthest from those before it. */
static Landmarks choose_landmarks(const Graph *graph, int count)
{
    int n = graph->vertex_count, next = 0;
    Landmarks landmarks = {.count = count};
    g_autofree int *order = NEW_ARRAY(int, n), *nearest = NEW_ARRAY(int, n);
    for (int i = 0; i < count; i++) {
        landmarks.vertex[i] = next;
        landmarks.distance[i] = ints_filled(n, -1);
        explore(graph, next, n, landmarks.distance[i], order);
        for (int v = 0, farthest = -1; v < n; v++) {
            if (landmarks.distance[i][v] < landmarks.distance[nearest[v]][v])
                nearest[v] = i;
            if (landmarks.distance[nearest[v]][v] > farthest) {
                farthest = landmarks.distance[nearest[v]][v];
                next = v;
            }
        }
    }
    for (int v = 0; v < n; v++)
        landmarks.region_size[nearest[v]]++;
    return landmarks;
}

static void add_term(GArray *terms, int other, int distance, int stands_for)
{
    float length = (float)distance;
    g_array_append_vals(terms, &(StressTerm){other, length, (float)stands_for / (length * length)},
                        1);
}

Stress *stress_new(const Graph *graph)
{
    int n = graph->vertex_count;
    bool is_small = n <= MOST_FOR_ALL_PAIRS;
    Landmarks landmarks = choose_landmarks(graph, is_small ? 0 : LANDMARKS);
    g_autofree int *distance = ints_filled(n, -1), *order = NEW_ARRAY(int, n);
    GArray *terms = ARRAY_OF(StressTerm);
    Stress *stress = g_new0(Stress, 1);
    *stress = (Stress){.vertex_count = n, .first = NEW_ARRAY(int, n + 1)};
    for (int v = 0; v < n; v++) {
        int count = explore(graph, v, is_small ? n : NEAR_VERTICES, distance, order);
        for (int i = 1; i < count; i++)
            add_term(terms, order[i], distance[order[i]], 1);
        for (int i = 0; i < landmarks.count; i++) {
            /* A landmark close by stands for less of its region. */
            int far = landmarks.distance[i][v];
            if (distance[landmarks.vertex[i]] < 0)
                add_term(terms, landmarks.vertex[i], far,
                         (int)MIN(landmarks.region_size[i], (int64_t)far * far / 4 + 1));
        }
        for (int i = 0; i < count; i++)
            distance[order[i]] = -1;
        stress->first[v + 1] = LENGTH(terms);
    }
    for (int i = 0; i < landmarks.count; i++)
        g_free(landmarks.distance[i]);
    stress->terms = (void *)g_array_free(terms, FALSE);
    return stress;
}

void stress_free(Stress *stress)
{
    if (!stress)
        return;
    g_free(stress->first);
    g_free(stress->terms);
    g_free(stress);
}

/* Weighted sums over the products of drawn and wanted distances. */
typedef struct {
    double drawn, mixed, wanted;
} Sums;

static Sums sum_terms(const Stress *stress, const Spot *at)
{
    Sums sums = {0};
    for (int v = 0; v < stress->vertex_count; v++) {
        for (int i = stress->first[v]; i < stress->first[v + 1]; i++) {
            StressTerm term = stress->terms[i];
            double drawn = spot_distance(at[v], at[term.other]);
            sums.drawn += term.weight * drawn * drawn;
            sums.mixed += term.weight * drawn * term.distance;
            sums.wanted += term.weight * term.distance * term.distance;
        }
    }
    return sums;
}

double stress_of(const Stress *stress, const Spot *at)
{
    Sums sums = sum_terms(stress, at);
    return 1 - sums.mixed * sums.mixed / (sums.drawn * sums.wanted);
}

double stress_best_scale(const Stress *stress, const Spot *at)
{
    Sums sums = sum_terms(stress, at);
    return sums.mixed / sums.drawn;
}
