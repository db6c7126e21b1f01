/* Give the leaves directions in their order, and each inner edge one between those of its leaves.
 * Then every subtree keeps to a wedge of its own, whatever the lengths are. Subtrees then swing
 * about their parents to even out the room. At last each edge takes the nearest of the vectors of
 * one length, times its measure; that length grows until the picture is kept. */
#include "layout/scale/scale.h"

#include "base/array.h"
#include "layout/lane.h"
#include "layout/sketch/sketch.h"

#include <string.h>

/* In a tree that grows in a direction: how far from it an edge may point at first, and at all. */
static const double FIRST_SPREAD = 1.1, WIDEST_SPREAD = 1.35;
/* A drawing on the grid turns no edge by more than this, and keeps this share of the clearance. */
static const double MOST_TURN = 0.09, KEPT_CLEARANCE = 0.7;
static const double SWINGING_WORK = 1.2e8;

/* Vertices are numbered in preorder, so a subtree is a range. */
typedef struct {
    int count, leaf_count;
    int *vertex, *parent, *end; /* in the graph; and the end of its subtree */
    int64_t *measure;           /* of the edge from the parent */
    double *share;              /* from 0 to 1: its place among the leaves */
    double *angle;              /* of that edge; 0 is the direction of growth */
    Spot *at;
    bool is_rooted;
} Fan;

static void fan_clear(Fan *fan)
{
    void *arrays[] = {fan->vertex, fan->parent, fan->end, fan->measure,
                      fan->share,  fan->angle,  fan->at};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fan, fan_clear)

/* Returns the vertex with no more than half of the leaves in any branch. */
static int number_from(Fan *fan, const ScaledPart *part, int root)
{
    const Graph *graph = part->graph;
    typedef struct {
        int vertex, parent, edge;
    } Unnumbered;
    g_autoptr(GArray) stack =
        g_array_append_vals(ARRAY_OF(Unnumbered), &(Unnumbered){root, -1, -1}, 1);
    g_autofree int *leaves_before = NEW_ARRAY(int, fan->count + 1);
    int64_t usual = usual_measure(graph, part->measures);
    for (int i = 0; stack->len; i++) {
        Unnumbered own = ITEMS(stack, Unnumbered)[stack->len - 1];
        g_array_set_size(stack, stack->len - 1);
        fan->vertex[i] = own.vertex;
        fan->parent[i] = own.parent;
        fan->end[i] = i + 1;
        fan->measure[i] = i == 0 ? 0 : part->measures[own.edge] ? part->measures[own.edge] : usual;
        leaves_before[i + 1] = leaves_before[i] + (i > 0 && graph_degree(graph, own.vertex) == 1);
        for (int slot = graph->first[own.vertex + 1]; slot-- > graph->first[own.vertex];) {
            int edge = graph->incident[slot];
            if (edge != own.edge)
                g_array_append_vals(
                    stack, &(Unnumbered){graph_other_end(graph, edge, own.vertex), i, edge}, 1);
        }
    }
    fan->leaf_count = leaves_before[fan->count];
    int centre = 0;
    for (int i = fan->count - 1; i > 0; i--) {
        fan->end[fan->parent[i]] = MAX(fan->end[fan->parent[i]], fan->end[i]);
        int first = leaves_before[i], end = leaves_before[fan->end[i]];
        fan->share[i] = (first + end) / 2.0 / fan->leaf_count;
        bool is_heavy = 2 * (end - first) > fan->leaf_count + (graph_degree(graph, root) == 1);
        centre = centre == 0 && is_heavy ? i : centre;
    }
    return fan->vertex[centre];
}

static void place_range(Fan *fan, int first, int end)
{
    for (int i = first; i < end; i++)
        fan->at[i] =
            spot_along(fan->at[fan->parent[i]], heading_at(fan->angle[i]), (double)fan->measure[i]);
}

static Fan fan_new(const ScaledPart *part)
{
    int n = part->graph->vertex_count;
    Fan fan = {n,
               0,
               NEW_ARRAY(int, n),
               NEW_ARRAY(int, n),
               NEW_ARRAY(int, n),
               NEW_ARRAY(int64_t, n),
               NEW_ARRAY(double, n),
               NEW_ARRAY(double, n),
               NEW_ARRAY(Spot, n),
               part->root >= 0};
    int centre = number_from(&fan, part, MAX(0, part->root));
    if (!fan.is_rooted)
        number_from(&fan, part, centre);
    for (int i = 1; i < n; i++)
        fan.angle[i] = (2 * fan.share[i] - 1) * (fan.is_rooted ? FIRST_SPREAD : G_PI);
    place_range(&fan, 1, n);
    return fan;
}

static double repulsion(const Fan *fan, int vertex, int edge)
{
    return vertex == fan->parent[edge]
               ? 0
               : 1 / distance_to_segment(fan->at[vertex], fan->at[fan->parent[edge]],
                                         fan->at[edge]);
}

static bool edges_cross(const Fan *fan, int i, int k)
{
    const Spot *at = fan->at;
    return spot_segments_cross(at[fan->parent[i]], at[i], at[fan->parent[k]], at[k]);
}

/* Between the subtree and the rest; infinite if they cross, or it grows backwards. */
static double crowding_of(const Fan *fan, int top)
{
    double sum = 0;
    for (int i = top; i < fan->end[top]; i++) {
        if (fan->is_rooted && fabs(fan->angle[i]) > WIDEST_SPREAD)
            return INFINITY;
        for (int k = 1; k < fan->count; k++) {
            if (k >= top && k < fan->end[top])
                continue;
            if (edges_cross(fan, i, k))
                return INFINITY;
            sum += pow(repulsion(fan, i, k), 2) + pow(repulsion(fan, k, i), 2);
        }
    }
    return sum;
}

static void swing(Fan *fan, int top, double turn)
{
    for (int i = top; i < fan->end[top]; i++)
        fan->angle[i] += turn;
    place_range(fan, top, fan->end[top]);
}

static void even_out(Fan *fan, const LayoutSettings *settings)
{
    static const double first_turn = 0.16, shrinking = 0.93;
    enum { WORK_PER_PAIR = 12, ROUNDS = 39 }; /* the last turn is about half a degree */
    int64_t work = work_at_effort(settings, SWINGING_WORK);
    double turn = first_turn;
    for (int round = 0; round < ROUNDS; round++, turn *= shrinking) {
        for (int top = 1; top < fan->count; top++) {
            work -= (int64_t)WORK_PER_PAIR * (fan->end[top] - top) * fan->count;
            if (work < 0 || is_cancelled(settings->cancelled))
                return;
            double before = crowding_of(fan, top);
            swing(fan, top, turn);
            if (crowding_of(fan, top) < before)
                continue;
            swing(fan, top, -2 * turn);
            if (!(crowding_of(fan, top) < before))
                swing(fan, top, turn);
        }
    }
}

/* By its share alone. That never crosses if there is a vector for each leaf. */
static Point vector_by_share(const Fan *fan, const GArray *vectors, double share)
{
    int count = LENGTH(vectors), forward = count / 2 - 1;
    return ITEMS(
        vectors,
        Point)[fan->is_rooted ? count / 4 + 1 + (int)(share * forward) : (int)(share * count)];
}

/* Returns the most that an edge has turned; infinite on overflow. */
static double put_on_grid(const Fan *fan, const GArray *vectors, bool keeps_angles, Point *at)
{
    double turn = 0;
    at[fan->vertex[0]] = (Point){0, 0};
    for (int i = 1; i < fan->count; i++) {
        Point vector = keeps_angles ? nearest_vector(vectors, fan->angle[i], &turn)
                                    : vector_by_share(fan, vectors, fan->share[i]);
        Point *own = &at[fan->vertex[i]];
        if (!point_step(at[fan->vertex[fan->parent[i]]], vector, fan->measure[i], own) ||
            point_reach(*own) > COORDINATE_LIMIT / 2)
            return INFINITY;
    }
    return turn;
}

static double clearance_of(const Graph *graph, const Spot *at)
{
    return sketch_clearance(graph, at, sketch_mean_edge(graph, at), NULL);
}

static bool snap_fan(const Fan *fan, ScaledPart *part)
{
    /* The clearance of a larger tree takes too long to measure, and nobody sees it. */
    enum { MOST_MEASURED = 3000 };
    const Graph *graph = part->graph;
    int n = fan->count;
    g_autofree Spot *wanted = NEW_ARRAY(Spot, n);
    for (int i = 0; i < n; i++)
        wanted[fan->vertex[i]] = fan->at[i];
    double needed = n <= MOST_MEASURED ? KEPT_CLEARANCE * clearance_of(graph, wanted) : 0;
    g_autofree Point *at = NEW_ARRAY(Point, n);
    for (int p = 0; common_length(p); p++) {
        int64_t length = common_length(p);
        g_autoptr(GArray) vectors = vectors_of_length(length);
        for (int keeps_angles = part->factor > 0; keeps_angles < 2; keeps_angles++) {
            double turn = put_on_grid(fan, vectors, keeps_angles, at);
            if (turn > MOST_TURN || find_contact(at, graph).kind)
                continue;
            g_autofree Spot *spots = sketch_of_points(at, n);
            memcpy(part->at, at, (size_t)n * sizeof *at);
            part->factor = length;
            if (keeps_angles &&
                (needed == 0 || clearance_of(graph, spots) >= needed * (double)length))
                return true;
        }
    }
    return part->factor > 0;
}

bool draw_tree_to_scale(ScaledPart *part)
{
    /* A fan grows to the right, with its first leaf at the bottom. */
    static const Symmetry downwards = SYMMETRY_SWAP | SYMMETRY_FLIP_Y;
    g_auto(Fan) fan = fan_new(part);
    even_out(&fan, &part->request->settings);
    if (!snap_fan(&fan, part))
        return false;
    Point size = box_size(box_of_points(part->at, fan.count));
    Symmetry symmetry = fan.is_rooted ? downwards : size.y > size.x ? SYMMETRY_SWAP : 0;
    for (int v = 0; v < fan.count; v++)
        part->at[v] = symmetry_apply(symmetry, part->at[v]);
    return true;
}
