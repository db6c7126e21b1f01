/* Each component is sketched freely, in many embeddings. A sketch is laid over the pins as well as
 * it fits, and the pinned vertices are then dragged to their places, while forces keep anything
 * from crossing. The roomiest sketch in which they arrive wins. */
#include "layout/sketch/given.h"

#include "base/array.h"
#include "drawing/polygon.h"
#include "graph/parts.h"
#include "layout/lane.h"
#include "layout/sketch/fresh.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/sketch.h"

/* At the default effort: for a better sketch, and for any. */
static const double IMPROVING_WORK = 6e7, MOST_WORK = 1.5e9;
/* Of the stress, beside the logarithm of the room. */
static const double STRESS_WEIGHT = 4;

typedef struct {
    Graph *graph;
    const Stress *stress;
    const int *pins;
    const Spot *places; /* of the pins */
    int pin_count;
    Random random;
    int64_t work;
} Completion;

/* Takes a spot to turn · (spot - from) + to, as complex numbers. */
typedef struct {
    Spot from, to, turn;
} Similarity;

static Spot similar(Similarity similarity, Spot spot)
{
    Spot back = {similarity.turn.x, -similarity.turn.y};
    return spot_add(spot_turn_back(spot_sub(spot, similarity.from), back), similarity.to);
}

/* The one that brings the first spots nearest to the second. */
static Similarity fit_similarity(const Spot *first, const Spot *second, int count)
{
    Similarity fit = {sketch_centroid(first, count), sketch_centroid(second, count), {0, 0}};
    double own = 0, other = 0;
    for (int i = 0; i < count; i++) {
        Spot a = spot_sub(first[i], fit.from), b = spot_sub(second[i], fit.to);
        fit.turn = spot_add(fit.turn, spot_turn_back(b, a));
        own += spot_dot(a, a);
        other += spot_dot(b, b);
    }
    /* The scale is that of the two spreads, since a poor fit would otherwise shrink to a point. */
    double angle = atan2(fit.turn.y, fit.turn.x);
    fit.turn = spot_scale(heading_at(angle), sqrt(other / own));
    return fit;
}

/* In the coordinates of the pins; NULL if they do not arrive. */
static Spot *drag_to_pins(Completion *own, const Spot *free_sketch, bool is_mirrored)
{
    int n = own->graph->vertex_count, count = own->pin_count;
    g_autofree Spot *at = sketch_copy(free_sketch, n), *goals = NEW_ARRAY(Spot, count);
    for (int v = 0; is_mirrored && v < n; v++)
        at[v].x = -at[v].x;
    for (int i = 0; i < count; i++)
        goals[i] = at[own->pins[i]];
    Similarity onto_sketch = fit_similarity(own->places, goals, count);
    for (int i = 0; i < count; i++)
        goals[i] = similar(onto_sketch, own->places[i]);
    if (!drag_sketch(own->graph, own->stress, own->pins, goals, count, at, &own->work))
        return NULL;
    Similarity back = fit_similarity(goals, own->places, count);
    for (int v = 0; v < n; v++)
        at[v] = similar(back, at[v]);
    for (int i = 0; i < count; i++)
        at[own->pins[i]] = own->places[i];
    return sketch_fault(own->graph, at).kind ? NULL : g_steal_pointer(&at);
}

/* The pins on the convex hull of all. They are likely to be outside. */
static GArray *list_outermost(const Completion *own)
{
    g_autoptr(GArray) hull = convex_hull(own->places, own->pin_count);
    GArray *outermost = ARRAY_OF(int);
    for (int i = 0; i < own->pin_count; i++)
        if (polygon_gap(ITEMS(hull, Spot), LENGTH(hull), own->places[i]) >= 0)
            g_array_append_val(outermost, own->pins[i]);
    return outermost;
}

static Spot *sketch_freely(Completion *own, double variety)
{
    enum { EMBEDDING_WORK_PER_EDGE = 4000 };
    Plane *plane = embed_graph(own->graph, variety, &own->random);
    Spot *at = fresh_sketch(plane, own->stress, variety, &own->random, &own->work);
    own->work += (int64_t)EMBEDDING_WORK_PER_EDGE * own->graph->edge_count;
    return at;
}

static bool may_try_again(const Completion *own, const LayoutOptions *options, bool has_sketch)
{
    return own->work < work_at_effort(options, has_sketch ? IMPROVING_WORK : MOST_WORK) &&
           !is_cancelled(options->cancelled);
}

static Spot *complete_connected(Completion *own, const LayoutOptions *options)
{
    /* A sketch with the outermost pins outside is worth this much of the cost. */
    static const double outside_bonus = 1;
    Graph *graph = own->graph;
    g_autoptr(GArray) outermost = list_outermost(own);
    Spot *best = NULL;
    double least = INFINITY;
    for (int attempt = 0; attempt == 0 || may_try_again(own, options, best != NULL); attempt++) {
        bool guesses_outer = !graph->wishes.outer && attempt % 2 == 0;
        graph->wishes.outer = guesses_outer ? outermost : graph->wishes.outer;
        g_autofree Spot *free_sketch =
            sketch_freely(own, attempt < 2 ? 0 : random_unit(&own->random));
        graph->wishes.outer = guesses_outer ? NULL : graph->wishes.outer;
        for (int is_mirrored = 0; is_mirrored < 2; is_mirrored++) {
            g_autofree Spot *at = drag_to_pins(own, free_sketch, is_mirrored);
            double cost = at ? STRESS_WEIGHT * stress_of(own->stress, at) -
                                   log(sketch_roominess(graph, at)) - outside_bonus * guesses_outer
                             : INFINITY;
            if (cost < least)
                SWAP(Spot *, best, at);
            least = fmin(least, cost);
        }
    }
    return best;
}

/* With one pin or none, only the length of its edges follows from the others. */
static Spot *place_loosely(Completion *own, double edge_length, Rect *taken)
{
    int n = own->graph->vertex_count;
    Spot *at = n > 1 ? sketch_freely(own, 0) : NEW_ARRAY(Spot, 1);
    Rect bounds = rect_of_spots(at, n);
    Similarity place = {bounds.min, {taken->max.x + edge_length, taken->min.y}, {edge_length, 0}};
    if (own->pin_count) {
        /* It turns away from the middle of the pins. */
        Spot out = spot_sub(own->places[0], rect_middle(*taken));
        Spot hanging = spot_sub(sketch_centroid(at, n), at[own->pins[0]]);
        double angle = atan2(out.y, out.x) - atan2(hanging.y, hanging.x);
        place = (Similarity){at[own->pins[0]], own->places[0],
                             spot_scale(heading_at(angle), edge_length)};
    }
    for (int v = 0; v < n; v++) {
        at[v] = similar(place, at[v]);
        *taken = rect_including(*taken, at[v]);
    }
    return at;
}

/* Those with two pins or more come in the first pass, and the rest in the second. `taken` holds all
 * that has its place. */
static bool complete_part(const LayoutPlan *plan, const int *vertices, int count, int pass,
                          Rect *taken, Spot *at)
{
    g_autoptr(GArray) pins = ARRAY_OF(int), places = ARRAY_OF(Spot);
    for (int i = 0; i < count; i++) {
        if (is_pinned(plan->graph, vertices[i])) {
            g_array_append_val(pins, i);
            g_array_append_val(places, at[vertices[i]]);
        }
    }
    if (LENGTH(pins) == count || (pins->len > 1) != (pass == 0))
        return true;
    g_autofree int *rank = ints_filled(plan->graph->vertex_count, -1);
    g_autoptr(Graph) graph = graph_induced(plan->graph, vertices, count, rank);
    g_autoptr(Stress) stress = stress_new(graph);
    Completion own = {graph,
                      stress,
                      ITEMS(pins, int),
                      ITEMS(places, Spot),
                      LENGTH(pins),
                      {mix_bits((uint64_t)plan->options->seed)},
                      0};
    g_autofree Spot *spots =
        pass == 0 ? complete_connected(&own, plan->options)
                  : place_loosely(&own, rect_longer_side(*taken) / sqrt(plan->graph->vertex_count),
                                  taken);
    for (int i = 0; spots && i < count; i++) {
        at[vertices[i]] = spots[i];
        *taken = rect_including(*taken, spots[i]);
    }
    return spots != NULL;
}

bool complete_sketch(const LayoutPlan *plan, Spot *at, GError **error)
{
    const Graph *graph = plan->graph;
    if (!graph_is_planar(graph))
        return fail_not_planar(graph, error);
    Rect taken = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (int v = 0; v < graph->vertex_count; v++)
        taken = is_pinned(graph, v) ? rect_including(taken, at[v]) : taken;
    g_auto(Parts) parts = graph_components(graph);
    for (int pass = 0; pass < 2; pass++)
        for (int p = 0; p < parts.count; p++)
            if (!complete_part(plan, part_members(&parts, p), part_size(&parts, p), pass, &taken,
                               at))
                return fail(error, ERROR_GAVE_UP,
                            "no way was found to put the other vertices around those that have "
                            "coordinates without a crossing");
    return true;
}
