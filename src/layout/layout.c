#include "layout/layout.h"

#include "base/array.h"
#include "drawing/verify.h"
#include "layout/embedding.h"
#include "layout/layouts.h"
#include "layout/sketch/embed.h"
#include "layout/sketch/given.h"
#include "layout/snap/snap.h"
#include "layout/wishes.h"

static bool is_cactus_forest(const LayoutPlan *plan)
{
    return plan->cactus != NULL;
}

static bool is_forest(const LayoutPlan *plan)
{
    return plan->cactus && plan->cactus->cycle_count == 0;
}

static bool is_subcubic_forest(const LayoutPlan *plan)
{
    return is_forest(plan) && graph_max_degree(plan->graph) <= 3;
}

static bool is_polyhedron(const LayoutPlan *plan)
{
    return plan->polyhedron != NULL;
}

static bool is_anything(const LayoutPlan *plan G_GNUC_UNUSED)
{
    return true;
}

static bool is_planar(const LayoutPlan *plan)
{
    return plan->cactus || plan->polyhedron || graph_is_planar(plan->graph);
}

static bool is_outerplanar(const LayoutPlan *plan)
{
    g_autofree int *order = outerplanar_order(plan->graph);
    return order != NULL;
}

/* Spreading takes quadratic time, and no page holds the names of more vertices than this. */
enum { MOST_SPREAD = 300 };

static const struct {
    const char *name;
    const char *takes;
    bool (*fits)(const LayoutPlan *plan);
    bool (*draw)(const LayoutPlan *plan, Drawing *drawing, GError **error);
    bool (*draw_lettered)(const LayoutPlan *plan, Drawing *drawing, GError **error);
    int most_lettered;  /* vertices */
    bool needs_numbers; /* from the input: coordinates, or lengths */
    LayoutTraits traits;
} layouts[] = {
    [LAYOUT_AUTO] = {.name = "auto"},
    [LAYOUT_BALANCED] = {.name = "balanced",
                         .fits = is_planar,
                         .draw = balanced_draw,
                         .traits = {.is_for_the_eye = true},
                         .draw_lettered = lettered_draw,
                         .most_lettered = MOST_SPREAD},
    [LAYOUT_CONE] = {.name = "cone",
                     .takes = "trees and cacti",
                     .fits = is_cactus_forest,
                     .draw = cone_draw,
                     .traits = {.has_cones = true, .bound = BOUND_FOR_CONES}},
    [LAYOUT_RADIAL] = {.name = "radial",
                       .takes = "trees",
                       .fits = is_forest,
                       .draw = radial_draw,
                       .traits = {.has_cones = true}},
    [LAYOUT_COMPACT] = {.name = "compact",
                        .takes = "trees and cacti",
                        .fits = is_cactus_forest,
                        .draw = compact_draw,
                        .draw_lettered = lettered_draw,
                        .most_lettered = MOST_SPREAD},
    [LAYOUT_TIDY] = {.name = "tidy",
                     .takes = "trees",
                     .fits = is_forest,
                     .draw = tidy_draw,
                     .draw_lettered = tidy_lettered_draw,
                     .most_lettered = G_MAXINT},
    [LAYOUT_CUBIC] = {.name = "cubic",
                      .takes = "3-connected 3-regular planar graphs",
                      .fits = is_polyhedron,
                      .draw = cubic_draw},
    [LAYOUT_HALIN] = {.name = "halin",
                      .takes = "trees of maximum degree 3",
                      .fits = is_subcubic_forest,
                      .draw = halin_draw,
                      .traits = {.has_scaffold = true, .bound = BOUND_FOR_HALIN_GRAPHS}},
    [LAYOUT_KEEP] = {.name = "keep", .fits = is_anything, .draw = keep_draw, .needs_numbers = true},
    [LAYOUT_PLANAR] = {.name = "planar",
                       .fits = is_planar,
                       .draw = planar_draw,
                       .draw_lettered = lettered_draw,
                       .most_lettered = MOST_SPREAD},
    [LAYOUT_SNAP] = {.name = "snap",
                     .fits = is_anything,
                     .draw = snap_draw,
                     .traits = {.heeds_tolerance = true, .is_for_the_eye = true},
                     .needs_numbers = true},
    [LAYOUT_CIRCLE] = {.name = "circle",
                       .takes = "outerplanar graphs, whose vertices can all lie on one face",
                       .fits = is_outerplanar,
                       .draw = circle_draw},
    [LAYOUT_LEAST] = {.name = "least", .fits = is_planar, .draw = least_draw},
    [LAYOUT_SCALE] = {.name = "scale",
                      .fits = is_planar,
                      .draw = scale_draw,
                      .needs_numbers = true},
};

NameTable layout_names(void)
{
    return NAME_TABLE(layouts);
}

static LayoutKind layout_of(const Drawing *drawing)
{
    return (LayoutKind)names_index(layout_names(), drawing->layout);
}

LayoutTraits layout_traits(const Drawing *drawing)
{
    return layouts[layout_of(drawing)].traits;
}

NameTable direction_names(void)
{
    static const char *const names[] = {"down", "up", "left", "right"};
    return NAME_TABLE(names);
}

NameTable rotation_names(void)
{
    static const char *const names[] = {"0", "90", "180", "270"};
    return NAME_TABLE(names);
}

bool fail_overflow(GError **error, const char *layout)
{
    return fail(
        error, ERROR_DRAWING,
        "the coordinates of the %s layout would overflow the limit of 2^61; try --layout compact",
        layout);
}

char *describe_nearest_miss(int bad_edges, int edge_count)
{
    if (bad_edges > edge_count)
        return g_strdup("no grid within reach was fine enough for its tightest places");
    return g_strdup_printf("the best attempt left %d of %d edges without an integer length",
                           bad_edges, edge_count);
}

static bool refuse_layout(const LayoutPlan *plan, GError **error)
{
    g_autoptr(GString) fitting = g_string_new("");
    for (int i = LAYOUT_AUTO + 1; i < (int)G_N_ELEMENTS(layouts); i++)
        if (!layouts[i].needs_numbers && layouts[i].fits(plan))
            g_string_append_printf(fitting, "%s%s", fitting->len ? ", " : "", layouts[i].name);
    if (!fitting->len)
        return fail_not_planar(plan->graph, error);
    g_autofree char *cycles = plan->cactus || plan->layout == LAYOUT_CIRCLE
                                  ? NULL
                                  : cactus_describe_obstacle(plan->graph);
    return fail(error, ERROR_DRAWING, "the %s layout draws only %s%s%s; this graph fits %s",
                layouts[plan->layout].name, layouts[plan->layout].takes, cycles ? ", but " : "",
                cycles ? cycles : "", fitting->str);
}

/* The user's root comes first, then the input's, then a centre of each remaining component. */
static bool root_cactus(LayoutPlan *plan, GError **error)
{
    const Graph *graph = plan->graph;
    g_autoptr(GArray) roots = g_array_copy(graph->roots);
    if (plan->options->root) {
        int root = graph_find_vertex(graph, plan->options->root, error);
        if (root < 0)
            return false;
        g_array_prepend_val(roots, root);
    }
    plan->is_rooted = roots->len > 0;
    /* compact has a centre of its own: the vertex that splits the graph most evenly. */
    if (plan->layout != LAYOUT_COMPACT && (plan->layout != LAYOUT_AUTO || plan->is_rooted))
        append_centres(graph, roots);
    plan->cactus = cactus_new(graph, ITEMS(roots, int), LENGTH(roots));
    return true;
}

static LayoutKind choose_layout(const LayoutPlan *plan)
{
    /* In a larger graph the eye follows no single edge, and a small grid is the better aim. */
    enum { MOST_BALANCED = 500 };
    if (plan->options->is_to_scale)
        return LAYOUT_SCALE;
    /* Only a sketch can say which edges of a series may cross. */
    if (plan->graph->edge_episodes && has_coordinates(plan->graph) && !is_planar(plan))
        return LAYOUT_SNAP;
    if (plan->is_rooted && is_forest(plan) && !plan->graph->wishes.keeps_embedding)
        return LAYOUT_TIDY;
    if (plan->graph->vertex_count <= MOST_BALANCED)
        return LAYOUT_BALANCED;
    if (plan->graph->wishes.is_binding || plan->graph->wishes.keeps_embedding)
        return LAYOUT_PLANAR;
    if (plan->cactus)
        return LAYOUT_COMPACT;
    return plan->polyhedron ? LAYOUT_CUBIC : LAYOUT_PLANAR;
}

LayoutPlan *layout_plan(const Graph *graph, const LayoutOptions *options, const Reporter *reporter,
                        GError **error)
{
    g_autoptr(LayoutPlan) plan = g_new0(LayoutPlan, 1);
    *plan = (LayoutPlan){.graph = graph,
                         .options = options,
                         .direction = options->direction == DIRECTION_UNSET
                                          ? graph->direction
                                          : (Direction)options->direction,
                         .reporter = reporter,
                         .layout = options->layout,
                         .is_automatic = options->layout == LAYOUT_AUTO};
    if (options->is_to_scale && !plan->is_automatic && plan->layout != LAYOUT_SCALE) {
        fail(error, ERROR_USAGE,
             "--to-scale has a layout of its own, so it cannot go with --layout %s",
             layouts[plan->layout].name);
        return NULL;
    }
    if (!root_cactus(plan, error) || !check_outer_is_possible(graph, error))
        return NULL;
    if (!plan->cactus && !layouts[plan->layout].needs_numbers)
        plan->polyhedron = cubic_map_of_polyhedron(graph);
    if (plan->layout == LAYOUT_AUTO)
        plan->layout = (int)choose_layout(plan);
    if (!layouts[plan->layout].fits(plan)) {
        refuse_layout(plan, error);
        return NULL;
    }
    return g_steal_pointer(&plan);
}

void layout_plan_free(LayoutPlan *plan)
{
    if (!plan)
        return;
    cactus_free(plan->cactus);
    cubic_map_free(plan->polyhedron);
    g_free(plan);
}

static bool move_to_origin(Drawing *drawing, GError **error)
{
    Point corner = box_of_points(drawing->at, drawing->point_count).min;
    for (int v = 0; v < drawing->point_count; v++)
        if (!point_step(drawing->at[v], corner, -1, &drawing->at[v]))
            return fail_overflow(error, drawing->layout);
    return true;
}

static Drawing *blank_drawing(int layout, const LayoutPlan *plan)
{
    Drawing *drawing = drawing_new(plan->graph);
    drawing->layout = layouts[layout].name;
    drawing->has_given_roots = plan->is_rooted;
    for (int c = 0; plan->cactus && c < plan->cactus->component_count; c++)
        g_array_append_vals(drawing->roots, &(int){cactus_root(plan->cactus, c)}, 1);
    return drawing;
}

static Drawing *draw_with(int layout, const LayoutPlan *plan, GError **error)
{
    g_autoptr(Drawing) drawing = blank_drawing(layout, plan);
    bool is_drawn = plan->lettering ? layouts[layout].draw_lettered(plan, drawing, error)
                                    : layouts[layout].draw(plan, drawing, error);
    if (!is_drawn)
        return NULL;
    /* Turning would spoil the room for text. */
    if (!plan->lettering && plan->graph->wishes.top >= 0)
        raise_top(drawing);
    else if (!plan->lettering && layout == LAYOUT_BALANCED &&
             plan->graph->direction != DIRECTION_DOWN)
        follow_flow(drawing);
    bool follows_coordinates = layout == LAYOUT_SNAP || layout == LAYOUT_KEEP;
    if (!plan->lettering && plan->graph->wishes.keeps_embedding && !follows_coordinates)
        unmirror_components(drawing);
    if ((!drawing->keeps_origin && !move_to_origin(drawing, error)) ||
        !check_wishes(drawing, error))
        return NULL;
    return g_steal_pointer(&drawing);
}

/* Takes over the drawing, which may be NULL. */
static Drawing *verified(Drawing *unchecked, GError **error)
{
    g_autoptr(Drawing) drawing = unchecked;
    if (!drawing || !drawing_verify(drawing, error))
        return NULL;
    drawing->box = box_of_points(drawing->at, drawing->point_count);
    return g_steal_pointer(&drawing);
}

bool options_ask_for_levels(const LayoutOptions *options)
{
    return options->root || options->direction != DIRECTION_UNSET ||
           options->spacing != DEFAULT_SPACING;
}

/* NULL unless `auto` finds a drawing near the input's coordinates, and that meets the wishes. */
static Drawing *follow_sketch(const LayoutPlan *plan)
{
    g_autoptr(Drawing) drawing = blank_drawing(LAYOUT_SNAP, plan);
    drawing->follows_sketch = snap_if_sketched(plan, drawing->at) && move_to_origin(drawing, NULL);
    if (!drawing->follows_sketch)
        return NULL;
    g_autoptr(GError) unmet = NULL;
    if (check_wishes(drawing, &unmet))
        return g_steal_pointer(&drawing);
    report_note(plan->reporter, "%s: the input's coordinates are not used: %s", plan->graph->origin,
                unmet->message);
    return NULL;
}

static bool heeds_coordinates(const LayoutPlan *plan)
{
    return plan->is_automatic && plan->layout != LAYOUT_SCALE && plan->layout != LAYOUT_SNAP &&
           !(plan->layout == LAYOUT_TIDY && options_ask_for_levels(plan->options));
}

Drawing *layout_draw(const LayoutPlan *plan, GError **error)
{
    /* Vertices that are pinned among free ones are a wish, and not just a suggestion. */
    if (heeds_coordinates(plan) && has_pins(plan->graph))
        return verified(draw_with(LAYOUT_SNAP, plan, error), error);
    Drawing *sketched = heeds_coordinates(plan) ? follow_sketch(plan) : NULL;
    if (sketched)
        return verified(sketched, error);
    bool may_fall_back = plan->is_automatic && plan->layout == LAYOUT_TIDY;
    g_autoptr(Drawing) drawing = draw_with(plan->layout, plan, may_fall_back ? NULL : error);
    if (!drawing && may_fall_back) {
        report_note(plan->reporter,
                    "%s: this tree is too wide for levels; using the compact layout",
                    plan->graph->origin);
        drawing = draw_with(LAYOUT_COMPACT, plan, error);
    }
    return verified(g_steal_pointer(&drawing), error);
}

Drawing *layout_finish(const Drawing *drawing, const Graph *graph, const LayoutOptions *options,
                       GError **error)
{
    static const Symmetry turns[] = {0, SYMMETRY_SWAP | SYMMETRY_FLIP_X,
                                     SYMMETRY_FLIP_X | SYMMETRY_FLIP_Y,
                                     SYMMETRY_SWAP | SYMMETRY_FLIP_Y};
    Symmetry symmetry =
        symmetry_compose(options->flips ? SYMMETRY_FLIP_X : 0, turns[options->quarter_turns]);
    if (!symmetry && graph == drawing->graph)
        return drawing_ref(drawing);
    g_autoptr(Drawing) turned = drawing_turned(drawing, graph, symmetry);
    return turned->keeps_origin || move_to_origin(turned, error)
               ? verified(g_steal_pointer(&turned), error)
               : NULL;
}

/* A sketch that `auto` followed gives way to its text, like a drawing of our own. */
static LayoutKind layout_for_text(const Drawing *plain)
{
    return plain->follows_sketch ? LAYOUT_BALANCED : layout_of(plain);
}

bool layout_heeds_text(const LayoutPlan *plan, const Drawing *plain)
{
    /* Nothing but a sketch can place edges that cross. */
    if (plan->graph->edge_episodes && plain->follows_sketch)
        return false;
    return !plain->keeps_origin && plan->graph->vertex_count > 1 &&
           plan->graph->vertex_count <= layouts[layout_for_text(plain)].most_lettered;
}

Drawing *layout_draw_lettered(const LayoutPlan *plan, const Drawing *plain,
                              const Lettering *lettering)
{
    if (is_cancelled(plan->options->cancelled))
        return NULL;
    LayoutPlan own = *plan;
    own.lettering = lettering;
    own.plain = plain;
    Drawing *unchecked = draw_with(layout_for_text(plain), &own, NULL);
    if (!unchecked)
        return NULL;
    g_autoptr(GError) fault = NULL;
    Drawing *drawing = verified(unchecked, &fault);
    if (!drawing)
        report_warning(plan->reporter,
                       "%s: a drawing with room for the text was dropped, which is a bug in "
                       "intfary; please report it: %s",
                       plan->graph->origin, fault->message);
    return drawing;
}
