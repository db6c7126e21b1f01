/* Each round, every vertex moves by its force over its stiffness, which is one step of Newton's
 * method, plus a share of its last move. A vertex and an edge near it each move less than half the
 * gap between them, so the vertex can never pass through. */
#include "layout/sketch/forces.h"

#include "base/array.h"
#include "drawing/nearby.h"

/* Of the push between a vertex and an edge, against an edge's wish for its length. */
static const double PUSH_WEIGHT = 1.5;
static const double SAFE_SHARE = 0.45, MOMENTUM = 0.8, DAMPING = 0.8;

/* As a share of the range. */
static const double CLOSING_GAP = 1e-6;
/* In a large and crumpled sketch all is near all. Such a round is cut short, and nothing moves. */
enum { MOST_WORK = 100 * 1000 * 1000 };

/* The energy is (range / gap - 1)². A vertex without edges is an edge from itself to itself. */
static void push_apart(Relaxer *relaxer, int vertex, Edge edge)
{
    const Spot *at = relaxer->at;
    double share = nearest_share(at[vertex], at[edge.source], at[edge.target]);
    Spot nearest = spot_along(at[edge.source], spot_sub(at[edge.target], at[edge.source]), share);
    Spot away = spot_sub(at[vertex], nearest);
    if (spot_dot(away, away) >= relaxer->range * relaxer->range)
        return;
    double gap = fmax(spot_length(away), LEAST_GAP * relaxer->range), ratio = relaxer->range / gap;
    double weight = PUSH_WEIGHT * ratio * ratio * ratio;
    Spot force = spot_scale(away, weight * (ratio - 1));
    double stiffness = weight * (3 * ratio - 2);
    Mass *own = &relaxer->masses[vertex], *source = &relaxer->masses[edge.source],
         *target = &relaxer->masses[edge.target];
    mass_push(own, force, stiffness, 1);
    mass_push(source, force, stiffness, share - 1);
    mass_push(target, force, stiffness, -share);
    own->safe_move = MIN(own->safe_move, SAFE_SHARE * gap);
    source->safe_move = MIN(source->safe_move, SAFE_SHARE * gap);
    target->safe_move = MIN(target->safe_move, SAFE_SHARE * gap);
}

static void push_beyond(Relaxer *relaxer, Edge pair, Spot ahead)
{
    /* In edges; and against an edge's wish for its length. The push is firm once half of the lead
     * is lost. */
    static const double wanted_lead = 0.7, gentle_weight = 3, firm_weight = 40;
    double lack =
        wanted_lead - spot_dot(spot_sub(relaxer->at[pair.target], relaxer->at[pair.source]), ahead);
    if (lack <= 0 || pair.source == pair.target)
        return;
    double weight = lack < wanted_lead / 2 ? gentle_weight : firm_weight;
    mass_push(&relaxer->masses[pair.target], spot_scale(ahead, weight * lack), weight, 1);
    mass_push(&relaxer->masses[pair.source], spot_scale(ahead, weight * lack), weight, -1);
}

static void push_for_order(Relaxer *relaxer)
{
    const Request *request = relaxer->request;
    Spot ahead = spot_of(direction_step(request->direction));
    for (int v = 0; request_has(request, WISH_ROOT) && v < relaxer->graph->vertex_count; v++)
        push_beyond(relaxer, (Edge){request->root, v}, ahead);
    for (int e = 0; request_has(request, WISH_DIRECTION) && e < LENGTH(request->flows); e++)
        push_beyond(relaxer, ITEMS(request->flows, Edge)[e], ahead);
}

void start_round(Relaxer *relaxer)
{
    const Graph *graph = relaxer->graph;
    for (int v = 0; v < graph->vertex_count; v++)
        relaxer->masses[v] = (Mass){.last_move = relaxer->masses[v].last_move,
                                    .safe_move = SAFE_SHARE * relaxer->range};
    g_autoptr(Nearby) nearby = nearby_of_spots(graph, relaxer->at, relaxer->range);
    int64_t end = relaxer->work + MOST_WORK;
    for (int v = 0; v < graph->vertex_count && relaxer->work < end; v++) {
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
    if (relaxer->request)
        push_for_order(relaxer);
    /* Momentum that outgrows a gap would close most of it in every round, until rounding does the
     * rest. */
    for (Mass *mass = relaxer->masses; mass < relaxer->masses + graph->vertex_count; mass++)
        if (mass->safe_move < CLOSING_GAP * relaxer->range &&
            spot_dot(mass->last_move, mass->force) < 0)
            mass->last_move = (Spot){0, 0};
    for (int v = 0; relaxer->work >= end && v < graph->vertex_count; v++)
        relaxer->masses[v].safe_move = 0;
}

void open_angle(Relaxer *relaxer, const Plane *plane, int dart, double lack, double weight)
{
    int vertex = plane_tail(plane, dart);
    int ends[2] = {plane->head[dart], plane->head[plane_turn(plane, dart)]};
    for (int side = 0; side < 2; side++) {
        Spot arm = spot_sub(relaxer->at[ends[side]], relaxer->at[vertex]);
        Spot across = side ? (Spot){-arm.y, arm.x} : (Spot){arm.y, -arm.x};
        Spot force = spot_scale(across, weight * lack / fmax(spot_length(across), LEAST_GAP));
        mass_push(&relaxer->masses[ends[side]], force, weight, 1);
        mass_push(&relaxer->masses[vertex], force, weight, -1);
    }
}

Spot mass_move(const Mass *mass)
{
    Spot move = spot_scale(mass->force, mass->stiffness > 0 ? DAMPING / mass->stiffness : 0);
    return spot_at_most(spot_along(move, mass->last_move, MOMENTUM), mass->safe_move);
}

double finish_round(Relaxer *relaxer)
{
    double farthest = 0;
    for (int v = 0; v < relaxer->graph->vertex_count; v++) {
        Mass *mass = &relaxer->masses[v];
        mass->last_move = mass_move(mass);
        relaxer->at[v] = spot_add(relaxer->at[v], mass->last_move);
        farthest = fmax(farthest, spot_length(mass->last_move));
    }
    /* The mean of moves that are safe for a vertex and its images is safe too. */
    if (relaxer->isometries)
        isometries_enforce(relaxer->isometries, relaxer->at, relaxer->graph->vertex_count);
    return farthest;
}
