#include "figure/marks.h"

#include "base/array.h"
#include "figure/placing/neighbours.h"

#include <math.h>
#include <string.h>

/* A highlighted dot is this much larger, so that it stands out in grey print too. */
static const double HIGHLIGHTED_DOT = 1.3;
/* So is one whose colour is its category, so that the colour can be told; and such a line is wider.
 */
static const double CATEGORY_DOT = 1.45, CATEGORY_LINE = 1.8;
/* In radii: dots nearer to each other than this would seem to touch, and so they shrink. */
static const double DOTS_APART = 2.5;
/* Those of a size that was asked for shrink only where they do touch. */
static const double ASKED_DOTS_APART = 2;
/* In points: from an outline to the ring around it, and how far a halo stands out. */
static const double RING_GAP = 1.5, HALO_WIDTH = 1.3;

static Look permitted(const Style *style, Look look)
{
    look.fill = permitted_colour(style, look.fill, look.has_category);
    look.stroke = look.stroke == COLOUR_CLEAR
                      ? COLOUR_NONE
                      : permitted_colour(style, look.stroke, look.has_category);
    look.stroke = look.has_category ? look.stroke : visible_ink(style, look.stroke);
    if (!style->uses_input_shapes) {
        look.shape = look.dash = 0;
        look.width = 0;
        look.is_doubled = look.is_bare = false;
    }
    return look;
}

static Colour highlight_colour(const Style *style, const Markup *highlight)
{
    return highlight->colour != COLOUR_NONE ? visible_ink(style, highlight->colour)
                                            : style->highlight_colour;
}

/* A highlight then goes around it. Editors state black lines, which are no colouring. */
static bool is_coloured(const Style *style, Look look)
{
    return look.fill != COLOUR_NONE ||
           (look.stroke != COLOUR_NONE && look.stroke != visible_ink(style, COLOUR_BLACK));
}

typedef struct {
    const Markup *highlight; /* or NULL */
    bool holds_label, shows_labels;
} VertexSetting;

/* Without labels, a vertex that is only its text needs a dot, unless it has none. */
static void strip_vertex(const Scene *scene, int vertex, VertexSetting setting, Paint *paint)
{
    const char *text = graph_label_or_id(scene->drawing->graph, vertex);
    bool is_blank = !text[strspn(text, " \t\n")];
    if (!is_blank && !setting.shows_labels)
        return;
    paint->stroke = COLOUR_NONE;
    if (is_blank || !setting.holds_label) {
        paint->fill = is_blank ? COLOUR_NONE : paint->fill;
        paint->size = paint->width = 0;
    }
}

static Paint body_paint(const Scene *scene, int vertex, const Markup *highlight)
{
    /* So that even an empty one counts as a body. */
    static const double least_side = 0.01;
    Body body = scene->bodies[vertex];
    Look stated = graph_vertex_look(scene->drawing->graph, vertex),
         look = permitted(scene->style, stated);
    Paint paint = *scene_paint(scene, ROLE_VERTEX);
    bool is_bare = look.is_bare || body.shape >= SHAPE_TEXT;
    paint.shape = (int8_t)body.shape;
    paint.size = fmax(body.size.x, least_side);
    paint.height = fmax(body.size.y, least_side);
    paint.drop = body.drop;
    paint.has_given_fill = look.fill != COLOUR_NONE && (look.has_category || !look.is_hollow);
    paint.fill = stated.fill == COLOUR_CLEAR ? COLOUR_NONE
                 : paint.has_given_fill      ? look.fill
                 : is_bare                   ? COLOUR_NONE
                                             : scene->style->label_fill;
    paint.has_given_stroke = look.stroke != COLOUR_NONE;
    paint.stroke = is_bare || stated.stroke == COLOUR_CLEAR ? COLOUR_NONE
                   : paint.has_given_stroke                 ? look.stroke
                                                            : paint.stroke;
    paint.width = scene->style->vertex_stroke_width * (look.width > 0 ? look.width : 1);
    paint_set_dash(&paint, (Dash)look.dash);
    paint.is_highlighted = highlight != NULL;
    if (highlight && !is_coloured(scene->style, look))
        paint.fill = paint.stroke = highlight_colour(scene->style, highlight);
    return paint;
}

static bool has_body(const Scene *scene, int vertex)
{
    return scene->bodies && scene->bodies[vertex].shape;
}

static void include_vertex(Scene *scene, int vertex)
{
    Spot centre = scene_vertex(scene, vertex);
    double radius = fmax(scene_vertex_radius(scene, vertex), scene->style->edge_width / 2);
    int ring = scene->ring_paint_id ? scene->ring_paint_id[vertex] : 0;
    const Paint *paint = scene_paint(scene, ring ? ring : scene->vertex_paint_id[vertex]);
    scene_include(scene, has_body(scene, vertex)
                             ? rect_around((Spot){centre.x, centre.y - paint->drop},
                                           (paint->size + paint->width) / 2,
                                           (paint->height + paint->width) / 2)
                             : rect_around(centre, radius, radius));
}

static Paint vertex_paint(const Scene *scene, int vertex, VertexSetting setting)
{
    if (vertex >= scene->drawing->graph->vertex_count)
        return *scene_paint(scene, ROLE_ADDED_VERTEX);
    Paint paint = *scene_paint(scene, ROLE_VERTEX);
    Look look = permitted(scene->style, graph_vertex_look(scene->drawing->graph, vertex));
    if (look.is_point && setting.holds_label) {
        paint.fill = scene->style->vertex_fill;
        paint.size = scene->style->vertex_size;
    }
    paint.fill = look.fill != COLOUR_NONE ? look.fill : paint.fill;
    paint.has_given_fill = look.fill != COLOUR_NONE;
    /* A pale outline around a pale fill would vanish on paper. */
    if (look.stroke != COLOUR_NONE && (style_is_dark(scene->style) || colour_is_dark(look.stroke) ||
                                       look.fill == COLOUR_NONE || colour_is_dark(look.fill)))
        paint.stroke = look.stroke;
    paint.has_given_stroke = look.stroke != COLOUR_NONE && paint.stroke == look.stroke;
    /* A triangle or a cross has no room for a label. */
    if (shape_of_dot((Shape)look.shape) &&
        !(setting.holds_label && (look.shape == SHAPE_TRIANGLE || look.shape == SHAPE_CROSS)))
        paint.shape = (int8_t)shape_of_dot((Shape)look.shape);
    paint.width *= look.width > 0 ? look.width : 1;
    paint.size *= look.has_category && !setting.holds_label ? CATEGORY_DOT : 1;
    paint_set_dash(&paint, (Dash)look.dash);
    if (look.is_bare)
        strip_vertex(scene, vertex, setting, &paint);
    paint.is_highlighted = setting.highlight != NULL;
    if (setting.highlight && !is_coloured(scene->style, look)) {
        paint.fill = paint.stroke = highlight_colour(scene->style, setting.highlight);
        paint.size *= setting.holds_label ? 1 : HIGHLIGHTED_DOT;
    }
    return paint;
}

static void choose_ring(Scene *scene, int vertex, const Markup *highlight)
{
    Look look = permitted(scene->style, graph_vertex_look(scene->drawing->graph, vertex));
    bool has_halo = highlight && is_coloured(scene->style, look);
    if (!has_halo && !look.is_doubled)
        return;
    Paint ring = *scene_paint(scene, scene->vertex_paint_id[vertex]);
    ring.role = ROLE_RING;
    ring.is_highlighted = has_halo;
    double growth = ring.width + 2 * (look.is_doubled ? RING_GAP : HALO_WIDTH);
    ring.size += growth;
    ring.height += ring.height > 0 ? growth : 0;
    ring.fill = has_halo ? highlight_colour(scene->style, highlight) : scene->style->label_fill;
    if (!look.is_doubled) {
        ring.stroke = ring.fill;
        ring.width = ring.dash_on = ring.dash_off = 0;
    }
    if (!scene->ring_paint_id)
        scene->ring_paint_id = NEW_ARRAY(int, scene->drawing->point_count);
    scene->ring_paint_id[vertex] = scene_paint_id(scene, ring);
}

/* Dots shrink in steps of this factor, so that a figure has few sizes. */
static const double SHRINK_STEP = 0.8;
enum { MOST_SHRINKS = 10, SHRINKS_SHARED = 2 };

static int shrinks_needed(double distance, double far)
{
    int steps = 0;
    for (; steps < MOST_SHRINKS && distance < 0.999 * far; steps++)
        far *= SHRINK_STEP;
    return steps;
}

int shrinks_for_all(int needed)
{
    /* Smaller dots would vanish, in all figures for the sake of one. */
    enum { MOST_FOR_ALL = 4 };
    return MIN(needed, MOST_FOR_ALL);
}

double shrunk_size(double size, int shrinks)
{
    return size * pow(SHRINK_STEP, shrinks);
}

void choose_vertex_paints(Scene *scene, const Markups *markups, double circle_size,
                          bool shows_labels, const Resemblance *resemblance)
{
    int count = scene->drawing->point_count;
    Paint *plain = &ITEMS(scene->paints, Paint)[ROLE_VERTEX];
    if (circle_size > 0) {
        plain->size = circle_size;
        plain->fill = scene->style->label_fill;
    }
    double far = circle_size > 0
                     ? 0
                     : (scene->style->is_vertex_size_asked ? ASKED_DOTS_APART : DOTS_APART) *
                           vertex_radius(plain);
    g_autofree float *nearest = far > 0 ? nearest_distances(scene, far) : NULL;
    for (int v = 0; nearest && v < count; v++)
        scene->needed_shrinks = MAX(scene->needed_shrinks, shrinks_needed(nearest[v], far));
    /* Dots of slightly different size would look like a message, so a slight shrinking is shared.
     */
    int shared = resemblance ? resemblance->shrinks : MIN(scene->needed_shrinks, SHRINKS_SHARED);
    scene->shrinks = resemblance ? shared : scene->needed_shrinks;
    plain->size *= pow(SHRINK_STEP, shared);
    plain->width *= pow(SHRINK_STEP, shared);
    int plain_shrunk[MOST_SHRINKS + 1] = {0};
    for (int v = 0; v < count; v++) {
        int steps = nearest && !resemblance ? MAX(0, shrinks_needed(nearest[v], far) - shared) : 0;
        const Markup *highlight = markups->of_vertex ? markups->of_vertex[v] : NULL;
        bool is_plain = !highlight && v < scene->drawing->graph->vertex_count &&
                        !look_is_set(graph_vertex_look(scene->drawing->graph, v));
        scene->vertex_paint_id[v] = is_plain ? plain_shrunk[steps] : 0;
        if (has_body(scene, v)) {
            scene->vertex_paint_id[v] = scene_paint_id(scene, body_paint(scene, v, highlight));
        } else if (!scene->vertex_paint_id[v]) {
            Paint paint =
                vertex_paint(scene, v, (VertexSetting){highlight, circle_size > 0, shows_labels});
            paint.size *= pow(SHRINK_STEP, steps);
            paint.width *= pow(SHRINK_STEP, steps);
            scene->vertex_paint_id[v] = scene_paint_id(scene, paint);
            plain_shrunk[steps] = is_plain ? scene->vertex_paint_id[v] : plain_shrunk[steps];
        }
        if (!is_plain)
            choose_ring(scene, v, highlight);
        include_vertex(scene, v);
    }
}

Paint edge_paint(const Scene *scene, Look look, const Markup *highlight)
{
    const Style *style = scene->style;
    Paint paint = *scene_paint(scene, ROLE_EDGE);
    paint.stroke = look.stroke == COLOUR_CLEAR ? COLOUR_NONE : paint.stroke;
    look = permitted(style, look);
    paint.stroke = look.stroke != COLOUR_NONE ? look.stroke : paint.stroke;
    paint.has_given_stroke = look.stroke != COLOUR_NONE;
    paint.width *= look.width > 0 ? look.width : look.has_category ? CATEGORY_LINE : 1;
    paint.is_highlighted = highlight != NULL;
    if (highlight && !is_coloured(scene->style, look)) {
        paint.stroke = highlight_colour(style, highlight);
        paint.width =
            look.width > 0 ? fmax(paint.width, style->highlight_width) : style->highlight_width;
    }
    if (highlight && highlight->width > 0)
        paint.width = highlight->width;
    int dash = highlight && highlight->dash ? highlight->dash : look.dash;
    paint_set_dash(&paint, (Dash)(dash ? dash : style->edge_dash));
    return paint;
}

static void add_halo(Scene *scene, int edge, const Markup *highlight)
{
    /* It is pale, so that the edge's own colour is what one sees. */
    static const double least_lightness = 0.78, lightness_in_the_dark = 0.38;
    Colour colour = highlight_colour(scene->style, highlight);
    Paint halo = {.role = ROLE_HALO,
                  .fill = COLOUR_NONE,
                  .stroke = style_is_dark(scene->style)
                                ? colour_with_lightness(colour, lightness_in_the_dark)
                                : colour_with_lightness(
                                      colour, fmax(least_lightness, colour_lightness(colour))),
                  .width = 2 * (scene_edge_reach(scene, edge) + HALO_WIDTH),
                  .is_highlighted = true};
    Edge ends = scene->drawing->graph->edges[edge];
    Spot spots[] = {scene_vertex(scene, ends.source), scene_vertex(scene, ends.target)};
    scene_add_stroke(scene, scene_paint_id(scene, halo), spots, 2);
}

void choose_edge_paints(Scene *scene, const Markups *markups)
{
    const Graph *graph = scene->drawing->graph;
    int count =
        markups->of_edge ? graph->edge_count : MIN(graph->edge_count, LENGTH(graph->edge_looks));
    for (int e = 0; e < count; e++) {
        const Markup *highlight = markups->of_edge ? markups->of_edge[e] : NULL;
        Look look = graph_edge_look(graph, e);
        scene->edge_paint_id[e] = scene_paint_id(scene, edge_paint(scene, look, highlight));
        if (highlight && !look.is_hidden &&
            is_coloured(scene->style, permitted(scene->style, look)))
            add_halo(scene, e, highlight);
    }
}

static int paint_id_of_text(Scene *scene, Role role, Colour colour)
{
    Paint text = *scene_paint(scene, (int)role);
    text.fill = colour != COLOUR_NONE ? colour : text.fill;
    text.has_given_fill = colour != COLOUR_NONE;
    return scene_paint_id(scene, text);
}

int text_paint_id(Scene *scene, Role role, Colour colour)
{
    return paint_id_of_text(
        scene, role, visible_ink(scene->style, permitted_colour(scene->style, colour, false)));
}

/* A plate hides a ring, so it takes a wide outline in its place. */
static Paint plate_paint(const Scene *scene, const Label *label)
{
    static const double ringed_outline = 3;
    const Paint *under = scene_paint(scene, scene->vertex_paint_id[label->owner]);
    Paint plate = *scene_paint(scene, ROLE_PLATE);
    if (!label->is_beside && under->fill != scene_paint(scene, ROLE_VERTEX)->fill)
        plate.fill = under->fill;
    plate.stroke = label->is_beside ? COLOUR_NONE : under->stroke;
    plate.has_given_fill = under->has_given_fill && plate.fill == under->fill && !label->is_beside;
    plate.has_given_stroke = under->has_given_stroke && !label->is_beside;
    if (!label->is_beside && scene->ring_paint_id && scene->ring_paint_id[label->owner]) {
        plate.stroke = scene_paint(scene, scene->ring_paint_id[label->owner])->stroke;
        plate.width *= ringed_outline;
    }
    return plate;
}

void choose_label_paints(Scene *scene)
{
    /* In lightness: a stated colour that differs less from its fill cannot be read. */
    static const double least_contrast = 0.25;
    const Graph *graph = scene->drawing->graph;
    for (int i = 0; i < LENGTH(scene->labels); i++) {
        Label *label = &ITEMS(scene->labels, Label)[i];
        Role role = (Role)scene_paint(scene, label->paint_id)->role;
        if (label->owner < 0 || role >= ROLE_LENGTH)
            continue;
        Colour own = role == ROLE_EDGE_LABEL ? graph_edge_look(graph, label->owner).text
                                             : graph_vertex_look(graph, label->owner).text;
        if (label->has_plate)
            label->plate_paint_id = scene_paint_id(scene, plate_paint(scene, label));
        Colour under = label->has_plate ? scene_paint(scene, label->plate_paint_id)->fill
                       : label->is_inside || label->is_in_body

                           ? scene_paint(scene, scene->vertex_paint_id[label->owner])->fill
                           : COLOUR_NONE;
        bool is_on_dark =
            under == COLOUR_NONE ? style_is_dark(scene->style) : colour_is_dark(under);
        own = permitted_colour(scene->style, own, false);
        /* White was meant for a dark vertex, which the label now stands beside. */
        if (own == COLOUR_WHITE && !is_on_dark)
            own = COLOUR_NONE;
        if (label->is_in_body && under != COLOUR_NONE && own != COLOUR_NONE &&
            fabs(colour_lightness(own) - colour_lightness(under)) < least_contrast)
            own = is_on_dark ? COLOUR_WHITE : COLOUR_BLACK;
        if (own != COLOUR_NONE)
            label->paint_id =
                paint_id_of_text(scene, role, is_on_dark ? visible_ink(scene->style, own) : own);
        Paint text = *scene_paint(scene, label->paint_id);
        bool is_lost =
            is_on_dark == colour_is_dark(text.fill) && (is_on_dark || style_is_dark(scene->style));
        if (label->paint_id == (int)role && is_lost) {
            text.fill = is_on_dark ? COLOUR_WHITE : COLOUR_BLACK;
            label->paint_id = scene_paint_id(scene, text);
        }
    }
}
