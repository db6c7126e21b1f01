/* The sketch that a spread starts from. */
#include "base/array.h"
#include "layout/lettered/spread.h"
#include "layout/packing/pack.h"
#include "layout/sketch/maker.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/sketch.h"

enum { RELAXING_ROUNDS = 250, HEADINGS = 24 };

/* The faces of a cactus on a small grid do not serve the eye.  */
static bool starts_from_plain(const Request *request)
{
    const Lettering *lettering = request->lettering;
    return lettering->keeps_shape || (!request->cactus && lettering->attempt % 2 == 0);
}

static Spot *even_sketch(const Request *whole, const Components *components, int part,
                         double variety, Lane *lane)
{
    const Graph *graph = components->requests[part].graph;
    if (graph->edge_count == 0)
        return NEW_ARRAY(Spot, 1);
    g_autoptr(Stress) stress = stress_new(graph);
    if (!starts_from_plain(whole))
        return make_sketch(&components->requests[part], stress, (SketchStyle){.variety = variety},
                           lane);
    Spot *at = NEW_ARRAY(Spot, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++)
        at[v] = spot_of(whole->plain->at[part_members(&components->parts, part)[v]]);
    relax_sketch(graph, stress, whole->lettering->keeps_shape ? 0 : RELAXING_ROUNDS, at,
                 &lane->work);
    return at;
}

/* As low as it can lie within the page's width. A shape that is kept takes a quarter turn at most,
 * and only for the width. */
static void turn_to_page(Spot *at, int count, Spot page, Spot text, bool keeps_shape)
{
    /* The lowest turn wins, unless it leaves the page. Text sticks out at one side, and often at
     * both. */
    static const double overflow_weight = 4, texts_outside = 1.5;
    g_autofree Spot *given = sketch_copy(at, count), *turned = sketch_copy(at, count);
    double least = INFINITY;
    for (int k = 0; k < HEADINGS; k += keeps_shape ? HEADINGS / 2 : 1) {
        Spot heading = heading_at(G_PI * k / HEADINGS);
        for (int v = 0; v < count; v++)
            turned[v] = spot_turn_back(given[v], heading);
        Spot size = spot_along(rect_size(rect_of_spots(turned, count)), text, texts_outside);
        double overflow = fmax(1, fmax(size.x / page.x, size.y / page.y));
        double cost = overflow_weight * log(overflow) + (keeps_shape ? 0 : log(size.y + 1));
        for (int v = 0; cost < least && v < count; v++)
            at[v] = turned[v];
        least = fmin(least, cost);
    }
}

/* Components stand in rows, as wide as the page allows, but a few small ones not in one long line.
 */
static void pack_on_page(const Components *components, Spot page, Spot text, Spot *at)
{
    /* In edges; and the steps per edge of the grid that packing needs. */
    static const double gap = 0.6, steps = 1000, widest_aspect = 3;
    const Parts *parts = &components->parts;
    g_autofree Box *boxes = NEW_ARRAY(Box, parts->count);
    double area = 0;
    for (int p = 0; p < parts->count; p++) {
        Rect bounds = {at[*part_members(parts, p)], at[*part_members(parts, p)]};
        for (int i = 1; i < part_size(parts, p); i++)
            bounds = rect_including(bounds, at[part_members(parts, p)[i]]);
        bounds.min = spot_sub(bounds.min, text);
        area += (rect_size(bounds).x + gap) * (rect_size(bounds).y + gap);
        boxes[p] = (Box){spot_round(spot_scale(bounds.min, steps)),
                         spot_round(spot_scale(bounds.max, steps))};
    }
    Packing packing = {llround(gap * steps), fmin(widest_aspect, page.x * page.x / area),
                       components->rooted};
    g_autofree Point *shifts = pack_boxes(boxes, parts->count, packing);
    for (int p = 0; shifts && p < parts->count; p++)
        for (int i = parts->start[p]; i < parts->start[p + 1]; i++)
            at[parts->members[i]] =
                spot_along(at[parts->members[i]], spot_of(shifts[p]), 1 / steps);
}

Spot *start_of_spread(const Request *request, Spot page, Spot text, Lane *lane)
{
    const Graph *graph = request->graph;
    const Lettering *lettering = request->lettering;
    Spot *at = sketch_of_points(request->plain->at, graph->vertex_count);
    bool is_hung_aside =
        request_has(request, WISH_ROOT | WISH_DIRECTION) && request->direction != DIRECTION_DOWN;
    if (request_has(request, WISH_SKETCH | WISH_PINS) || is_hung_aside) {
        double edge = sketch_mean_edge(graph, at);
        for (int v = 0; v < graph->vertex_count; v++)
            at[v] = spot_scale(at[v], 1 / edge);
        return at;
    }
    double variety = lettering->attempt ? random_unit(&lane->random) : 0;
    g_auto(Components) components = request_split(request);
    for (int c = 0; c < components.parts.count; c++) {
        int count = part_size(&components.parts, c);
        g_autofree Spot *own = even_sketch(request, &components, c, variety, lane);
        if (c != components.rooted && !request_has(request, WISH_DIRECTION))
            turn_to_page(own, count, page, text, lettering->keeps_shape);
        for (int v = 0; v < count; v++)
            at[part_members(&components.parts, c)[v]] = own[v];
    }
    pack_on_page(&components, page, text, at);
    return at;
}
