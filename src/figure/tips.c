#include "figure/tips.h"

#include "base/array.h"

/* In ems: between two lines of names, and the shortest leader. */
static const double LEADING = 0.2, SHORTEST_LEADER = 0.8;
/* Of an edge. Dots have less ink than a line, so they need more width than other guides. */
static const double LEADER_WIDTH = 1.1;

typedef struct {
    int label;
    double place, size; /* along the line of names, in grid steps; and in points */
} Tip;

static Spot ahead_of(const Drawing *drawing)
{
    return spot_of(direction_step(drawing->direction));
}

static Spot across(const Drawing *drawing)
{
    return is_sideways(drawing->direction) ? (Spot){0, 1} : (Spot){1, 0};
}

static bool is_tip(const Drawing *drawing, int vertex)
{
    const Graph *graph = drawing->graph;
    return graph_degree(graph, vertex) == 0 ||
           (graph_degree(graph, vertex) == 1 &&
            dot(point_sub(drawing->at[vertex], drawing->at[graph_neighbour(graph, vertex, 0)]),
                direction_step(drawing->direction)) > 0);
}

static int compare_tips(const void *a, const void *b)
{
    const Tip *first = a, *second = b;
    return (first->place > second->place) - (first->place < second->place);
}

/* Of Tip, in their order. */
static GArray *list_tips(const Drawing *drawing, const LabelSet *texts, const Style *style)
{
    GArray *tips = ARRAY_OF(Tip);
    for (int i = 0; i < texts->vertex_label_count; i++) {
        const Label *label = &ITEMS(texts->labels, Label)[i];
        bool has_body = texts->bodies && texts->bodies[label->owner].shape;
        if (!is_tip(drawing, label->owner) || has_body)
            continue;
        Tip tip = {i,
                   spot_dot(spot_of(point_sub(drawing->at[label->owner], drawing->box.min)),
                            across(drawing)),
                   fmax(label->height, style->font_size) + LEADING * style->font_size};
        g_array_append_val(tips, tip);
    }
    g_array_sort(tips, compare_tips);
    return tips;
}

double length_of_tip_names(const Drawing *drawing, const LabelSet *texts, const Style *style)
{
    g_autoptr(GArray) tips = list_tips(drawing, texts, style);
    double length = 0;
    for (int i = 0; i < LENGTH(tips); i++)
        length += ITEMS(tips, Tip)[i].size;
    return length;
}

double unit_for_tips(const Drawing *drawing, const LabelSet *texts, const Style *style)
{
    /* In comfortable edges: the least depth of a tree, and the most for the sake of a few names. */
    static const double least_depth = 4.5, most_depth = 7;
    /* In dots: the shortest edge. */
    static const double dots_apart = 1.4;
    Spot size = spot_of(box_size(drawing->box));
    double names = length_of_tip_names(drawing, texts, style),
           depth = fabs(spot_dot(size, ahead_of(drawing)));
    double for_names = names / fmax(1, spot_dot(size, across(drawing)));
    double unit = fmax(for_names, least_depth * style->edge_length / depth);
    for (int e = 0; e < drawing->graph->edge_count; e++)
        unit = fmax(unit, dots_apart * style->vertex_size / drawing_real_length(drawing, e));
    return fmin(unit, fmax(most_depth * style->edge_length, names) / depth);
}

/* Per tip: the place of its name. Names that would overlap move apart as a block, around the middle
 * of their tips. */
static double *spread_names(const GArray *tips, double unit)
{
    int count = LENGTH(tips), blocks = 0;
    double *place = NEW_ARRAY(double, count);
    g_autofree double *sum = NEW_ARRAY(double, count);
    g_autofree int *start = NEW_ARRAY(int, count + 1);
    for (int i = 0; i < count; i++) {
        const Tip *tip = &ITEMS(tips, Tip)[i];
        place[i] = i == 0 ? 0 : place[i - 1] + (tip[-1].size + tip->size) / 2;
        sum[blocks] = tip->place * unit - place[i];
        start[++blocks] = i + 1;
        while (blocks > 1 && sum[blocks - 2] / (start[blocks - 1] - start[blocks - 2]) >
                                 sum[blocks - 1] / (start[blocks] - start[blocks - 1])) {
            sum[blocks - 2] += sum[blocks - 1];
            start[--blocks] = i + 1;
        }
    }
    for (int b = 0; b < blocks; b++)
        for (int i = start[b]; i < start[b + 1]; i++)
            place[i] += sum[b] / (start[b + 1] - start[b]);
    return place;
}

static Spot spot_at(const Drawing *drawing, double depth, double place)
{
    return spot_along(spot_scale(ahead_of(drawing), depth), across(drawing), place);
}

void line_up_tips(Scene *scene, const LabelSet *texts)
{
    /* Leaders bend past the tree, over this share of the most that a name has moved. */
    static const double bend_share = 0.6;
    const Drawing *drawing = scene->drawing;
    const Style *style = scene->style;
    g_autoptr(GArray) tips = list_tips(drawing, texts, style);
    g_autofree double *place = spread_names(tips, scene->unit);
    double past_dots = style->vertex_size / 2 + style->label_gap,
           bend = SHORTEST_LEADER * style->font_size;
    double past_tree =
        fmax(0, spot_dot(scene_spot(scene, drawing->box.max), ahead_of(drawing))) + past_dots;
    for (int i = 0; i < LENGTH(tips); i++)
        bend = fmax(bend, bend_share * fabs(place[i] - ITEMS(tips, Tip)[i].place * scene->unit));
    Paint paint = *scene_paint(scene, ROLE_AXIS);
    paint.width = LEADER_WIDTH * style->edge_width;
    paint_set_dash(&paint, DASH_DOTTED);
    int paint_id = scene_paint_id(scene, paint);
    for (int i = 0; i < LENGTH(tips); i++) {
        Label *label = &ITEMS(scene->labels, Label)[ITEMS(tips, Tip)[i].label];
        Spot tip = scene_vertex(scene, label->owner);
        Spot leader[] = {spot_along(tip, ahead_of(drawing), past_dots),
                         spot_at(drawing, past_tree, spot_dot(tip, across(drawing))),
                         spot_at(drawing, past_tree + bend, place[i])};
        scene_add_stroke(scene, paint_id, leader, 3);
        g_array_append_vals(scene->obstacles, (Rect[]){rect_of_spots(leader, 2)}, 1);
        label->middle =
            spot_along(leader[2], ahead_of(drawing), style->label_gap + label->width / 2);
        label->is_turned = !is_sideways(drawing->direction);
        label->align = ahead_of(drawing).x + ahead_of(drawing).y > 0 ? -1 : 1;
        label->is_pinned = true;
    }
}
