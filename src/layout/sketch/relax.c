/* Each round, every vertex moves by its force over its stiffness, which is one step of Newton's
 * method, plus a share of its last move. A vertex and an edge near it each move less than half the
 * gap between them, so the vertex can never pass through. */
#include "layout/sketch/relax.h"

#include "base/array.h"
#include "drawing/nearby.h"
#include "layout/sketch/sketch.h"

/* Edges push away vertices nearer than this, which is the height of a triangle with sides of 1. */
static const double PUSH_RANGE = 0.87;
/* Of that push, against an edge's wish for its length. */
static const double PUSH_WEIGHT = 1.5;
static const double SAFE_SHARE = 0.45, MOMENTUM = 0.8, DAMPING = 0.8;
/* When no vertex moves this share of the range, the sketch is at rest. */
static const double REST = 2e-4;

enum { MOST_WORK_PER_VERTEX = 1000 };

typedef struct {
    Spot force, last_move;
    double stiffness, safe_move;
} Body;

typedef struct {
    const Graph *graph;
    Spot *at;
    Body *bodies;
    double range;
    int64_t work;
} Relaxer;

static void apply(Body *body, Spot force, double stiffness, double share)
{
    body->force = spot_along(body->force, force, share);
    body->stiffness += stiffness * fabs(share);
}

/* The energy is (range / gap - 1)². A vertex without edges is an edge from itself to itself. */
static void push_apart(Relaxer *relaxer, int vertex, Edge edge)
{
    const Spot *at = relaxer->at;
    double share = nearest_share(at[vertex], at[edge.source], at[edge.target]);
    Spot nearest = spot_along(at[edge.source], spot_sub(at[edge.target], at[edge.source]), share);
    Spot away = spot_sub(at[vertex], nearest);
    if (spot_dot(away, away) >= relaxer->range * relaxer->range)
        return;
    double gap = spot_length(away), ratio = relaxer->range / gap;
    double weight = PUSH_WEIGHT * ratio * ratio * ratio;
    Spot force = spot_scale(away, weight * (ratio - 1));
    double stiffness = weight * (3 * ratio - 2);
    Body *own = &relaxer->bodies[vertex], *source = &relaxer->bodies[edge.source],
         *target = &relaxer->bodies[edge.target];
    apply(own, force, stiffness, 1);
    apply(source, force, stiffness, share - 1);
    apply(target, force, stiffness, -share);
    own->safe_move = MIN(own->safe_move, SAFE_SHARE * gap);
    source->safe_move = MIN(source->safe_move, SAFE_SHARE * gap);
    target->safe_move = MIN(target->safe_move, SAFE_SHARE * gap);
}

static void start_round(Relaxer *relaxer)
{
    const Graph *graph = relaxer->graph;
    for (int v = 0; v < graph->vertex_count; v++)
        relaxer->bodies[v] = (Body){.last_move = relaxer->bodies[v].last_move,
                                    .safe_move = SAFE_SHARE * relaxer->range};
    g_autoptr(Nearby) nearby = nearby_of_spots(graph, relaxer->at, relaxer->range);
    for (int v = 0; v < graph->vertex_count; v++) {
        Found found =
            nearby_find(nearby, rect_around(relaxer->at[v], relaxer->range, relaxer->range));
        for (int i = 0; i < found.edge_count; i++) {
            Edge edge = graph->edges[found.edges[i]];
            if (edge.source != v && edge.target != v)
                push_apart(relaxer, v, edge);
        }
        for (int i = 0; i < found.vertex_count; i++) {
            int w = found.vertices[i];
            if (w != v && graph_degree(graph, w) <= 1)
                push_apart(relaxer, v, (Edge){w, w});
        }
        relaxer->work += 60 + 6 * found.edge_count;
    }
}

static void add_stress(Relaxer *relaxer, const Stress *stress)
{
    for (int v = 0; v < stress->vertex_count; v++) {
        for (int i = stress->first[v]; i < stress->first[v + 1]; i++) {
            StressTerm term = stress->terms[i];
            Spot away = spot_sub(relaxer->at[v], relaxer->at[term.other]);
            Spot force = spot_scale(away, term.distance / spot_length(away) - 1);
            apply(&relaxer->bodies[v], force, 1, term.weight);
        }
    }
    relaxer->work += 2 * stress->first[stress->vertex_count];
}

static Spot at_most(Spot step, double length)
{
    double own = spot_length(step);
    return own > length ? spot_scale(step, length / own) : step;
}

static Spot choose_move(const Body *body)
{
    Spot move = spot_scale(body->force, body->stiffness > 0 ? DAMPING / body->stiffness : 0);
    return at_most(spot_along(move, body->last_move, MOMENTUM), body->safe_move);
}

static void rescale(const Stress *stress, Spot *at)
{
    double scale = stress_best_scale(stress, at);
    for (int v = 0; v < stress->vertex_count; v++)
        at[v] = spot_scale(at[v], scale);
}

void relax_sketch(const Graph *graph, const Stress *stress, int rounds, Spot *at, int64_t *work)
{
    g_autofree Body *bodies = NEW_ARRAY(Body, graph->vertex_count);
    Relaxer relaxer = {graph, at, bodies, PUSH_RANGE, 0};
    rescale(stress, at);
    /* Around a large hub all edges are near each other, and a round takes quadratic time. */
    int64_t most_work = (int64_t)MOST_WORK_PER_VERTEX * rounds * graph->vertex_count;
    double farthest = INFINITY;
    for (; rounds > 0 && farthest > REST * relaxer.range && relaxer.work < most_work; rounds--) {
        start_round(&relaxer);
        add_stress(&relaxer, stress);
        farthest = 0;
        for (int v = 0; v < graph->vertex_count; v++) {
            bodies[v].last_move = choose_move(&bodies[v]);
            at[v] = spot_along(at[v], bodies[v].last_move, 1);
            farthest = fmax(farthest, spot_length(bodies[v].last_move));
        }
    }
    *work += relaxer.work;
}

void open_tight_places(const Graph *graph, double room, double leeway, Spot *at, int64_t *work)
{
    enum { ROUNDS = 60 };
    g_autofree Body *bodies = NEW_ARRAY(Body, graph->vertex_count);
    g_autofree Spot *origin = sketch_copy(at, graph->vertex_count);
    Relaxer relaxer = {graph, at, bodies, room, 0};
    double farthest = INFINITY;
    for (int round = 0; round < ROUNDS && farthest > REST * room; round++) {
        start_round(&relaxer);
        farthest = 0;
        for (int v = 0; v < graph->vertex_count; v++) {
            /* Cutting a move back to the leeway never makes it longer. */
            Spot wanted = spot_along(spot_sub(at[v], origin[v]), choose_move(&bodies[v]), 1);
            Spot place = spot_along(origin[v], at_most(wanted, leeway), 1);
            farthest = fmax(farthest, spot_distance(place, at[v]));
            at[v] = place;
        }
    }
    *work += relaxer.work;
}

bool drag_sketch(const Graph *graph, const Stress *stress, const int *vertices, const Spot *goals,
                 int count, Spot *at, int64_t *work)
{
    /* Slowly, so that the others get out of the way; and then they have time to settle. */
    static const double pace = 0.25;
    enum { MOST_ROUNDS = 300, SETTLING_ROUNDS = 30 };
    g_autofree Body *bodies = NEW_ARRAY(Body, graph->vertex_count);
    Relaxer relaxer = {graph, at, bodies, PUSH_RANGE, 0};
    int settled = 0;
    for (int round = 0; round < MOST_ROUNDS && settled < SETTLING_ROUNDS; round++) {
        start_round(&relaxer);
        add_stress(&relaxer, stress);
        for (int v = 0; v < graph->vertex_count; v++)
            bodies[v].last_move = choose_move(&bodies[v]);
        bool have_arrived = true;
        for (int i = 0; i < count; i++) {
            Body *body = &bodies[vertices[i]];
            Spot rest = spot_sub(goals[i], at[vertices[i]]);
            body->last_move = at_most(rest, pace * body->safe_move);
            have_arrived &= spot_length(rest) <= pace * body->safe_move;
        }
        for (int v = 0; v < graph->vertex_count; v++)
            at[v] = spot_along(at[v], bodies[v].last_move, 1);
        settled += have_arrived;
    }
    *work += relaxer.work;
    return settled > 0;
}
