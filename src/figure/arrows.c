#include "figure/lines.h"

#include "base/array.h"
#include "figure/marks.h"

/* An arrowhead's half width and its notch, in its length; the most of its edge that it takes; and
 * in points, how far its tip reaches into the vertex, so that no gap shows. */
static const double ARROW_HALF_WIDTH = 0.38, ARROW_NOTCH = 0.75, ARROW_MOST_OF_EDGE = 0.35,
                    ARROW_OVERLAP = 0.3;
/* For each point by which its line is wider than a plain one, it is this many longer. */
static const double ARROW_GROWTH = 2.2;

/* In the length of an arrowhead: a bar's distance from the vertex, its half length and its width,
 * and the radius of a dot or ring. */
static const double BAR_GAP = 0.35, BAR_HALF_LENGTH = 0.6, BAR_WIDTH = 0.22, DOT_RADIUS = 0.4;

static double add_bar(Scene *scene, Paint paint, Spot tip, Spot back, double size)
{
    Spot half = spot_scale((Spot){-back.y, back.x}, BAR_HALF_LENGTH * size);
    Spot near = spot_along(tip, back, BAR_GAP * size),
         far = spot_along(near, back, BAR_WIDTH * size);
    scene_add_stroke(scene, scene_paint_id(scene, paint),
                     (Spot[]){spot_add(near, half), spot_add(far, half), spot_sub(far, half),
                              spot_sub(near, half)},
                     4);
    return (BAR_GAP + BAR_WIDTH) * size;
}

static double add_round_head(Scene *scene, Paint paint, Spot tip, Spot back, double size)
{
    enum { CORNERS = 24 };
    double radius = DOT_RADIUS * size, gap = ARROW_OVERLAP + paint.width / 2;
    Spot corners[CORNERS + 1];
    for (int i = 0; i <= CORNERS; i++)
        corners[i] = spot_along(spot_along(tip, back, gap + radius),
                                heading_at(2 * G_PI * i / CORNERS), radius);
    scene_add_stroke(scene, scene_paint_id(scene, paint), corners, CORNERS + 1);
    return gap + (paint.width > 0 ? 2 : 1) * radius;
}

double add_arrowhead(Scene *scene, Head head, const Paint *line, Spot tip, Spot back, double room)
{
    const Style *style = scene->style;
    double size = style->arrow_size + ARROW_GROWTH * fmax(0, line->width - style->edge_width);
    size = fmin(size, ARROW_MOST_OF_EDGE * room);
    Paint paint = *scene_paint(scene, ROLE_ARROW);
    paint.fill = line->stroke;
    if (line->stroke == COLOUR_NONE)
        return 0;
    if (head == HEAD_RING)
        paint = (Paint){.role = ROLE_ARROW,
                        .fill = style_is_dark(style) ? style->background : COLOUR_WHITE,
                        .stroke = line->stroke,
                        .width = line->width};
    if (head != HEAD_ARROW)
        return (head == HEAD_BAR ? add_bar : add_round_head)(scene, paint, tip, back, size);
    Spot side = {-back.y, back.x}, base = spot_along(tip, back, size);
    Spot corners[] = {tip, spot_along(base, side, ARROW_HALF_WIDTH * size),
                      spot_along(tip, back, ARROW_NOTCH * size),
                      spot_along(base, side, -ARROW_HALF_WIDTH * size)};
    scene_add_stroke(scene, scene_paint_id(scene, paint), corners, G_N_ELEMENTS(corners));
    return ARROW_NOTCH * size / 2;
}

/* How far along a line that passes this far from its centre a vertex, or the plate over it, ends.
 */
static double rim_distance(const Scene *scene, int vertex, const Label *plate, Spot heading,
                           Spot aside)
{
    if (!plate)
        return scene_rim(scene, vertex, aside, heading);
    Spot size = rect_size(label_rect(scene, plate));
    return fmin(size.x / fmax(fabs(heading.x), 1e-9), size.y / fmax(fabs(heading.y), 1e-9)) / 2;
}

static void add_heads(Scene *scene, const Arc *arc, Paint line, Spot offset, const Label **plates)
{
    double length = scene->unit * drawing_real_length(scene->drawing, arc->edge);
    for (int end = 0; end < 2; end++) {
        if (!(arc->arrow & (end ? ARROW_BACK : ARROW_FORWARD)))
            continue;
        int vertex = end ? arc->ends.source : arc->ends.target;
        Spot back = scene_heading(scene, arc->edge, vertex);
        double rim = rim_distance(scene, vertex, plates[vertex], back, offset);
        Spot tip =
            spot_along(spot_add(scene_vertex(scene, vertex), offset), back, rim - ARROW_OVERLAP);
        Head head = (Head)(end ? arc->look.source_head : arc->look.target_head);
        double taken = add_arrowhead(scene, head, &line, tip, back, length);
        if (head != HEAD_ARROW || scene_body(scene, vertex).shape)
            scene_cut_edge(scene, arc->edge, vertex, rim - ARROW_OVERLAP + taken);
    }
}

void add_arrowheads(Scene *scene, const FigureRequest *request, const Markups *markups)
{
    const Graph *graph = scene->drawing->graph;
    if (!figure_shows_arrows(graph, request->options))
        return;
    g_autofree const Label **plates = scene_plates(scene);
    for (int e = 0; e < graph->edge_count; e++) {
        Arc whole = arc_of_edge(graph, e);
        if (scene_shows_edge(scene, e) && !scene_spreads_edge(scene, e))
            add_heads(scene, &whole, *scene_paint(scene, scene->edge_paint_id[e]), (Spot){0, 0},
                      plates);
    }
    const Arc *arcs = ITEMS(scene->arcs, Arc);
    for (int first = 0, end; first < LENGTH(scene->arcs); first = end) {
        end = arcs_end(scene->arcs, first);
        int edge = arcs[first].edge;
        for (int i = first; i < end && edge >= 0 && scene_spreads_edge(scene, edge); i++)
            add_heads(
                scene, &arcs[i],
                edge_paint(scene, arcs[i].look, markups->of_edge ? markups->of_edge[edge] : NULL),
                arc_offset(scene, first, i), plates);
    }
}
