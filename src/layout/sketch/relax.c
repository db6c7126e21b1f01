#include "layout/sketch/relax.h"

#include "base/array.h"
#include "layout/sketch/forces.h"
#include "layout/sketch/sketch.h"

/* Edges push away vertices nearer than this, which is the height of a triangle with sides of 1. */
static const double PUSH_RANGE = 0.87;
/* When no vertex moves this share of the range, the sketch is at rest. */
static const double REST = 2e-4;

enum { MOST_WORK_PER_VERTEX = 1000 };

static void add_stress(Relaxer *relaxer, const Stress *stress)
{
    for (int v = 0; v < stress->vertex_count; v++) {
        for (int i = stress->first[v]; i < stress->first[v + 1]; i++) {
            StressTerm term = stress->terms[i];
            Spot away = spot_sub(relaxer->at[v], relaxer->at[term.other]);
            Spot force = spot_scale(away, term.distance / fmax(spot_length(away), LEAST_GAP) - 1);
            body_push(&relaxer->bodies[v], force, 1, term.weight);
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
        farthest = finish_round(&relaxer);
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
            Spot wanted = spot_along(spot_sub(at[v], origin[v]), body_move(&bodies[v]), 1);
            Spot place = spot_along(origin[v], spot_at_most(wanted, leeway), 1);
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
            bodies[v].last_move = body_move(&bodies[v]);
        bool have_arrived = true;
        for (int i = 0; i < count; i++) {
            Body *body = &bodies[vertices[i]];
            Spot rest = spot_sub(goals[i], at[vertices[i]]);
            body->last_move = spot_at_most(rest, pace * body->safe_move);
            have_arrived &= spot_length(rest) <= pace * body->safe_move;
        }
        for (int v = 0; v < graph->vertex_count; v++)
            at[v] = spot_along(at[v], bodies[v].last_move, 1);
        settled += have_arrived;
    }
    *work += relaxer.work;
    return settled > 0;
}
