/* Each component is sketched freely, in many embeddings. A sketch is laid over the pins as well as
 * it fits, and the pinned vertices are then dragged to their places, while forces keep anything
 * from crossing. The roomiest sketch in which they arrive wins. */
#include "layout/sketch/pins.h"

#include "base/array.h"
#include "drawing/polygon.h"
#include "graph/parts.h"
#include "layout/lane.h"
#include "layout/sketch/given.h"
#include "layout/sketch/maker.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/sketch.h"
#include "layout/sketch/weights.h"

/* At the default effort: for a better sketch, and for any. */
static const double IMPROVING_WORK = 6e7, MOST_WORK = 1.5e9;

/* One component. */
typedef struct {
    const Request *request;
    const Stress *stress;
    const int *pins;
    const Spot *places; /* of the pins */
    int pin_count;
    Lane *lane;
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
static Spot *drag_to_pins(const Completion *own, const Spot *free_sketch, bool is_mirrored)
{
    const Graph *graph = own->request->graph;
    int n = graph->vertex_count, count = own->pin_count;
    g_autofree Spot *at = sketch_copy(free_sketch, n), *goals = NEW_ARRAY(Spot, count);
    for (int v = 0; is_mirrored && v < n; v++)
        at[v].x = -at[v].x;
    for (int i = 0; i < count; i++)
        goals[i] = at[own->pins[i]];
    Similarity onto_pins = fit_similarity(goals, own->places, count);
    /* Forces need the sketch's own scale. */
    double scale = spot_length(onto_pins.turn);
    for (int v = 0; v < n; v++)
        at[v] = spot_scale(similar(onto_pins, at[v]), 1 / scale);
    for (int i = 0; i < count; i++)
        goals[i] = spot_scale(own->places[i], 1 / scale);
    if (!drag_sketch(own->request, own->stress, own->pins, goals, count, at, &own->lane->work))
        return NULL;
    for (int v = 0; v < n; v++)
        at[v] = spot_scale(at[v], scale);
    for (int i = 0; i < count; i++)
        at[own->pins[i]] = own->places[i];
    return sketch_fault(graph, at).kind ? NULL : g_steal_pointer(&at);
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

static bool is_highest(const Spot *at, int count, int top)
{
    for (int v = 0; v < count; v++)
        if (v != top && at[v].y >= at[top].y)
            return false;
    return true;
}

static Spot *complete_connected(const Completion *own)
{
    /* Of the cost: what it is worth to have the outermost pins outside, and the root on top. */
    static const double outside_bonus = 1, top_bonus = 10;
    const Request *request = own->request;
    const Graph *graph = request->graph;
    g_autoptr(GArray) outermost = list_outermost(own);
    Request guessing = *request;
    guessing.stated |= WISH_OUTER;
    guessing.outer = outermost;
    Spot *best = NULL;
    double least = INFINITY;
    int64_t start = own->lane->work, end = INT64_MAX;
    for (int attempt = 0; lane_is_before(own->lane, end); attempt++) {
        bool guesses = !request_has(request, WISH_OUTER) && attempt % 2 == 0;
        SketchStyle style = {.variety = attempt < 2 ? 0 : random_unit(&own->lane->random)};
        g_autofree Spot *free_sketch =
            make_sketch(guesses ? &guessing : request, own->stress, style, own->lane);
        for (int is_mirrored = 0; is_mirrored < 2; is_mirrored++) {
            g_autofree Spot *at = drag_to_pins(own, free_sketch, is_mirrored);
            if (!at)
                continue;
            bool has_top = request_has(request, WISH_ROOT) &&
                           is_highest(at, graph->vertex_count, request->root);
            double cost = cost_of_sketch(&SMALL_GRID, graph, own->stress, 1, at) -
                          outside_bonus * guesses - top_bonus * has_top;
            if (cost < least)
                SWAP(Spot *, best, at);
            least = fmin(least, cost);
        }
        end = start + work_at_effort(&request->settings, best ? IMPROVING_WORK : MOST_WORK);
    }
    return best;
}

/* With one pin or none, only the length of its edges follows from the others. */
static Spot *place_loosely(const Completion *own, double edge_length, Rect *taken)
{
    int n = own->request->graph->vertex_count;
    Spot *at = n > 1 ? make_sketch(own->request, own->stress, (SketchStyle){0}, own->lane)
                     : NEW_ARRAY(Spot, 1);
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
static bool complete_part(const Request *whole, const Components *components, int part, int pass,
                          Rect *taken, Spot *at)
{
    const int *vertices = part_members(&components->parts, part);
    int count = part_size(&components->parts, part);
    g_autoptr(GArray) pins = ARRAY_OF(int), places = ARRAY_OF(Spot);
    for (int i = 0; i < count; i++) {
        if (is_pinned(whole->graph, vertices[i])) {
            g_array_append_val(pins, i);
            g_array_append_val(places, at[vertices[i]]);
        }
    }
    if (LENGTH(pins) == count || (pins->len > 1) != (pass == 0))
        return true;
    /* Pins are not turned afterwards. */
    components->requests[part].direction = whole->direction;
    const Request *request = &components->requests[part];
    g_autoptr(Stress) stress = stress_new(request->graph);
    Lane lane = {.random = {mix_bits((uint64_t)request->settings.seed)},
                 .cancelled = request->settings.cancelled};
    Completion own = {request, stress, ITEMS(pins, int), ITEMS(places, Spot), LENGTH(pins), &lane};
    g_autofree Spot *spots =
        pass == 0 ? complete_connected(&own)
                  : place_loosely(&own, rect_longer_side(*taken) / sqrt(whole->graph->vertex_count),
                                  taken);
    for (int i = 0; spots && i < count; i++) {
        at[vertices[i]] = spots[i];
        *taken = rect_including(*taken, spots[i]);
    }
    return spots != NULL;
}

bool place_around_pins(const Request *request, Spot *at, GError **error)
{
    const Graph *graph = request->graph;
    if (!graph_is_planar(graph))
        return fail_not_planar(graph, error);
    Rect taken = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (int v = 0; v < graph->vertex_count; v++)
        taken = is_pinned(graph, v) ? rect_including(taken, at[v]) : taken;
    g_auto(Components) components = request_split(request);
    for (int pass = 0; pass < 2; pass++)
        for (int p = 0; p < components.parts.count; p++)
            if (!complete_part(request, &components, p, pass, &taken, at))
                return fail(error, ERROR_GAVE_UP,
                            "no way was found to put the other vertices around those that have "
                            "coordinates without a crossing");
    return check_sketch(graph, at, error);
}
