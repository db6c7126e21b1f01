#include "figure/marks.h"

#include "base/array.h"
#include "figure/neighbours.h"

#include <math.h>

/* A highlighted dot is this much larger, so that it stands out in grey print too. */
static const double HIGHLIGHTED_DOT = 1.3;
/* In radii: dots nearer to each other than this would seem to touch, and so they shrink. */
static const double DOTS_APART = 2.5;
/* An arrowhead's half width and its notch, in its length; the most of its edge that it takes; and
 * in points, how far its tip reaches into the vertex, so that no gap shows. */
static const double ARROW_HALF_WIDTH = 0.38, ARROW_NOTCH = 0.75, ARROW_MOST_OF_EDGE = 0.35,
                    ARROW_OVERLAP = 0.3;

static Look permitted(const Style *style, Look look)
{
    if (!style->uses_input_colours)
        look.fill = look.stroke = COLOUR_NONE;
    if (!style->uses_input_shapes)
        look.shape = look.dash = 0;
    return look;
}

static Paint vertex_paint(const Scene *scene, int vertex, bool is_highlighted, bool holds_label)
{
    if (vertex >= scene->drawing->graph->vertex_count)
        return *scene_paint(scene, ROLE_ADDED_VERTEX);
    Paint paint = *scene_paint(scene, ROLE_VERTEX);
    Look look = permitted(scene->style, graph_vertex_look(scene->drawing->graph, vertex));
    paint.fill = look.fill != COLOUR_NONE ? look.fill : paint.fill;
    /* A pale outline around a pale fill would vanish on paper. */
    if (look.stroke != COLOUR_NONE &&
        (colour_is_dark(look.stroke) || look.fill == COLOUR_NONE || colour_is_dark(look.fill)))
        paint.stroke = look.stroke;
    /* A triangle has no room for a label. */
    if (look.shape && !(holds_label && look.shape == SHAPE_TRIANGLE))
        paint.shape = look.shape;
    paint_set_dash(&paint, (Dash)look.dash);
    if (is_highlighted) {
        paint.fill = paint.stroke = scene->style->highlight_colour;
        paint.size *= holds_label ? 1 : HIGHLIGHTED_DOT;
        paint.is_highlighted = true;
    }
    return paint;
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

void choose_vertex_paints(Scene *scene, const Highlights *highlights, double circle_size)
{
    int count = scene->drawing->point_count, shared = 0;
    Paint *plain = &ITEMS(scene->paints, Paint)[ROLE_VERTEX];
    if (circle_size > 0) {
        plain->size = circle_size;
        plain->fill = scene->style->label_fill;
    }
    double far = circle_size > 0 ? 0 : DOTS_APART * vertex_radius(plain);
    g_autofree float *nearest = far > 0 ? nearest_distances(scene, far) : NULL;
    /* Dots of slightly different size would look like a message, so a slight shrinking is shared.
     */
    for (int v = 0; nearest && v < count && shared < SHRINKS_SHARED; v++)
        shared = CLAMP(shrinks_needed(nearest[v], far), shared, SHRINKS_SHARED);
    plain->size *= pow(SHRINK_STEP, shared);
    plain->width *= pow(SHRINK_STEP, shared);
    int plain_shrunk[MOST_SHRINKS + 1] = {0};
    for (int v = 0; v < count; v++) {
        int steps = nearest ? MAX(0, shrinks_needed(nearest[v], far) - shared) : 0;
        bool is_highlighted = highlights->vertex && highlights->vertex[v];
        bool is_plain = !is_highlighted && v < scene->drawing->graph->vertex_count &&
                        !look_is_set(graph_vertex_look(scene->drawing->graph, v));
        scene->vertex_paint_id[v] = is_plain ? plain_shrunk[steps] : 0;
        if (!scene->vertex_paint_id[v]) {
            Paint paint = vertex_paint(scene, v, is_highlighted, circle_size > 0);
            paint.size *= pow(SHRINK_STEP, steps);
            paint.width *= pow(SHRINK_STEP, steps);
            scene->vertex_paint_id[v] = scene_paint_id(scene, paint);
            plain_shrunk[steps] = is_plain ? scene->vertex_paint_id[v] : plain_shrunk[steps];
        }
        double radius = fmax(vertex_radius(scene_paint(scene, scene->vertex_paint_id[v])),
                             scene->style->edge_width / 2);
        scene_include(scene, rect_around(scene_vertex(scene, v), radius, radius));
    }
}

void choose_edge_paints(Scene *scene, const Highlights *highlights)
{
    const Graph *graph = scene->drawing->graph;
    for (int e = 0; e < (highlights->edge ? graph->edge_count
                                          : MIN(graph->edge_count, LENGTH(graph->edge_looks)));
         e++) {
        Paint paint = *scene_paint(scene, ROLE_EDGE);
        Look look = permitted(scene->style, graph_edge_look(graph, e));
        paint.stroke = look.stroke != COLOUR_NONE ? look.stroke : paint.stroke;
        if (highlights->edge && highlights->edge[e]) {
            paint.stroke = scene->style->highlight_colour;
            paint.width = scene->style->highlight_width;
            paint.is_highlighted = true;
        }
        paint_set_dash(&paint, (Dash)(look.dash ? look.dash : scene->style->edge_dash));
        scene->edge_paint_id[e] = scene_paint_id(scene, paint);
    }
}

/* How far from its centre a vertex, or the plate over it, ends in this direction. */
static double rim_distance(const Scene *scene, int vertex, const Label *plate, Spot heading)
{
    if (!plate)
        return vertex_radius(scene_paint(scene, scene->vertex_paint_id[vertex]));
    Spot size = rect_size(label_rect(scene, plate));
    return fmin(size.x / fmax(fabs(heading.x), 1e-9), size.y / fmax(fabs(heading.y), 1e-9)) / 2;
}

void add_arrowheads(Scene *scene)
{
    const Graph *graph = scene->drawing->graph;
    g_autofree const Label **plates = NEW_ARRAY(const Label *, graph->vertex_count);
    for (int i = 0; i < LENGTH(scene->labels); i++)
        if (ITEMS(scene->labels, Label)[i].has_plate && !ITEMS(scene->labels, Label)[i].is_beside)
            plates[ITEMS(scene->labels, Label)[i].owner] = &ITEMS(scene->labels, Label)[i];
    for (int e = 0; e < graph->edge_count; e++) {
        Paint paint = *scene_paint(scene, ROLE_ARROW);
        paint.fill = scene_paint(scene, scene->edge_paint_id[e])->stroke;
        double size =
            fmin(scene->style->arrow_size,
                 ARROW_MOST_OF_EDGE * scene->unit * (double)drawing_edge_length(scene->drawing, e));
        for (int end = 0; end < 2 && scene_shows_edge(scene, e); end++) {
            if (!(graph->arrow[e] & (end ? ARROW_BACK : ARROW_FORWARD)))
                continue;
            int vertex = end ? graph->edges[e].source : graph->edges[e].target;
            Spot back = scene_heading(scene, e, vertex), side = {-back.y, back.x};
            Spot tip =
                spot_along(scene_vertex(scene, vertex), back,
                           rim_distance(scene, vertex, plates[vertex], back) - ARROW_OVERLAP);
            Spot base = spot_along(tip, back, size);
            Spot corners[] = {tip, spot_along(base, side, ARROW_HALF_WIDTH * size),
                              spot_along(tip, back, ARROW_NOTCH * size),
                              spot_along(base, side, -ARROW_HALF_WIDTH * size)};
            scene_add_stroke(scene, scene_paint_id(scene, paint), corners, G_N_ELEMENTS(corners));
        }
    }
}

void choose_label_paints(Scene *scene)
{
    for (int i = 0; i < LENGTH(scene->labels); i++) {
        Label *label = &ITEMS(scene->labels, Label)[i];
        if (!label->is_inside && !label->has_plate)
            continue;
        Paint under = *scene_paint(scene, scene->vertex_paint_id[label->owner]),
              text = *scene_paint(scene, ROLE_LABEL);
        if (label->has_plate) {
            Paint plate = *scene_paint(scene, ROLE_PLATE);
            if (!label->is_beside && under.fill != scene_paint(scene, ROLE_VERTEX)->fill)
                plate.fill = under.fill;
            plate.stroke = label->is_beside ? COLOUR_NONE : under.stroke;
            label->plate_paint_id = scene_paint_id(scene, plate);
            under = plate;
        }
        text.fill =
            colour_is_dark(under.fill) && colour_is_dark(text.fill) ? COLOUR_WHITE : text.fill;
        label->paint_id = scene_paint_id(scene, text);
    }
}
