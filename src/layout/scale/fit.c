/* Backtracking, many times over, each time with another factor and another sketch. A vertex goes to
 * the end of a vector of the right length from a neighbour that has its place, as near to the
 * sketch as can be. Cycles come first, so that a poor start fails early. */
#include "layout/scale/scale.h"

#include "base/array.h"
#include "base/sort.h"
#include "graph/parts.h"
#include "layout/lane.h"
#include "layout/search/driver.h"
#include "layout/sketch/maker.h"
#include "layout/sketch/sketch.h"
#include "layout/sketch/weights.h"
#include "layout/wishes/wishes.h"

#include <string.h>

/* At the default effort: per lane, before it gives up and in one round. */
static const double MOST_WORK = 6e8, ROUND_WORK = 2e7;
/* In edges: how near to others a vertex may come, and how far from its place a free one may go. */
static const double LEAST_CLEARANCE = 0.1, FREE_LEEWAY = 0.4;

/* How much chance weighs against nearness to the sketch, after each round without a drawing. */
static const double NOISE_PER_ROUND = 0.3;
/* Small ones mend denominators, and those with primes 4k + 1 bring directions. */
static const int factors[] = {1, 5, 2,  3,  25, 65, 4, 13,   10, 6,  15, 325,
                              7, 8, 17, 85, 12, 20, 9, 1105, 24, 30, 60};

enum { MOST_CHOICES = 6, STEPS_PER_VERTEX = 150, TRIES_PER_SKETCH = 64, LONGEST_FREE_EDGE = 1500 };

typedef struct {
    Point choices[MOST_CHOICES];
    int count, next;
} PointChoices;

typedef struct {
    const ScaledPart *part;
    const Graph *graph;
    double usual;   /* measure */
    double *within; /* per pair: the shortest way between them along edges with a measure */
    Stress *stress;

    /* Of the present attempt. */
    int *order, *rank;
    Lane *lane;
    GHashTable *vectors; /* by their length */
    /* Of the present try. */
    int64_t factor;
    Spot *sketch; /* in measures */
    double noise;
    Point *at;
} Backtracking;

/* Floyd's algorithm. An edge without a measure has the length `free_length`. */
static double *list_distances(const ScaledPart *part, double free_length)
{
    const Graph *graph = part->graph;
    int n = graph->vertex_count;
    double *distance = NEW_ARRAY(double, n *n);
    for (int i = 0; i < n * n; i++)
        distance[i] = i % (n + 1) ? INFINITY : 0;
    for (int e = 0; e < graph->edge_count; e++) {
        Edge edge = graph->edges[e];
        distance[edge.source * n + edge.target] = distance[edge.target * n + edge.source] =
            part->measures[e] ? (double)part->measures[e] : free_length;
    }
    for (int via = 0; via < n; via++)
        for (int i = 0; i < n * n; i++)
            distance[i] = fmin(distance[i], distance[i - i % n + via] + distance[via * n + i % n]);
    return distance;
}

/* Its unit is the usual measure. Edges count far more than the other distances. */
static Stress *stress_by_measures(const Backtracking *state)
{
    static const float edge_weight = 10;
    int n = state->graph->vertex_count, count = 0;
    g_autofree double *distances = list_distances(state->part, state->usual);
    Stress *stress = g_new(Stress, 1);
    *stress = (Stress){n, NEW_ARRAY(int, n + 1), NEW_ARRAY(StressTerm, n * n)};
    for (int v = 0; v < n; v++) {
        for (int w = 0; w < n; w++) {
            float distance = (float)(distances[v * n + w] / state->usual);
            float weight = graph_edge_between(state->graph, v, w) >= 0 ? edge_weight : 1;
            if (w != v)
                stress->terms[count++] = (StressTerm){w, distance, weight / (distance * distance)};
        }
        stress->first[v + 1] = count;
    }
    return stress;
}

/* Next is the vertex with the most edges to those before it, and of equals the one beside the
 * latest. What hangs on the cycles comes last. */
static void choose_order(Backtracking *state)
{
    const Graph *graph = state->graph;
    int n = graph->vertex_count, core_size;
    g_autofree int *peeled = graph_peel(graph, 1, &core_size), *urgency = NEW_ARRAY(int, n);
    memcpy(state->order, peeled, (size_t)n * sizeof *peeled);
    int start = random_below(&state->lane->random, core_size);
    SWAP(int, state->order[0], state->order[start]);
    for (int i = 0; i < core_size; i++) {
        for (int k = i + 1; k < core_size; k++)
            if (urgency[state->order[k]] > urgency[state->order[i]])
                SWAP(int, state->order[i], state->order[k]);
        for (int k = 0; k < graph_degree(graph, state->order[i]); k++) {
            int w = graph_neighbour(graph, state->order[i], k);
            urgency[w] = (urgency[w] / n + 1) * n + i;
        }
    }
    for (int i = 0; i < n; i++)
        state->rank[state->order[i]] = i;
}

static const GArray *vectors_for(const Backtracking *state, int64_t length)
{
    GArray *vectors = g_hash_table_lookup(state->vectors, &length);
    if (!vectors) {
        vectors = vectors_of_length(length);
        g_hash_table_insert(state->vectors, g_memdup2(&length, sizeof length), vectors);
    }
    return vectors;
}

static bool has_right_lengths(const Backtracking *state, int vertex, Point point)
{
    const Graph *graph = state->graph;
    for (int i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        int edge = graph->incident[i], other = graph_other_end(graph, edge, vertex);
        if (state->rank[other] > state->rank[vertex])
            continue;
        Point step = point_sub(point, state->at[other]);
        Wide length = (Wide)state->factor * state->part->measures[edge];
        if (length ? dot(step, step) != length * length : integer_length(step) <= 0)
            return false;
    }
    return true;
}

/* No vertex is too far for the edges that are still to come, and nothing crosses or is too near. */
static bool fits(const Backtracking *state, int vertex, Point point)
{
    const Graph *graph = state->graph;
    const Point *at = state->at;
    int own = state->rank[vertex];
    double clearance =
        LEAST_CLEARANCE * state->usual * (double)state->factor / (1 + 10 * state->noise);
    state->lane->work += 4 * own + 8 * graph->edge_count;
    for (int i = 0; i < own; i++) {
        double most = state->within[vertex * graph->vertex_count + state->order[i]];
        if (spot_distance(spot_of(point), spot_of(at[state->order[i]])) >
            (1 + 1e-9) * most * (double)state->factor)
            return false;
    }
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        if (MAX(state->rank[edge->source], state->rank[edge->target]) >= own)
            continue;
        Point a = at[edge->source], b = at[edge->target];
        if (distance_to_segment(spot_of(point), spot_of(a), spot_of(b)) < clearance)
            return false;
        for (int k = 0; k < graph_degree(graph, vertex); k++) {
            int other = graph_neighbour(graph, vertex, k);
            if (state->rank[other] < own && segments_cross(a, b, point, at[other]))
                return false;
        }
    }
    return true;
}

/* The edge to an earlier vertex that leaves the fewest points. */
static int choose_anchor(const Backtracking *state, int vertex)
{
    const Graph *graph = state->graph;
    int best = -1;
    for (int i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        int edge = graph->incident[i];
        if (state->rank[graph_other_end(graph, edge, vertex)] < state->rank[vertex] &&
            (best < 0 || !state->part->measures[best]))
            best = edge;
    }
    return best;
}

static GArray *list_points(const Backtracking *state, int edge, Point from, Spot goal)
{
    /* A long free edge takes a multiple of this for its length, which has many directions. */
    enum { RICH_LENGTH = 65 };
    GArray *points = ARRAY_OF(Point);
    int64_t length = state->factor * state->part->measures[edge];
    double reach = spot_distance(spot_of(from), goal);
    if (!length && reach < LONGEST_FREE_EDGE) {
        Rect box = rect_widened((Rect){goal, goal}, 1 + FREE_LEEWAY * reach);
        PointList list = points_around(state->lane->vectors, from,
                                       (Box){spot_round(box.min), spot_round(box.max)});
        state->lane->work += list.work;
        return g_array_append_vals(points, list.items, (guint)list.count);
    }
    const GArray *vectors =
        vectors_for(state, length ? length : RICH_LENGTH * llround(reach / RICH_LENGTH));
    for (int i = 0; i < LENGTH(vectors); i++) {
        Point point = point_add(from, ITEMS(vectors, Point)[i]);
        g_array_append_val(points, point);
    }
    return points;
}

static PointChoices list_choices(const Backtracking *state, int vertex)
{
    enum { KEY_STEPS = 1000, WORK_PER_POINT = 8, WORK_PER_LEVEL = 200 };
    int edge = choose_anchor(state, vertex), anchor = graph_other_end(state->graph, edge, vertex);
    Spot step =
        spot_scale(spot_sub(state->sketch[vertex], state->sketch[anchor]), (double)state->factor);
    Spot goal = spot_add(spot_of(state->at[anchor]), step);
    g_autoptr(GArray) points = list_points(state, edge, state->at[anchor], goal);
    g_autofree Keyed *order = NEW_ARRAY(Keyed, LENGTH(points));
    int count = 0;
    for (int i = 0; i < LENGTH(points); i++) {
        Point point = ITEMS(points, Point)[i];
        if (!has_right_lengths(state, vertex, point))
            continue;
        double miss = spot_distance(spot_of(point), goal) / spot_length(step) +
                      state->noise * random_unit(&state->lane->random);
        order[count++] = (Keyed){(uint64_t)(KEY_STEPS * fmin(miss, KEY_STEPS)), i};
    }
    state->lane->work += WORK_PER_LEVEL + WORK_PER_POINT * LENGTH(points);
    sort_keyed(order, count);
    PointChoices level = {0};
    for (int i = 0; i < MIN(count, 4 * MOST_CHOICES) && level.count < MOST_CHOICES; i++)
        if (fits(state, vertex, ITEMS(points, Point)[order[i].index]))
            level.choices[level.count++] = ITEMS(points, Point)[order[i].index];
    return level;
}

static bool backtrack_once(const Backtracking *state)
{
    int n = state->graph->vertex_count, depth = 1;
    g_autofree PointChoices *levels = NEW_ARRAY(PointChoices, n);
    state->at[state->order[0]] = (Point){0, 0};
    levels[1] = list_choices(state, state->order[1]);
    for (int steps = STEPS_PER_VERTEX * n; steps > 0 && depth > 0; steps--) {
        PointChoices *level = &levels[depth];
        if (level->next == level->count) {
            depth--;
            continue;
        }
        state->at[state->order[depth]] = level->choices[level->next++];
        if (++depth == n)
            return !find_contact(state->at, state->graph).kind;
        levels[depth] = list_choices(state, state->order[depth]);
    }
    return false;
}

/* Its first edge comes to lie level, unless the sketch hangs from its top. */
static void turn_sketch(const Backtracking *state)
{
    Spot step = spot_sub(state->sketch[state->order[1]], state->sketch[state->order[0]]);
    for (int v = 0; !request_has(state->part->request, WISH_ROOT | WISH_DIRECTION) &&
                    v < state->graph->vertex_count;
         v++)
        state->sketch[v] =
            spot_turn_back(state->sketch[v], spot_scale(step, 1 / spot_length(step)));
}

/* One sketch, with many factors. The context is what all attempts share of a Backtracking. */
static Find attempt_to_scale(Attempt *attempt)
{
    Backtracking state = *(const Backtracking *)attempt->context;
    const Graph *graph = state.graph;
    int n = graph->vertex_count;
    Lane *lane = attempt->lane;
    SketchStyle style = {.variety = lane->work > 0 ? random_unit(&lane->random) : 0};
    g_autofree Spot *sketch = make_sketch(state.part->request, state.stress, style, lane);
    for (int v = 0; v < n; v++)
        sketch[v] = spot_scale(sketch[v], state.usual);
    g_autofree int *order = NEW_ARRAY(int, n), *rank = NEW_ARRAY(int, n);
    g_autofree Point *at = NEW_ARRAY(Point, n);
    g_autoptr(GHashTable) vectors =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, (GDestroyNotify)g_array_unref);
    state.order = order;
    state.rank = rank;
    state.lane = lane;
    state.vectors = vectors;
    state.sketch = sketch;
    state.at = at;
    Find best = {0};
    for (int i = 0; i < TRIES_PER_SKETCH && !lane_is_spent(lane); i++) {
        state.factor = factors[i % G_N_ELEMENTS(factors)];
        if (state.usual * graph->edge_count * (double)state.factor > (double)COORDINATE_LIMIT / 4)
            state.factor = 1;
        state.noise = fmin(1, NOISE_PER_ROUND * (attempt->failed_rounds + style.variety)) *
                      random_unit(&lane->random);
        choose_order(&state);
        turn_sketch(&state);
        g_autoptr(Pose) pose = backtrack_once(&state) ? pose_new(graph, sketch) : NULL;
        Find find = pose ? find_new(attempt->judge, pose, at, lane) : (Find){0};
        find_keep_better(&best, &find);
    }
    return best;
}

static Rating rate_to_scale(const void *criteria, const Pose *pose G_GNUC_UNUSED, const Point *at)
{
    const Backtracking *shared = criteria;
    g_autofree Spot *spots = sketch_of_points(at, shared->graph->vertex_count);
    return (Rating){.score = cost_on_grid(&GOOD_LOOKS, shared->graph, shared->stress, 1, spots) +
                             cost_of_wishes(shared->part->request, at)};
}

/* A drawing that was reduced may have lengths that are fractions of their measures. */
static void take_drawing(ScaledPart *part, const Point *at)
{
    const Graph *graph = part->graph;
    int64_t multiplier = 1;
    part->factor = 1;
    for (int e = 0; e < graph->edge_count; e++) {
        if (!part->measures[e])
            continue;
        int64_t length =
            integer_length(point_sub(at[graph->edges[e].source], at[graph->edges[e].target]));
        multiplier = part->measures[e] / gcd(length, part->measures[e]);
        part->factor = length / gcd(length, part->measures[e]);
    }
    for (int v = 0; v < graph->vertex_count; v++)
        part->at[v] = point_scale(at[v], multiplier);
}

bool search_to_scale(ScaledPart *part)
{
    enum { IMPROVING_ROUNDS = 2 };
    const Graph *graph = part->graph;
    const LayoutSettings *settings = &part->request->settings;
    int n = graph->vertex_count, measured = 0;
    double sum = 0;
    for (int e = 0; e < graph->edge_count; e++) {
        sum += (double)part->measures[e];
        measured += part->measures[e] > 0;
    }
    g_autofree double *within = list_distances(part, INFINITY);
    Backtracking shared = {
        .part = part, .graph = graph, .usual = measured ? sum / measured : 1, .within = within};
    if (shared.usual * graph->edge_count > (double)COORDINATE_LIMIT / 4)
        return false;
    g_autoptr(Stress) stress = stress_by_measures(&shared);
    shared.stress = stress;
    g_auto(Lanes) lanes;
    lanes_init(&lanes, settings);
    Search search = {.judge = {graph, rate_to_scale, &shared, (int64_t)n * (n + graph->edge_count)},
                     .budget = {.round_work = work_at_effort(settings, ROUND_WORK),
                                .most_work = work_at_effort(settings, MOST_WORK),
                                .improving_rounds = IMPROVING_ROUNDS},
                     .context = &shared,
                     .attempt = attempt_to_scale};
    search_run(&search, &lanes);
    g_auto(Find) best = search.best;
    if (best.at)
        take_drawing(part, best.at);
    return best.at != NULL;
}
