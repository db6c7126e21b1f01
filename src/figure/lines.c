#include "figure/lines.h"

#include "base/array.h"
#include "figure/marks.h"
#include "figure/text/labels.h"

/* In points: the space between two lines side by side. Between large vertices it is this share of
 * their radius. */
static const double LINE_SPACE = 2.8, SPACE_PER_RADIUS = 0.6;
/* A loop stands this many points out of its vertex, and takes at most this angle to either side,
 * and this share of the free one. */
static const double LOOP_HEIGHT = 12, LOOP_HALF_ANGLE = 0.55, LOOP_SHARE = 0.36;
/* As a share of a label's gap: a text must cling to its line. */
static const double TEXT_GAP = 0.65;

enum { LOOP_STEPS = 32, MOST_OBSTACLES = 600 };

Spot arc_offset(const Scene *scene, int first, int index)
{
    const Arc *leader = &ITEMS(scene->arcs, Arc)[first];
    Spot heading = scene_heading(scene, leader->edge, leader->ends.source);
    double share = 1 - 2.0 * (index - first) / (arcs_end(scene->arcs, first) - first - 1);
    return spot_scale((Spot){-heading.y, heading.x}, share * scene->spread[leader->edge]);
}

/* False if the arc has no text to show. */
static bool measure_text(Scene *scene, const FigureRequest *request, const Arc *arc, Label *label)
{
    const FigureOptions *options = request->options;
    const char *text = options->has_edge_label_key ? arc->label : arc_text(arc);
    if (!text || !figure_shows_edge_labels(scene->drawing->graph, options))
        return false;
    g_autofree char *shown = edge_text_as_shown(text, options);
    *label = label_measure(request->typesetter, g_string_chunk_insert(scene->strings, shown),
                           options->style.edge_label_size, ROLE_EDGE_LABEL, -1);
    label->paint_id = text_paint_id(scene, ROLE_EDGE_LABEL, arc->look.text);
    return true;
}

static Spot size_of(Label label)
{
    return (Spot){label.width, label.height};
}

/* Of the vertex, across the edge. */
static double half_breadth(const Scene *scene, int edge, int vertex)
{
    Spot heading = scene_heading(scene, edge, vertex);
    return scene_rim(scene, vertex, (Spot){0, 0}, (Spot){-heading.y, heading.x});
}

/* A dot covers the end of a line, but a body may have no fill. */
static Spot start_of_line(const Scene *scene, int edge, int vertex, Spot offset)
{
    Spot heading = scene_heading(scene, edge, vertex);
    return spot_along(spot_add(scene_vertex(scene, vertex), offset), heading,
                      scene_body(scene, vertex).shape ? scene_rim(scene, vertex, offset, heading)
                                                      : 0);
}

/* Each text stands on the side of its own line. */
static void add_side_by_side(Scene *scene, const FigureRequest *request, int first,
                             const Markup *highlight)
{
    const Graph *graph = scene->drawing->graph;
    const Arc *arcs = ITEMS(scene->arcs, Arc);
    int end = arcs_end(scene->arcs, first), edge = arcs[first].edge;
    Edge ends = arcs[first].ends;
    double widest = 0;
    for (int i = first; i < end; i++)
        widest = fmax(widest, edge_paint(scene, arcs[i].look, highlight).width);
    double radius =
        fmin(half_breadth(scene, edge, ends.source), half_breadth(scene, edge, ends.target));
    if (!scene->spread)
        scene->spread = NEW_ARRAY(double, graph->edge_count);
    scene->spread[edge] =
        (widest + fmax(LINE_SPACE, SPACE_PER_RADIUS * radius)) * (end - first - 1) / 2;
    Spot from = scene_vertex(scene, ends.source), to = scene_vertex(scene, ends.target);
    Spot heading = scene_heading(scene, edge, ends.source), left = {-heading.y, heading.x};
    for (int i = first; i < end; i++) {
        Spot offset = arc_offset(scene, first, i);
        scene_add_stroke(scene, scene_paint_id(scene, edge_paint(scene, arcs[i].look, highlight)),
                         (Spot[]){start_of_line(scene, edge, ends.source, offset),
                                  start_of_line(scene, edge, ends.target, offset)},
                         2);
        Label label;
        if (!measure_text(scene, request, &arcs[i], &label))
            continue;
        Spot aside = offset_beside_edge(
            size_of(label), spot_scale(left, 2 * i < first + end ? 1 : -1),
            scene->spread[edge] + widest / 2 + TEXT_GAP * scene->style->label_gap);
        Berths berths = {.count = EDGE_SHARES};
        for (int k = 0; k < EDGE_SHARES; k++)
            berths.middle[k] = spot_add(spot_along(from, spot_sub(to, from), edge_share(k)), aside);
        scene_add_berthed(scene, label, &berths);
    }
}

static int compare_doubles(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

/* The middle of the widest gap between the angles, which then joins them. Of equals, the highest.
 */
static double take_widest_gap(GArray *angles, double *width)
{
    static const double upward_bonus = 0.05;
    g_array_sort(angles, compare_doubles);
    const double *all = ITEMS(angles, double);
    double middle = G_PI_2, best = -1;
    *width = 2 * G_PI;
    for (int i = 0; i < LENGTH(angles); i++) {
        double gap = (i + 1 < LENGTH(angles) ? all[i + 1] : all[0] + 2 * G_PI) - all[i];
        if (gap + upward_bonus * sin(all[i] + gap / 2) > best) {
            middle = remainder(all[i] + gap / 2, 2 * G_PI);
            best = gap + upward_bonus * sin(middle);
            *width = gap;
        }
    }
    g_array_append_val(angles, middle);
    return middle;
}

/* A petal that runs clockwise from the rim of the vertex back to it. */
static void trace_loop(const Scene *scene, int vertex, double angle, double half_angle, Spot *spots)
{
    double rim = scene_rim(scene, vertex, (Spot){0, 0}, heading_at(angle)),
           reach = rim + LOOP_HEIGHT;
    double end = acos(rim * rim / (reach * reach));
    for (int i = 0; i <= LOOP_STEPS; i++) {
        /* The sine spaces the steps closely where the petal is steep. */
        double turn = end * sin(G_PI_2 * (1 - 2.0 * i / LOOP_STEPS));
        Spot heading = heading_at(angle + half_angle * turn / G_PI_2);
        /* Its feet follow an outline that is not round. */
        double bulge =
            (scene_rim(scene, vertex, (Spot){0, 0}, heading) - rim) * (turn / end) * (turn / end);
        spots[i] =
            spot_along(scene_vertex(scene, vertex), heading, reach * sqrt(cos(turn)) + bulge);
    }
}

static bool loop_is_blocked(const Scene *scene, int vertex, const Spot *spots)
{
    const Graph *graph = scene->drawing->graph;
    for (int e = 0; e < graph->edge_count; e++) {
        Edge edge = graph->edges[e];
        for (int i = LOOP_STEPS / 4; i <= 3 * LOOP_STEPS / 4 && scene_shows_edge(scene, e); i += 2)
            if (edge.source != vertex && edge.target != vertex &&
                distance_to_segment(spots[i], scene_vertex(scene, edge.source),
                                    scene_vertex(scene, edge.target)) < LOOP_HEIGHT / 2)
                return true;
    }
    return false;
}

static void add_loop_heads(Scene *scene, const Arc *arc, const Paint *paint, const Spot *spots)
{
    for (int end = 0; end < 2; end++) {
        Spot tip = spots[end ? 0 : LOOP_STEPS], behind = tip;
        for (int i = 1; i < LOOP_STEPS / 2 && spot_distance(tip, behind) < scene->style->arrow_size;
             i++)
            behind = spots[end ? i : LOOP_STEPS - i];
        Spot back = spot_scale(spot_sub(behind, tip), 1 / spot_distance(tip, behind));
        if (arc->arrow & (end ? ARROW_BACK : ARROW_FORWARD))
            add_arrowhead(scene, (Head)(end ? arc->look.source_head : arc->look.target_head), paint,
                          tip, back, INFINITY);
    }
}

static int add_loops(Scene *scene, const FigureRequest *request, int first)
{
    static const double text_turns[] = {0, 0.5, -0.5, 1, -1};
    const Graph *graph = scene->drawing->graph;
    const Arc *arcs = ITEMS(scene->arcs, Arc);
    int vertex = arcs[first].ends.source, blocked = 0;
    g_autoptr(GArray) angles = ARRAY_OF(double);
    for (int i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        Spot heading = scene_heading(scene, graph->incident[i], vertex);
        if (scene_shows_edge(scene, graph->incident[i]))
            g_array_append_vals(angles, &(double){atan2(heading.y, heading.x)}, 1);
    }
    for (int i = first, end = arcs_end(scene->arcs, first); i < end; i++) {
        double gap, angle = take_widest_gap(angles, &gap);
        Spot spots[LOOP_STEPS + 1];
        trace_loop(scene, vertex, angle, fmin(LOOP_HALF_ANGLE, LOOP_SHARE * gap), spots);
        Paint paint = edge_paint(scene, arcs[i].look, NULL);
        scene_add_stroke(scene, scene_paint_id(scene, paint), spots, LOOP_STEPS + 1);
        if (figure_shows_arrows(graph, request->options))
            add_loop_heads(scene, &arcs[i], &paint, spots);
        Spot middle = spot_along(spots[LOOP_STEPS / 2], heading_at(angle), -LOOP_HEIGHT / 3);
        Rect body = rect_around(middle, LOOP_HEIGHT / 4, LOOP_HEIGHT / 4);
        if (LENGTH(scene->obstacles) < MOST_OBSTACLES) {
            g_array_append_val(scene->obstacles, body);
            for (int step = LOOP_STEPS / 4; step < LOOP_STEPS; step += LOOP_STEPS / 2)
                g_array_append_vals(scene->obstacles, (Rect[]){rect_around(spots[step], 1, 1)}, 1);
            blocked += loop_is_blocked(scene, vertex, spots);
        }
        Label label;
        if (!measure_text(scene, request, &arcs[i], &label))
            continue;
        Berths berths = {.count = G_N_ELEMENTS(text_turns)};
        for (int k = 0; k < berths.count; k++)
            berths.middle[k] = spot_add(
                middle, offset_beside_vertex(size_of(label), heading_at(angle + text_turns[k]),
                                             LOOP_HEIGHT / 3 + scene->style->label_gap));
        scene_add_berthed(scene, label, &berths);
    }
    return blocked;
}

int add_arcs(Scene *scene, const FigureRequest *request, const Markups *markups)
{
    int blocked = 0;
    for (int first = 0; first < LENGTH(scene->arcs); first = arcs_end(scene->arcs, first)) {
        int edge = ITEMS(scene->arcs, Arc)[first].edge;

        if (edge < 0)
            blocked += add_loops(scene, request, first);
        else
            add_side_by_side(scene, request, first,
                             markups->of_edge ? markups->of_edge[edge] : NULL);
    }
    return blocked;
}

/* As in Graphviz, from where the edge meets the outline. A text that would then lie on its edge
 * goes just far enough aside. */
static Spot stated_end_place(const Scene *scene, int edge, int vertex, Label label)
{
    static const double points_per_distance = 10;
    Look look = graph_edge_look(scene->drawing->graph, edge);
    Spot heading = scene_heading(scene, edge, vertex), left = {-heading.y, heading.x};
    Spot polar = spot_scale(heading_at(look.end_label_angle * G_PI / 180),
                            points_per_distance * look.end_label_distance);
    Spot clear = offset_beside_edge(size_of(label), left,
                                    scene_edge_reach(scene, edge) + scene->style->label_gap / 2);
    double aside =
        polar.x > 0 ? copysign(fmax(fabs(polar.y), spot_dot(clear, left)), polar.y) : polar.y;
    return spot_along(spot_along(scene_vertex(scene, vertex), heading,
                                 scene_rim(scene, vertex, (Spot){0, 0}, heading) + polar.x),
                      left, aside);
}

/* Just clear of the vertex and of an arrowhead, and never beyond the first third of the edge. */
static void add_end_label(Scene *scene, const FigureRequest *request, int edge, bool is_at_target)
{
    static const double farthest_share = 0.33;
    const Graph *graph = scene->drawing->graph;
    const Style *style = scene->style;
    const char *text =
        graph_text(graph, is_at_target ? TEXT_TARGET_LABEL : TEXT_SOURCE_LABEL, edge);
    if (!text || !scene_shows_edge(scene, edge))
        return;
    Label label =
        label_measure(request->typesetter, text, style->edge_label_size, ROLE_END_LABEL, -1);
    label.paint_id = text_paint_id(scene, ROLE_END_LABEL, graph_edge_look(graph, edge).text);
    int vertex = is_at_target ? graph->edges[edge].target : graph->edges[edge].source;
    Spot heading = scene_heading(scene, edge, vertex), left = {-heading.y, heading.x};
    double half = (fabs(heading.x) * label.width + fabs(heading.y) * label.height) / 2;
    double most = farthest_share * scene->unit * drawing_real_length(scene->drawing, edge);
    Look look = graph_edge_look(graph, edge);
    if (look.end_label_distance > 0) {
        label.is_pinned = true;
        scene_add_berthed(scene, label,
                          &(Berths){{stated_end_place(scene, edge, vertex, label)}, 1});
        return;
    }
    Berths berths = {.count = MOST_BERTHS};
    for (int k = 0; k < berths.count; k++) {
        int step = k / 2;
        double along =
            scene_rim(scene, vertex, (Spot){0, 0}, heading) + half + (1 + step) * style->label_gap;
        Spot aside = offset_beside_edge(size_of(label), spot_scale(left, k % 2 ? -1 : 1),
                                        scene_edge_reach(scene, edge) + style->label_gap);
        berths.middle[k] =
            spot_add(spot_along(scene_vertex(scene, vertex), heading, fmin(along, most)), aside);
    }
    scene_add_berthed(scene, label, &berths);
}

void add_end_labels(Scene *scene, const FigureRequest *request)
{
    const Graph *graph = scene->drawing->graph;
    int count =
        MAX(LENGTH(graph->texts[TEXT_SOURCE_LABEL]), LENGTH(graph->texts[TEXT_TARGET_LABEL]));
    count = figure_shows_edge_labels(graph, request->options) ? MIN(count, graph->edge_count) : 0;
    for (int end = 0; end < 2 * count; end++)
        add_end_label(scene, request, end / 2, end % 2);
}
