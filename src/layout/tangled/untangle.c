/* Simulated annealing on real places, from a start that has about the distances of the graph. With
 * a symmetry, a vertex always moves together with its images. Several runs compete, and a symmetric
 * one may have more crossings than the others. */
#include "layout/tangled/untangle.h"

#include "base/array.h"
#include "layout/search/cooling.h"
#include "layout/sketch/given.h"
#include "layout/sketch/isometries.h"
#include "layout/sketch/sketch.h"
#include "layout/tangled/automorphism.h"

/* Lengths are in usual edges. A crossing at a right angle costs 1, and one at no angle this more.
 */
static const double ACUTE_WEIGHT = 1.2;
/* A vertex wants this much room. At half of it, it costs as much as a crossing. */
static const double AMPLE_ROOM = 0.42;
/* Per squared relative error of a distance, which counts less the longer that is. */
static const double STRESS_WEIGHT = 1.6;
/* Per squared length of an edge. Short edges between two rings run along the spokes. */
static const double SPOKE_WEIGHT = 1;
static const Cooling COOLING = {.hottest = 0.9, .coldest = 0, .stages = 50};
/* Work of all runs at the default effort, and the sweeps of one that is not short of it. */
static const double UNTANGLING_WORK = 1e8, WORK_PER_EDGE = 1e6;
enum { SWEEPS_PER_STAGE = 4, MOST_RUNS = 8, MOST_SYMMETRIC = 60, LARGEST_POLYGON = 12 };

typedef struct {
    const Graph *graph;
    const int *distance; /* as of graph_distances; NULL around pins */
    Motion motion;
    bool is_spoked; /* a rotation keeps all vertices on its spokes and halfway between, for a mirror
                     */
    int top;
    Spot *at;
    Lane *lane;
} Untangler;

static int64_t work_for(const Request *request)
{
    enum { MOST_EDGES_THAT_ADD_WORK = 2000 };
    return work_at_effort(&request->settings,
                          UNTANGLING_WORK + WORK_PER_EDGE * MIN(request->graph->edge_count,
                                                                MOST_EDGES_THAT_ADD_WORK));
}

static double crowding_at(Spot spot, Spot from, Spot to)
{
    Spot gap = spot_sub(spot, spot_along(from, spot_sub(to, from), nearest_share(spot, from, to)));
    double square = spot_dot(gap, gap),
           excess = square < AMPLE_ROOM * AMPLE_ROOM ? AMPLE_ROOM / sqrt(square) - 1 : 0;
    return excess * excess;
}

static double cost_of_edge(const Untangler *own, int vertex, int other)
{
    const Graph *graph = own->graph;
    const Spot *at = own->at;
    Spot step = spot_sub(at[other], at[vertex]);
    double cost = own->distance ? 0 : STRESS_WEIGHT * pow(spot_length(step) - 1, 2);
    cost += own->is_spoked ? SPOKE_WEIGHT * spot_dot(step, step) : 0;
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (spot_segments_cross(at[vertex], at[other], at[edge->source], at[edge->target]))
            cost +=
                1 +
                ACUTE_WEIGHT *
                    pow(1 - squared_sine(step, spot_sub(at[edge->target], at[edge->source])), 2);
    for (int v = 0; v < graph->vertex_count; v++)
        cost += v == vertex || v == other ? 0 : crowding_at(at[v], at[vertex], at[other]);
    own->lane->work += 4 * graph->edge_count + 8 * graph->vertex_count;
    return cost;
}

/* Of all that the vertex takes part in. Counting stops at the limit. */
static double cost_at(const Untangler *own, int vertex, double limit)
{
    static const double root_weight = 10, root_lead = 0.4;
    const Graph *graph = own->graph;
    const Spot *at = own->at;
    int n = graph->vertex_count;
    double cost = 0;
    for (int v = 0; v < n; v++) {
        if (v != vertex && own->distance) {
            double wanted = own->distance[vertex * n + v],
                   error = spot_distance(at[v], at[vertex]) / wanted - 1;
            cost += STRESS_WEIGHT * error * error / wanted;
        }
        if (v != vertex && (v == own->top || vertex == own->top))
            cost += root_weight * fmax(0, at[v ^ vertex ^ own->top].y - at[own->top].y + root_lead);
    }
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count && cost < limit;
         edge++)
        if (edge->source != vertex && edge->target != vertex)
            cost += crowding_at(at[vertex], at[edge->source], at[edge->target]);
    own->lane->work += 8 * (n + graph->edge_count);
    for (int k = 0; k < graph_degree(graph, vertex) && cost < limit; k++)
        cost += cost_of_edge(own, vertex, graph_neighbour(graph, vertex, k));
    return cost;
}

static void put(Untangler *own, int vertex, Spot spot)
{
    const int *image = own->motion.image;
    if (image && image[vertex] == vertex)
        spot = (Spot){0, own->motion.is_mirror ? spot.y : 0};
    double step = own->is_spoked ? G_PI / own->motion.order : 0;
    own->at[vertex] = step > 0 ? spot_scale(heading_at(step * round(atan2(spot.y, spot.x) / step)),
                                            spot_length(spot))
                               : spot;
    for (int v = vertex; image && image[v] != vertex; v = image[v])
        own->at[image[v]] =
            own->motion.is_mirror
                ? (Spot){-own->at[v].x, own->at[v].y}
                : spot_turn_back(own->at[v], heading_at(2 * G_PI / own->motion.order));
}

static void try_move(Untangler *own, int vertex, double temperature)
{
    static const double shortest = 0.02, longest = 2.5;
    Random *random = &own->lane->random;
    Spot old = own->at[vertex];
    double limit = cost_at(own, vertex, INFINITY) + accepted_rise(temperature, random);
    double step = random_log_between(random, shortest, longest);
    put(own, vertex, spot_along(old, heading_at(random_between(random, 0, 2 * G_PI)), step));
    if (!(cost_at(own, vertex, limit) < limit))
        put(own, vertex, old);
}

/* `movers` are of int. */
static void anneal(Untangler *own, const GArray *movers, int64_t work)
{
    int64_t start = own->lane->work;
    for (int stage = 0, next = 0; stage < COOLING.stages && movers->len; stage++)
        for (int i = 0; i < SWEEPS_PER_STAGE * LENGTH(movers) &&
                        lane_is_before(own->lane, start + work * (stage + 1) / COOLING.stages);
             i++)
            try_move(own, ITEMS(movers, int)[next++ % LENGTH(movers)],
                     temperature_at(COOLING, stage));
}

/* From random places, each vertex goes again and again to where the others would have it. */
static void start_from_distances(Untangler *own)
{
    enum { ROUNDS = 30, MOST_PAIRS = 100 * 1000 * 1000 };
    int n = own->graph->vertex_count;
    Random *random = &own->lane->random;
    for (int v = 0; v < n; v++) {
        double radius = random_between(random, 0.5, 2);
        put(own, v, spot_scale(heading_at(random_between(random, 0, 2 * G_PI)), radius));
    }
    for (int i = 0; !own->motion.image && i < MIN(ROUNDS * n, MOST_PAIRS / n); i++) {
        int v = i % n;
        Spot sum = {0, 0};
        double weights = 0;
        for (int other = 0; other < n; other++) {
            Spot away = spot_sub(own->at[v], own->at[other]);
            double wanted = own->distance[v * n + other],
                   weight = other == v ? 0 : 1 / (wanted * wanted);
            sum = spot_along(
                sum, spot_along(own->at[other], away, wanted / fmax(1e-9, spot_length(away))),
                weight);
            weights += weight;
        }
        /* Twins must not fall on one spot. */
        own->at[v] = spot_along(spot_scale(sum, 1 / weights),
                                heading_at(random_between(random, 0, 2 * G_PI)), 0.02);
    }
}

/* A rotation gets a vertex on top. A picture without symmetry lies along its longest edge. */
static void stand_upright(Untangler *own)
{
    const Graph *graph = own->graph;
    int n = graph->vertex_count, outermost = 0;
    if (own->motion.is_mirror || (own->top >= 0 && !own->motion.image))
        return;
    for (int v = 0; v < n; v++)
        outermost =
            spot_length(own->at[v]) > spot_length(own->at[outermost]) + 1e-9 ? v : outermost;
    Spot up = own->at[own->top >= 0 && spot_length(own->at[own->top]) > 0 ? own->top : outermost],
         right = {0, 0};
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        Spot step = spot_sub(own->at[edge->target], own->at[edge->source]);
        right = spot_length(step) > spot_length(right) ? step : right;
    }
    right = own->motion.image ? (Spot){up.y, -up.x} : right;
    for (int v = 0; v < n; v++)
        own->at[v] = spot_turn_back(own->at[v], spot_scale(right, 1 / spot_length(right)));
}

static void scale_to_distances(Untangler *own)
{
    int n = own->graph->vertex_count;
    double sum = 0, squares = 0;
    for (int i = 0; i < n * n; i++) {
        double ratio =
            own->distance[i] ? spot_distance(own->at[i / n], own->at[i % n]) / own->distance[i] : 0;
        sum += ratio;
        squares += ratio * ratio;
    }
    for (int v = 0; v < n; v++)
        own->at[v] = spot_scale(own->at[v], sum / squares);
}

static Tangle run(Untangler own, int64_t work)
{
    /* Of the logarithm of the cost, for each doubling of the symmetry. */
    static const double symmetry_bonus = 0.5;
    /* A rotation without a mirror looks twisted, so that counts for more than a doubling. */
    enum { MIRROR_WORTH = 4 };
    int n = own.graph->vertex_count, top = own.top;
    const int *image = own.motion.image;
    g_autoptr(GArray) movers = ARRAY_OF(int);
    own.at = NEW_ARRAY(Spot, n);
    own.top = image && !own.motion.is_mirror ? -1 : top;
    for (int v = 0; v < n; v++)
        g_array_append_val(movers, v);
    start_from_distances(&own);
    anneal(&own, movers, work);
    own.top = top;
    stand_upright(&own);
    own.is_spoked = false;
    if (image)
        scale_to_distances(&own);
    double cost = 0;
    for (int v = 0; v < n; v++)
        cost += cost_at(&own, v, INFINITY);
    bool is_sound = isfinite(cost) && !sketch_fault(own.graph, own.at).kind;
    g_auto(Isometries) shown = is_sound && image && !own.motion.is_mirror
                                   ? isometries_shown(own.graph, own.at)
                                   : (Isometries){0};
    int symmetries = (image ? own.motion.order : 1) * (shown.reflected ? MIRROR_WORTH : 1);
    return (Tangle){own.at, is_sound ? log(1 + cost) - symmetry_bonus * log2(symmetries) : INFINITY,
                    image && own.motion.order == n};
}

/* Readers know a small graph best as a polygon, if it is one. */
static void keep_better(Tangle *best, Tangle other, int vertex_count)
{
    other.is_polygon &= vertex_count <= LARGEST_POLYGON && isfinite(other.cost);
    if (!best->at ||
        (other.is_polygon != best->is_polygon ? other.is_polygon : other.cost < best->cost))
        SWAP(Tangle, *best, other);
    g_free(other.at);
}

Tangle untangle(const Request *request, Lane *lane)
{
    enum { MOTIONS_PER_ORDER = 4 };
    const Graph *graph = request->graph;
    int n = graph->vertex_count;
    g_autofree int *distance = graph_distances(graph);
    Untangler own = {graph, distance, .top = request_top(request), .lane = lane};
    int64_t work = work_for(request), end = lane->work + work;
    Tangle best = {0};
    for (int i = 0; i == 0 || (i < MOST_RUNS && lane_is_before(lane, end - work / 2)); i++)
        keep_better(&best, run(own, work), n);
    g_autoptr(GArray) motions = n <= MOST_SYMMETRIC
                                    ? sample_motions(graph, distance, MOTIONS_PER_ORDER, lane)
                                    : ARRAY_OF(Motion);
    for (int i = 0; i < 2 * LENGTH(motions); i++) {
        own.motion = ITEMS(motions, Motion)[i / 2];
        own.is_spoked = i % 2 && !own.motion.is_mirror;
        keep_better(&best, run(own, work / LENGTH(motions)), n);
    }
    return best;
}

void untangle_around_pins(const Request *request, Spot *at)
{
    const Graph *graph = request->graph;
    int n = graph->vertex_count, pins = 0;
    Lane lane = {.random = {mix_bits((uint64_t)request->settings.seed)},
                 .cancelled = request->settings.cancelled};
    g_autoptr(GArray) movers = ARRAY_OF(int);
    Rect taken = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (int v = 0; v < n; v++) {
        pins += is_pinned(graph, v);
        taken = is_pinned(graph, v) ? rect_including(taken, at[v]) : taken;
    }
    double unit = rect_longer_side(taken) / sqrt(pins);
    for (int v = 0; v < n; v++) {
        at[v] = is_pinned(graph, v) ? spot_scale(spot_sub(at[v], rect_middle(taken)), 1 / unit)
                                    : heading_at(random_between(&lane.random, 0, 2 * G_PI));
        if (!is_pinned(graph, v))
            g_array_append_val(movers, v);
    }
    anneal(&(Untangler){graph, .top = -1, .at = at, .lane = &lane}, movers, work_for(request));
}
