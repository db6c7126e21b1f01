#include "layout/layout.h"

#include "drawing/verify.h"
#include "graph/copy.h"
#include "layout/layouts.h"
#include "layout/sketch/embed.h"
#include "layout/sketch/given.h"
#include "layout/wishes/each.h"
#include "layout/wishes/wishes.h"

static bool is_cactus_forest(const Request *request)
{
    return request->cactus != NULL;
}

static bool is_subcubic_forest(const Request *request)
{
    return is_forest(request) && graph_max_degree(request->graph) <= 3;
}

static bool is_polyhedron(const Request *request)
{
    return request->polyhedron != NULL;
}

static bool is_anything(const Request *request G_GNUC_UNUSED)
{
    return true;
}

static bool is_planar(const Request *request)
{
    return request->cactus || request->polyhedron || graph_is_planar(request->graph);
}

/* Edges of different episodes may cross. */
static bool may_be_planar(const Request *request)
{
    return request->graph->edge_episodes || is_planar(request);
}

static bool is_outerplanar(const Request *request)
{
    g_autofree int *order = outerplanar_order(request->graph);
    return order != NULL;
}

/* Spreading takes quadratic time, and no page holds the names of more vertices than this. */
enum { MOST_SPREAD = 300 };

static const struct {
    const char *name;
    const char *takes;
    bool (*fits)(const Request *request);
    bool (*draw)(const Request *request, Drawing *drawing, GError **error);
    bool (*draw_lettered)(const Request *request, Drawing *drawing, GError **error);
    bool needs_numbers; /* from the input: coordinates, or lengths */
    bool hangs_down;    /* where a direction is wished, so it is still to be turned */
    LayoutTraits traits;
} layouts[] = {
    [LAYOUT_AUTO] = {.name = "auto"},
    [LAYOUT_BALANCED] = {.name = "balanced",
                         .fits = is_planar,
                         .draw = balanced_draw,
                         .draw_lettered = lettered_draw,
                         .hangs_down = true,
                         .traits = {.is_for_the_eye = true, .most_lettered = MOST_SPREAD}},
    [LAYOUT_CONE] = {.name = "cone",
                     .takes = "trees and cacti",
                     .fits = is_cactus_forest,
                     .draw = cone_draw,
                     .traits = {.has_cones = true,
                                .starts_from_root = true,
                                .bound = BOUND_FOR_CONES}},
    [LAYOUT_RADIAL] = {.name = "radial",
                       .takes = "trees",
                       .fits = is_forest,
                       .draw = radial_draw,
                       .traits = {.has_cones = true,
                                  .starts_from_root = true,
                                  .bound = BOUND_FOR_QUADRANTS}},
    [LAYOUT_COMPACT] = {.name = "compact",
                        .takes = "trees and cacti",
                        .fits = is_cactus_forest,
                        .draw = compact_draw,
                        .draw_lettered = lettered_draw,
                        .traits = {.most_lettered = MOST_SPREAD}},
    [LAYOUT_TIDY] = {.name = "tidy",
                     .takes = "trees",
                     .fits = is_forest,
                     .draw = tidy_draw,
                     .draw_lettered = tidy_lettered_draw,
                     .traits = {.most_lettered = G_MAXINT}},
    [LAYOUT_CUBIC] = {.name = "cubic",
                      .takes = "3-connected 3-regular planar graphs",
                      .fits = is_polyhedron,
                      .draw = cubic_draw},
    [LAYOUT_HALIN] = {.name = "halin",
                      .takes = "trees of maximum degree 3",
                      .fits = is_subcubic_forest,
                      .draw = halin_draw,
                      .traits = {.has_scaffold = true,
                                 .starts_from_root = true,
                                 .bound = BOUND_FOR_HALIN_GRAPHS}},
    [LAYOUT_KEEP] = {.name = "keep", .fits = is_anything, .draw = keep_draw, .needs_numbers = true},
    [LAYOUT_PLANAR] = {.name = "planar",
                       .fits = is_planar,
                       .draw = planar_draw,
                       .hangs_down = true,
                       .draw_lettered = lettered_draw,
                       .traits = {.most_lettered = MOST_SPREAD}},
    [LAYOUT_SNAP] = {.name = "snap",
                     .fits = is_anything,
                     .draw = snap_draw,
                     .draw_lettered = lettered_draw,
                     .needs_numbers = true,
                     .traits = {.is_for_the_eye = true, .most_lettered = MOST_SPREAD}},
    [LAYOUT_CIRCLE] = {.name = "circle",
                       .takes = "outerplanar graphs, whose vertices can all lie on one face",
                       .fits = is_outerplanar,
                       .draw = circle_draw},
    [LAYOUT_LEAST] = {.name = "least", .fits = is_planar, .draw = least_draw},
    [LAYOUT_SCALE] = {.name = "scale",
                      .fits = is_planar,
                      .draw = scale_draw,
                      .hangs_down = true,
                      .needs_numbers = true},
    [LAYOUT_LEVELS] = {.name = "levels",
                       .fits = may_be_planar,
                       .draw = levels_draw,
                       .draw_lettered = levels_draw,
                       .traits = {.most_lettered = G_MAXINT}},
};

NameTable layout_names(void)
{
    return NAME_TABLE(layouts);
}

LayoutKind layout_of(const Drawing *drawing)
{
    return (LayoutKind)names_index(layout_names(), drawing->layout);
}

LayoutTraits layout_traits(LayoutKind layout)
{
    return layouts[layout].traits;
}

static bool refuse_layout(LayoutKind layout, const Request *request, GError **error)
{
    g_autoptr(GString) fitting = g_string_new("");
    for (int i = LAYOUT_AUTO + 1; i < (int)G_N_ELEMENTS(layouts); i++)
        if (!layouts[i].needs_numbers && layouts[i].fits(request))
            g_string_append_printf(fitting, "%s%s", fitting->len ? ", " : "", layouts[i].name);
    if (!fitting->len || !is_planar(request))
        return fail_not_planar(request->graph, error);
    g_autofree char *cycles = request->cactus || layout == LAYOUT_CIRCLE
                                  ? NULL
                                  : cactus_describe_obstacle(request->graph);
    return fail(error, ERROR_DRAWING, "the %s layout draws only %s%s%s%s; this graph fits %s",
                layouts[layout].name, layouts[layout].takes, cycles ? ", but " : "",
                cycles ? cycles : "",
                layout == LAYOUT_CIRCLE ? ", or any with --allow crossings" : "", fitting->str);
}

static bool move_origin_to(Drawing *drawing, Point origin, GError **error)
{
    for (int v = 0; v < drawing->point_count; v++)
        if (!point_step(drawing->at[v], origin, -1, &drawing->at[v]))
            return fail_overflow(error, drawing->layout);
    return true;
}

/* Takes over the drawing. */
static Drawing *verified(Drawing *unchecked, GError **error)
{
    g_autoptr(Drawing) drawing = unchecked;
    Point corner = box_of_points(drawing->at, drawing->point_count).min;
    if (!(drawing->keeps_origin || move_origin_to(drawing, corner, error)) ||
        !drawing_verify(drawing, error))
        return NULL;
    drawing->box = box_of_points(drawing->at, drawing->point_count);
    return g_steal_pointer(&drawing);
}

/* All checks of a search ask the graph whether its edges may cross. */
static bool run_with_allowances(GrowFunction *draw, const Request *request, Drawing *drawing,
                                GError **error)
{
    if (!may_cross(request))
        return draw(request, drawing, error);
    g_autoptr(Graph) graph = graph_copy(request->graph);
    graph_finish(graph);
    graph->may_cross = true;
    graph->tethers = request->graph->tethers ? g_array_ref(request->graph->tethers) : NULL;
    Request crossing = *request;
    crossing.graph = graph;
    return draw(&crossing, drawing, error);
}

Drawing *layout_draw(LayoutKind layout, const Request *request, GError **error)
{
    if (!request->lettering && !may_cross(request) && !layouts[layout].fits(request)) {
        refuse_layout(layout, request, error);
        return NULL;
    }
    g_autoptr(Drawing) drawing = blank_drawing(request, layouts[layout].name);
    GrowFunction *draw = request->lettering ? layouts[layout].draw_lettered
                         : request->allowed && layout == LAYOUT_BALANCED ? tangled_draw
                                                                         : layouts[layout].draw;
    if (!run_with_allowances(draw, request, drawing, error))
        return NULL;
    if (request->lettering)
        drawing->direction = request->direction;
    if (!*drawing->method)
        drawing_add_method(drawing, drawing->layout);
    /* Turning would spoil the room for text, and the author's own picture. */
    bool is_loose = !request->lettering && !drawing->follows_sketch;
    bool hangs_down = layouts[layout].hangs_down || request_has(request, WISH_ROOT);
    if (is_loose && hangs_down && request_has(request, WISH_DIRECTION) && !drawing->has_levels)
        turn_to_direction(request, drawing);
    if (drawing->follows_sketch && request_has(request, WISH_DIRECTION) &&
        !(find_lost_wishes(request, drawing) & WISH_DIRECTION))
        drawing->direction = request->direction;
    if (is_loose && request_has(request, WISH_EMBEDDING))
        unmirror_components(drawing);
    g_autoptr(GError) fault = NULL;
    Drawing *valid = verified(g_steal_pointer(&drawing), request->lettering ? &fault : error);
    if (fault)
        report_warning(request->reporter,
                       "%s: a drawing with room for the text was dropped, which is a bug in "
                       "intfary; please report it: %s",
                       request->graph->origin, fault->message);
    return valid;
}

Drawing *layout_grow(LayoutKind layout, GrowFunction *grow, const Request *request, GError **error)
{
    bool has_pins = request_has(request, WISH_PINS) && !(request->by_option & WISH_STEADY);
    g_autoptr(Drawing) drawing =
        blank_drawing(request, layouts[has_pins ? LAYOUT_SNAP : layout].name);
    if (!run_with_allowances(grow, request, drawing, error))
        return NULL;
    drawing->text.is_improvised = drawing->growth_scale > 0;
    drawing->keeps_origin =
        drawing->growth_scale > 0 || (drawing->follows_sketch && request->binding & WISH_SKETCH);
    drawing->follows_sketch |= has_pins;
    if (drawing->growth_scale)
        drawing_add_method(drawing, drawing->has_levels ? "grown in levels" : "grown");
    if (!drawing->has_levels && !(find_lost_wishes(request, drawing) & WISH_DIRECTION))
        drawing->direction = request->direction;
    if (!*drawing->method)
        drawing_add_method(drawing, drawing->layout);
    return verified(g_steal_pointer(&drawing), error);
}

Drawing *layout_with_origin(const Drawing *drawing, int vertex, GError **error)
{
    g_autoptr(Drawing) shifted = drawing_turned(drawing, drawing->graph, 0);
    shifted->keeps_origin = true;
    return move_origin_to(shifted, drawing->at[vertex], error)
               ? verified(g_steal_pointer(&shifted), error)
               : NULL;
}

Drawing *layout_finish(const Drawing *drawing, const Graph *graph, Symmetry turn, GError **error)
{
    if (!turn && graph == drawing->graph)
        return drawing_ref(drawing);
    return verified(drawing_turned(drawing, graph, turn), error);
}
