/* Tutte's theorem, in Floater's form: fix the rim of a triangulated disc on a circle, and put every
 * other vertex at a weighted mean of its neighbours. Then nothing crosses, whatever the positive
 * weights are. So the faces are triangulated with extra vertices, and long edges get more weight,
 * round by round, until the lengths are fairly even. */
#include "layout/sketch/tutte.h"

#include "base/array.h"
#include "layout/sketch/shift.h"
#include "layout/sketch/sketch.h"

/* The extra edges should hold the faces open, not shape them. */
static const double EXTRA_WEIGHT = 0.3;
/* The range of the factor by which a round changes a weight. */
static const double MOST_REWEIGHTING = 3;
/* The solution is exact enough when no vertex is this far from its mean; the circle has radius 1.
 */
static const double PRECISION = 1e-11;

/* Nested faces shrink exponentially. Below this room, the shift method is the better start. */
static const double LEAST_ROOM = 1e-7;

/* A huge graph gets fewer rounds, since it reaches the most work. */
enum { ROUNDS = 10, MOST_ITERATIONS = 1500, MOST_WORK = 200 * 1000 * 1000 };

typedef struct {
    int from, to;
    double weight;
} Spring;

typedef struct {
    GArray *springs; /* the graph's edges come first */
    GArray *at;      /* of Spot */
    const GArray *rim;
} Net;

/* Springs at a hub are weak, or it would pull all its neighbours into one spot. */
static void hang_up(const Mesh *mesh, int own_edges, Net *net)
{
    enum { USUAL_DEGREE = 8 };
    g_autofree int *degree = NEW_ARRAY(int, mesh->vertex_count);
    const Edge *edges = ITEMS(mesh->edges, Edge);
    for (int e = 0; e < LENGTH(mesh->edges); e++) {
        degree[edges[e].source]++;
        degree[edges[e].target]++;
    }
    for (int e = 0; e < LENGTH(mesh->edges); e++) {
        double excess =
            fmax(1, (double)MAX(degree[edges[e].source], degree[edges[e].target]) / USUAL_DEGREE);
        Spring spring = {edges[e].source, edges[e].target,
                         (e < own_edges ? 1 : EXTRA_WEIGHT) / (excess * excess)};
        g_array_append_val(net->springs, spring);
    }
    for (int i = 0; i < LENGTH(mesh->rim); i++) {
        double angle = -2 * G_PI * i / LENGTH(mesh->rim);
        ITEMS(net->at, Spot)[ITEMS(mesh->rim, int)[i]] = heading_at(angle);
    }
}

/* The pull of the springs on each free vertex, if the vertices stood at `at`. */
static void find_pull(const Net *net, const Spot *at, Spot *pull)
{
    for (int v = 0; v < LENGTH(net->at); v++)
        pull[v] = (Spot){0, 0};
    for (int i = 0; i < LENGTH(net->springs); i++) {
        Spring spring = ITEMS(net->springs, Spring)[i];
        Spot step = spot_sub(at[spring.to], at[spring.from]);
        pull[spring.from] = spot_along(pull[spring.from], step, spring.weight);
        pull[spring.to] = spot_along(pull[spring.to], step, -spring.weight);
    }
    for (int i = 0; i < LENGTH(net->rim); i++)
        pull[ITEMS(net->rim, int)[i]] = (Spot){0, 0};
}

/* Conjugate gradients, with each vertex's total weight as the preconditioner. */
static void balance(Net *net, int64_t *work)
{
    int count = LENGTH(net->at);
    Spot *at = ITEMS(net->at, Spot);
    g_autofree double *give = NEW_ARRAY(double, count);
    for (int i = 0; i < LENGTH(net->springs); i++) {
        Spring spring = ITEMS(net->springs, Spring)[i];
        give[spring.from] += spring.weight;
        give[spring.to] += spring.weight;
    }
    for (int v = 0; v < count; v++)
        give[v] = 1 / give[v];
    g_autofree Spot *pull = NEW_ARRAY(Spot, count), *change = NEW_ARRAY(Spot, count);
    g_autofree Spot *direction = NEW_ARRAY(Spot, count);
    find_pull(net, at, pull);
    double previous = INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        double imbalance = 0, farthest = 0, resistance = 0;
        for (int v = 0; v < count; v++) {
            imbalance += spot_dot(pull[v], pull[v]) * give[v];
            farthest = MAX(farthest, spot_dot(pull[v], pull[v]) * give[v] * give[v]);
        }
        if (farthest < PRECISION * PRECISION)
            return;
        for (int v = 0; v < count; v++)
            direction[v] =
                spot_along(spot_scale(pull[v], give[v]), direction[v], imbalance / previous);
        previous = imbalance;
        find_pull(net, direction, change);
        for (int v = 0; v < count; v++)
            resistance -= spot_dot(direction[v], change[v]);
        for (int v = 0; v < count; v++) {
            at[v] = spot_along(at[v], direction[v], imbalance / resistance);
            pull[v] = spot_along(pull[v], change[v], imbalance / resistance);
        }
        *work += LENGTH(net->springs) + 2 * count;
    }
}

static void reweight(Net *net, const Graph *graph)
{
    const Spot *at = ITEMS(net->at, Spot);
    double mean = sketch_mean_edge(graph, at);
    for (int e = 0; e < graph->edge_count; e++) {
        Spring *spring = &ITEMS(net->springs, Spring)[e];
        double excess = spot_distance(at[spring->from], at[spring->to]) / mean;
        spring->weight *= CLAMP(excess, 1 / MOST_REWEIGHTING, MOST_REWEIGHTING);
    }
}

/* The least clearance over the mean edge; 0 unless it is a sketch. */
static double roominess_of(const Graph *graph, const Spot *at)
{
    double mean = sketch_mean_edge(graph, at);
    return sketch_fault(graph, at).kind ? 0 : sketch_clearance(graph, at, mean, NULL) / mean;
}

Spot *first_sketch(const Plane *plane, int64_t *work)
{
    const Graph *graph = plane->graph;
    g_auto(Mesh) mesh = mesh_new(plane);
    g_autoptr(GArray) springs = ARRAY_OF(Spring);
    g_autoptr(GArray) at = g_array_set_size(ARRAY_OF(Spot), (guint)mesh.vertex_count);
    Net net = {springs, at, mesh.rim};
    hang_up(&mesh, graph->edge_count, &net);
    g_autofree Spot *best = NULL;
    double best_roominess = LEAST_ROOM;
    int64_t end = *work + MOST_WORK;
    for (int round = 0; round < ROUNDS && *work < end; round++) {
        balance(&net, work);
        double roominess = roominess_of(graph, ITEMS(at, Spot));
        if (roominess > best_roominess) {
            best_roominess = roominess;
            g_free(best);
            best = sketch_copy(ITEMS(at, Spot), graph->vertex_count);
        }
        reweight(&net, graph);
    }
    return best ? g_steal_pointer(&best) : shift_sketch(&mesh);
}
