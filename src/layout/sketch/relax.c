#include "layout/sketch/relax.h"

#include "base/array.h"
#include "layout/sketch/forces.h"
#include "layout/sketch/sketch.h"

/* Edges push away vertices nearer than this, which is the height of a triangle with sides of 1. */
static const double PUSH_RANGE = 0.87;
/* While corners are shaped, a shorter push bends the outer faces less. */
static const double SHORT_PUSH_RANGE = 0.6;
/* When no vertex moves this share of the range, the sketch is at rest. */
static const double REST = 2e-4;

/* For each round, and for all rounds together. The second stops a huge graph short. */
enum { MOST_WORK_PER_VERTEX = 1000, MOST_WORK = 400 * 1000 * 1000 };

static void add_stress(Relaxer *relaxer, const Stress *stress)
{
    for (int v = 0; v < stress->vertex_count; v++) {
        for (int i = stress->first[v]; i < stress->first[v + 1]; i++) {
            StressTerm term = stress->terms[i];
            Spot away = spot_sub(relaxer->at[v], relaxer->at[term.other]);
            Spot force = spot_scale(away, term.distance / fmax(spot_length(away), LEAST_GAP) - 1);
            mass_push(&relaxer->masses[v], force, 1, term.weight);
        }
    }
    relaxer->work += 2 * stress->first[stress->vertex_count];
}

static void rescale(const Stress *stress, Spot *at)
{
    double scale = stress_best_scale(stress, at);
    for (int v = 0; v < stress->vertex_count; v++)
        at[v] = spot_scale(at[v], scale);
}

/* An inner face wants the corners of a regular polygon. The corners that the outer face has at one
 * vertex want to be equal, which also straightens chains. */
static void shape_corners(Relaxer *relaxer, const Plane *plane, int vertex)
{
    /* Against an edge's wish for its length. */
    static const double face_weight = 0.12, gap_weight = 0.5;
    enum { WORK_PER_CORNER = 25 };
    const int *first = relaxer->graph->first + vertex;
    double gaps = 0;
    int gap_count = 0;
    for (int dart = first[0]; first[1] - first[0] > 1 && dart < first[1]; dart++) {
        int face = plane->face[dart];
        double angle = sketch_angle(plane, relaxer->at, dart);
        if (face == plane->outer_face) {
            gaps += angle;
            gap_count++;
        } else {
            double regular = G_PI - 2 * G_PI / plane->face_size[face];
            open_angle(relaxer, plane, dart, regular - angle, face_weight);
        }
    }
    for (int dart = first[0]; gap_count > 1 && dart < first[1]; dart++)
        if (plane->face[dart] == plane->outer_face)
            open_angle(relaxer, plane, dart,
                       gaps / gap_count - sketch_angle(plane, relaxer->at, dart), gap_weight);
    relaxer->work += WORK_PER_CORNER * (first[1] - first[0]);
}

/* With a plane, corners are shaped too. */
static void run_rounds(Relaxer *relaxer, const Stress *stress, const Plane *plane, int rounds)
{
    int n = relaxer->graph->vertex_count;
    rescale(stress, relaxer->at);
    /* Around a large hub all edges are near each other, and a round takes quadratic time. */
    int64_t most_work = relaxer->work + MIN((int64_t)MOST_WORK_PER_VERTEX * rounds * n, MOST_WORK);
    double farthest = INFINITY;
    for (; rounds > 0 && farthest > REST * relaxer->range && relaxer->work < most_work; rounds--) {
        start_round(relaxer);
        add_stress(relaxer, stress);
        for (int v = 0; plane && v < n; v++)
            shape_corners(relaxer, plane, v);
        farthest = finish_round(relaxer);
    }
}

/* News takes a round for each edge that it travels. */
int relaxing_rounds(const Graph *graph)
{
    enum { LEAST_ROUNDS = 100, ROUNDS_PER_EDGE_ACROSS = 15, MOST_ROUNDS = 600 };
    return (int)MIN(LEAST_ROUNDS + ROUNDS_PER_EDGE_ACROSS * sqrt(graph->vertex_count), MOST_ROUNDS);
}

void relax_sketch(const Graph *graph, const Stress *stress, int rounds, Spot *at, int64_t *work)
{
    g_autofree Mass *masses = NEW_ARRAY(Mass, graph->vertex_count);
    Relaxer relaxer = {graph, at, masses, PUSH_RANGE, .work = 0};
    run_rounds(&relaxer, stress, NULL, rounds);
    *work += relaxer.work;
}

void balance_sketch(const Graph *graph, const Stress *stress, Balancing balancing, Spot *at,
                    int64_t *work)
{
    g_autofree Mass *masses = NEW_ARRAY(Mass, graph->vertex_count);
    g_autoptr(Plane) plane = sketch_plane(graph, at);
    plane->outer_face = sketch_outer_face(plane, at);
    Relaxer relaxer = {graph, at, masses, PUSH_RANGE, 0, balancing.isometries, balancing.request};
    /* Corners are dear, and only in the way until the graph has unfolded. */
    run_rounds(&relaxer, stress, NULL, balancing.unfolding_rounds);
    relaxer.range = SHORT_PUSH_RANGE;
    run_rounds(&relaxer, stress, plane, balancing.shaping_rounds);
    *work += relaxer.work;
}

/* From the centroid, unless that way out is blocked; then through its widest outer corner. */
static Spot find_way_out(const Graph *graph, int vertex, const Spot *at)
{
    g_autoptr(Plane) plane = sketch_plane(graph, at);
    int outer = sketch_outer_face(plane, at);
    Spot away = spot_sub(at[vertex], sketch_centroid(at, graph->vertex_count));
    double widest = 0, angle = atan2(away.y, away.x);
    bool is_free = spot_length(away) > 0;
    for (int dart = graph->first[vertex]; dart < graph->first[vertex + 1]; dart++) {
        Spot arm = spot_sub(at[plane->head[dart]], at[vertex]);
        double corner = plane->face[dart] == outer ? sketch_angle(plane, at, dart) : 0;
        is_free &= spot_dot(arm, away) < 0;
        if (corner > widest) {
            widest = corner;
            angle = atan2(arm.y, arm.x) + corner / 2;
        }
    }
    return is_free ? spot_scale(away, 1 / spot_length(away)) : heading_at(angle);
}

/* The unit vector that is to point up. */
static Spot find_up(const Request *request, const Spot *at)
{
    if (request_has(request, WISH_ROOT))
        return find_way_out(request->graph, request->root, at);
    Spot sum = {0, 0};
    for (int e = 0; e < LENGTH(request->flows); e++) {
        Edge flow = ITEMS(request->flows, Edge)[e];
        sum = spot_add(sum, spot_sub(at[flow.source], at[flow.target]));
    }
    return heading_at(atan2(sum.y, sum.x));
}

void hang_sketch(const Request *request, const Stress *stress, Spot *at, int64_t *work)
{
    /* In edges: it needs no forces if all that is to be lower is so by this much. */
    static const double enough_drop = 0.25;
    const Graph *graph = request->graph;
    int n = graph->vertex_count, top = request_top(request);
    Spot up = find_up(request, at);
    double drop = INFINITY;
    for (int v = 0; v < n; v++)
        at[v] = spot_turn_back(at[v], (Spot){up.y, -up.x});
    for (int v = 0; top >= 0 && v < n; v++)
        drop = v == top ? drop : fmin(drop, at[top].y - at[v].y);
    for (int e = 0; request_has(request, WISH_DIRECTION) && e < LENGTH(request->flows); e++) {
        Edge flow = ITEMS(request->flows, Edge)[e];
        drop = fmin(drop, at[flow.source].y - at[flow.target].y);
    }
    g_autofree Mass *masses = NEW_ARRAY(Mass, n);
    Relaxer relaxer = {graph, at, masses, PUSH_RANGE, .request = request};
    int rounds = drop < enough_drop ? 2 * relaxing_rounds(graph) : 0;
    for (; rounds > 0 && relaxer.work < MOST_WORK; rounds--) {
        start_round(&relaxer);
        add_stress(&relaxer, stress);
        finish_round(&relaxer);
    }
    *work += relaxer.work;
}

void open_tight_places(const Graph *graph, double room, double leeway, Spot *at, int64_t *work)
{
    enum { ROUNDS = 60 };
    g_autofree Mass *masses = NEW_ARRAY(Mass, graph->vertex_count);
    g_autofree Spot *origin = sketch_copy(at, graph->vertex_count);
    Relaxer relaxer = {graph, at, masses, room, .work = 0};
    double farthest = INFINITY;
    for (int round = 0; round < ROUNDS && farthest > REST * room; round++) {
        start_round(&relaxer);
        farthest = 0;
        for (int v = 0; v < graph->vertex_count; v++) {
            /* Cutting a move back to the leeway never makes it longer. */
            Spot wanted = spot_along(spot_sub(at[v], origin[v]), mass_move(&masses[v]), 1);
            Spot place = spot_along(origin[v], spot_at_most(wanted, leeway), 1);
            farthest = fmax(farthest, spot_distance(place, at[v]));
            at[v] = place;
        }
    }
    *work += relaxer.work;
}

bool drag_sketch(const Request *request, const Stress *stress, const int *vertices,
                 const Spot *goals, int count, Spot *at, int64_t *work)
{
    /* Slowly, so that the others get out of the way; and then they have time to settle. */
    static const double pace = 0.25;
    const Graph *graph = request->graph;
    enum { MOST_ROUNDS = 300, SETTLING_ROUNDS = 30 };
    g_autofree Mass *masses = NEW_ARRAY(Mass, graph->vertex_count);
    Relaxer relaxer = {graph, at, masses, PUSH_RANGE, .request = request};
    int settled = 0;
    /* Stopped short before its goals, the work would be lost, so that part may take longer. */
    const int64_t most_work_to_arrive = (int64_t)5 * MOST_WORK;
    for (int round = 0; round < MOST_ROUNDS && settled < SETTLING_ROUNDS &&
                        relaxer.work < (settled ? MOST_WORK : most_work_to_arrive);
         round++) {
        start_round(&relaxer);
        add_stress(&relaxer, stress);
        for (int v = 0; v < graph->vertex_count; v++)
            masses[v].last_move = mass_move(&masses[v]);
        bool have_arrived = true;
        for (int i = 0; i < count; i++) {
            Mass *mass = &masses[vertices[i]];
            Spot rest = spot_sub(goals[i], at[vertices[i]]);
            mass->last_move = spot_at_most(rest, pace * mass->safe_move);
            have_arrived &= spot_length(rest) <= pace * mass->safe_move;
        }
        for (int v = 0; v < graph->vertex_count; v++)
            at[v] = spot_along(at[v], masses[v].last_move, 1);
        settled += have_arrived;
    }
    *work += relaxer.work;
    return settled > 0;
}
