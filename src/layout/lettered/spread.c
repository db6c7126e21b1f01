/* Text starts tiny, so that it is never tangled with an edge, and grows to its full size while
 * walls close in to the size of the page. All the time, edges want a comfortable length and even
 * angles. Lengths are in comfortable edges. */
#include "layout/lettered/spread.h"

#include "base/array.h"
#include "graph/parts.h"
#include "layout/lettered/tags.h"
#include "layout/sketch/given.h"
#include "layout/sketch/sketch.h"

enum { ROUNDS = 700, GROWING_ROUNDS = 300, CLOSING_ROUNDS = 450, ROUNDS_PER_CHOICE = 14 };

/* Of even angles and of a wall, against an edge's wish for its length. */
static const double ANGLE_WEIGHT = 0.35, WALL_WEIGHT = 6;
/* An edge resists being squeezed more than being drawn out, which is what makes room for text. */
static const double SQUEEZING_WEIGHT = 3;
/* Text takes more of the space between vertices than a bare drawing leaves. */
static const double EDGE_GROWTH = 1.25;
/* A shape that is kept cannot dodge its text. So it swells with each attempt, and the walls press
 * it into that of the page. */
static const double SWELLING = 1.45;
/* The figure has a margin, and may have to grow a little after snapping. */
static const double PAGE_SHARE = 0.94;
/* A vertex takes about this many times the area of its text and half an edge around it. */
static const double AREA_PER_TEXT = 0.8;

typedef struct {
    Relaxer relaxer;
    const Plane *plane;
    double *rest_length; /* per edge */
    bool is_tight;       /* then the leaves of a hub may gather at its sides, where text stacks */
} Spreader;

/* A hub needs a circle around it on which each neighbour has a line of text. */
static double *rest_lengths(const Graph *graph, double line)
{
    static const double bare_radius = 0.4; /* in edges */
    double *lengths = NEW_ARRAY(double, graph->edge_count);
    for (int e = 0; e < graph->edge_count; e++) {
        Edge ends = graph->edges[e];
        int degrees = graph_degree(graph, ends.source) + graph_degree(graph, ends.target);
        lengths[e] = fmax(1, bare_radius + degrees * line / (2 * G_PI));
    }
    return lengths;
}

/* An edge is longer than its text by a margin at each end, and reaches well beyond a plate. */
static void lengthen_for_text(const Graph *graph, const Lettering *lettering,
                              double points_per_edge, double *lengths)
{
    double margin = lettering->vertex_radius + lettering->em;
    for (const TextBox *box = lettering->boxes; box < lettering->boxes + lettering->box_count;
         box++) {
        if (box->kind == BOX_EDGE) {
            lengths[box->owner] =
                fmax(lengths[box->owner], (box->size.x + 2 * margin) / points_per_edge);
            continue;
        }
        bool may_cover = box->kind == BOX_PLATE ||
                         (box->kind == BOX_NAME && graph_degree(graph, box->owner) >= PLATE_DEGREE);
        for (int i = graph->first[box->owner];
             may_cover && !lettering->is_tight && i < graph->first[box->owner + 1]; i++)
            lengths[graph->incident[i]] =
                fmax(lengths[graph->incident[i]], (box->size.x / 2 + 2 * margin) / points_per_edge);
    }
}

static void pull_edges(Spreader *spreader)
{
    Relaxer *relaxer = &spreader->relaxer;
    for (int e = 0; e < relaxer->graph->edge_count; e++) {
        Edge ends = relaxer->graph->edges[e];
        Spot along = spot_sub(relaxer->at[ends.target], relaxer->at[ends.source]);
        double lack = spreader->rest_length[e] / fmax(spot_length(along), LEAST_GAP) - 1;
        double weight = (lack > 0 ? SQUEEZING_WEIGHT : 1) / spreader->rest_length[e];
        mass_push(&relaxer->masses[ends.target], spot_scale(along, weight * lack), weight, 1);
        mass_push(&relaxer->masses[ends.source], spot_scale(along, weight * lack), weight, -1);
    }
}

/* Each angle that is narrower than its fair share pushes its two edges apart. */
static void open_angles(Spreader *spreader, int vertex)
{
    Relaxer *relaxer = &spreader->relaxer;
    const Graph *graph = relaxer->graph;
    int degree = graph_degree(graph, vertex);
    for (int dart = graph->first[vertex]; degree > 1 && dart < graph->first[vertex + 1]; dart++) {
        double lack = 2 * G_PI / degree - sketch_angle(spreader->plane, relaxer->at, dart);
        double weight = ANGLE_WEIGHT * (spreader->is_tight ? 1 : fmax(1, degree / 3.0));
        if (lack > 0)
            open_angle(relaxer, spreader->plane, dart, lack, weight);
    }
}

/* Those that stray from the author's places are pulled back before they break that wish. */
static void pull_to_given_places(Spreader *spreader)
{
    static const double free_share = 0.4, weight = 20;
    Relaxer *relaxer = &spreader->relaxer;
    int n = relaxer->graph->vertex_count;
    g_autofree Spot *places = given_places_near(relaxer->graph, relaxer->at);
    double slack = free_share * allowed_drift(relaxer->request) *
                   rect_longer_side(rect_of_spots(relaxer->at, n));
    for (int v = 0; v < n; v++) {
        Spot way = spot_sub(places[v], relaxer->at[v]);
        if (spot_length(way) > slack)
            mass_push(&relaxer->masses[v], spot_sub(way, spot_at_most(way, slack)), 1, weight);
    }
}

static void push_from_walls(Relaxer *relaxer, int vertex, Rect walls, double radius)
{
    Spot way = way_into(walls, rect_around(relaxer->at[vertex], radius, radius));
    if (way.x != 0 || way.y != 0)
        mass_push(&relaxer->masses[vertex], spot_scale(way, WALL_WEIGHT), WALL_WEIGHT, 1);
}

/* The walls follow the figure, so that they press only if it is too large. */
static Rect walls_around(Rect bounds, Spot page, double closing)
{
    static const double first_width = 2.2; /* in pages */
    Spot size = spot_scale(page, pow(first_width, 1 - closing));
    return rect_around(spot_scale(spot_add(bounds.min, bounds.max), 0.5), size.x / 2, size.y / 2);
}

static Spot mean_vertex_text(const Graph *graph, const Lettering *lettering)
{
    Spot sum = {0, 0};
    for (const TextBox *box = lettering->boxes; box < lettering->boxes + lettering->box_count;
         box++)
        if (box->kind != BOX_EDGE)
            sum = spot_add(sum, box->size);
    return spot_scale(sum, 1.0 / graph->vertex_count);
}

/* What cannot fit gets a larger page of the same shape. */
static Spot page_for(const Graph *graph, Spot page, Spot text)
{
    double area = AREA_PER_TEXT * graph->vertex_count * (text.x + 1) * (text.y + 1);
    return spot_scale(page, fmax(1, sqrt(area / (page.x * page.y))));
}

static void run_rounds(Spreader *spreader, Tags *tags, Spot page, double radius)
{
    Relaxer *relaxer = &spreader->relaxer;
    int count = relaxer->graph->vertex_count;
    for (int round = 0; round < ROUNDS; round++) {
        if (round % ROUNDS_PER_CHOICE == 0)
            tags_choose_places(tags, fmin(1, (double)(round + ROUNDS_PER_CHOICE) / GROWING_ROUNDS));
        Rect bounds = tags_bounds(tags, rect_of_spots(relaxer->at, count));
        Rect walls = walls_around(bounds, page, fmin(1, (double)round / CLOSING_ROUNDS));
        start_round(relaxer);
        pull_edges(spreader);

        if (request_has(relaxer->request, WISH_SKETCH | WISH_PINS))
            pull_to_given_places(spreader);
        for (int v = 0; v < count; v++) {
            open_angles(spreader, v);
            push_from_walls(relaxer, v, walls, radius);
        }
        tags_push(tags, walls);
        finish_round(relaxer);
    }
    tags_choose_places(tags, 1);
}

/* Gives the sketch those exactly. Text is wider than high, so a tight figure keeps only a mirror;
 * and a root on top must be its own image.
 */
static Isometries isometries_to_keep(const Request *request, Spot *at)
{
    const Graph *graph = request->graph;
    const Lettering *lettering = request->lettering;
    g_auto(Parts) components = graph_components(graph);
    if (!lettering->keeps_shape || components.count > 1)
        return (Isometries){.order = 1};
    Isometries isometries = isometries_shown(graph, at);
    int top = request_top(request);
    if (top >= 0 && isometries.reflected && isometries.reflected[top] != top)
        g_clear_pointer(&isometries.reflected, g_free);
    if (request_has(request, WISH_ROOT | WISH_DIRECTION) ||
        (lettering->is_tight && lettering->attempt > 0 && isometries.reflected)) {
        g_clear_pointer(&isometries.rotated, g_free);
        isometries.order = 1;
    }
    isometries_enforce(&isometries, at, graph->vertex_count);
    return isometries;
}

Spread spread_new(const Request *request, Lane *lane)
{
    const Graph *graph = request->graph;
    const Lettering *lettering = request->lettering;
    static const double clear_of_edges = 0.3, line_pitch = 1.3; /* in edges; in ems */
    /* In a vertex's diameter: what it takes of an edge or a line, and of the distance from a
     * foreign edge. */
    static const double vertex_pitch = 1.3, vertex_clearance = 1.15;
    double diameter = 2 * lettering->vertex_radius;
    double edge = fmax(EDGE_GROWTH * lettering->edge_length,
                       lettering->edge_length / 2 + vertex_pitch * diameter);
    Spot text = spot_scale(mean_vertex_text(graph, lettering), 1 / edge);
    Spot page = page_for(graph, spot_scale(lettering->page, PAGE_SHARE / edge), text);
    /* A tight figure starts upright, as if the page were narrow, and so does every other attempt at
     * one shape. */
    bool is_upright = lettering->is_tight || (lettering->keeps_shape && lettering->attempt % 2);
    g_autofree Spot *at =
        start_of_spread(request, is_upright ? (Spot){page.x / 4, page.y} : page, text, lane);
    g_auto(Isometries) isometries = isometries_to_keep(request, at);
    if (sketch_fault(graph, at).kind)
        return (Spread){0};

    g_autoptr(Plane) plane = sketch_plane(graph, at);
    g_autofree Mass *masses = NEW_ARRAY(Mass, graph->vertex_count);
    g_autofree double *rest =
        rest_lengths(graph, fmax(line_pitch * lettering->em, vertex_pitch * diameter) / edge);
    lengthen_for_text(graph, lettering, edge, rest);
    for (int e = 0; lettering->keeps_shape && e < graph->edge_count; e++)
        rest[e] *= pow(SWELLING, lettering->attempt);
    Spreader spreader = {{graph, at, masses, clear_of_edges + vertex_clearance * diameter / edge, 0,
                          isometries.rotated || isometries.reflected ? &isometries : NULL, request},
                         plane,
                         rest,
                         lettering->is_tight};
    g_autoptr(Tags) tags = tags_new(lettering, edge, &spreader.relaxer);
    run_rounds(&spreader, tags, page, lettering->vertex_radius / edge);
    if (sketch_fault(graph, at).kind)
        return (Spread){0};
    Spread spread = {.offsets = tags_offsets(tags)};
    for (int v = 0; v < graph->vertex_count; v++)
        at[v] = spot_scale(at[v], edge);
    spread.at = g_steal_pointer(&at);
    return spread;
}

void spread_clear(Spread *spread)
{
    g_clear_pointer(&spread->at, g_free);
    g_clear_pointer(&spread->offsets, g_free);
}
