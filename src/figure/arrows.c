#include "figure/lines.h"

#include "base/array.h"
#include "figure/marks.h"

/* An arrowhead's half width and its notch, in its length; the most of its edge that it takes; and
 * in points, how far its tip reaches into the vertex, so that no gap shows. */
static const double ARROW_HALF_WIDTH = 0.38, ARROW_NOTCH = 0.75, ARROW_MOST_OF_EDGE = 0.35,
                    ARROW_OVERLAP = 0.3;
/* For each point by which its line is wider than a plain one, it is this many longer. */
static const double ARROW_GROWTH = 2.2;

void add_arrowhead(Scene *scene, const Paint *line, Spot tip, Spot back, double room)
{
    const Style *style = scene->style;
    double size = style->arrow_size + ARROW_GROWTH * fmax(0, line->width - style->edge_width);
    size = fmin(size, ARROW_MOST_OF_EDGE * room);
    Paint paint = *scene_paint(scene, ROLE_ARROW);
    paint.fill = line->stroke;
    Spot side = {-back.y, back.x}, base = spot_along(tip, back, size);
    Spot corners[] = {tip, spot_along(base, side, ARROW_HALF_WIDTH * size),
                      spot_along(tip, back, ARROW_NOTCH * size),
                      spot_along(base, side, -ARROW_HALF_WIDTH * size)};
    scene_add_stroke(scene, scene_paint_id(scene, paint), corners, G_N_ELEMENTS(corners));
}

/* How far along a line that passes this far from its centre a vertex, or the plate over it, ends.
 */
static double rim_distance(const Scene *scene, int vertex, const Label *plate, Spot heading,
                           double aside)
{
    double radius = scene_vertex_radius(scene, vertex);
    if (!plate)
        return sqrt(fmax(0, radius * radius - aside * aside));
    Spot size = rect_size(label_rect(scene, plate));
    return fmin(size.x / fmax(fabs(heading.x), 1e-9), size.y / fmax(fabs(heading.y), 1e-9)) / 2;
}

static void add_heads(Scene *scene, const Arc *arc, Paint line, Spot offset, const Label **plates)
{
    double length = scene->unit * (double)drawing_edge_length(scene->drawing, arc->edge);
    for (int end = 0; end < 2; end++) {
        if (!(arc->arrow & (end ? ARROW_BACK : ARROW_FORWARD)))
            continue;
        int vertex = end ? arc->ends.source : arc->ends.target;
        Spot back = scene_heading(scene, arc->edge, vertex);
        double rim = rim_distance(scene, vertex, plates[vertex], back, spot_length(offset));
        Spot tip =
            spot_along(spot_add(scene_vertex(scene, vertex), offset), back, rim - ARROW_OVERLAP);
        add_arrowhead(scene, &line, tip, back, length);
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
    const Arc *arcs = ITEMS(graph->arcs, Arc);
    for (int first = 0, end; first < LENGTH(graph->arcs); first = end) {
        end = arcs_end(graph, first);
        int edge = arcs[first].edge;
        for (int i = first; i < end && edge >= 0 && scene_spreads_edge(scene, edge); i++)
            add_heads(
                scene, &arcs[i],
                edge_paint(scene, arcs[i].look, markups->of_edge ? markups->of_edge[edge] : NULL),
                arc_offset(scene, first, i), plates);
    }
}
