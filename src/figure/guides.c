#include "figure/guides.h"

#include "base/array.h"
#include "figure/text/labels.h"
#include "figure/text/wrap.h"

#include <inttypes.h>
#include <math.h>

/* The least of 1, 2, 5, 10, 20, ... that is at least this many units. */
static int64_t round_step(double units)
{
    int64_t step = 1;
    for (int i = 0; (double)step < units && step < COORDINATE_LIMIT / 2; i++)
        step = i % 3 == 1 ? step / 2 * 5 : 2 * step;
    return step;
}

static int64_t first_multiple(int64_t from, int64_t step)
{
    return (from / step + (from % step > 0)) * step;
}

/* Grid lines run on past the drawing by this share of their pitch, but by no more than this many
 * least spacings. */
static const double OVERHANG = 0.4, MOST_OVERHANG = 1.5;
/* In ems: a tick, and the space between two numbers on an axis. */
static const double TICK_LENGTH = 0.35, NUMBER_SPACE = 1.3;
/* How far a number stands from its axis, in ticks; and axes and notes from the picture, in label
 * gaps. */
static const double NUMBER_DISTANCE = 1.7, NOTE_DISTANCE = 1.5;

static int64_t add_grid(Scene *scene, bool as_dots)
{
    Box box = scene->drawing->box;
    int64_t step = round_step(scene->style->grid_spacing / scene->unit);
    double pitch = (double)step * scene->unit,
           overhang = fmin(OVERHANG * pitch, MOST_OVERHANG * scene->style->grid_spacing);
    Point first = {first_multiple(box.min.x, step), first_multiple(box.min.y, step)};
    Spot start = scene_spot(scene, first), size = scene_spot(scene, box.max);
    if (as_dots) {
        /* Each row is one dotted line. */
        Paint *paint = &ITEMS(scene->paints, Paint)[ROLE_GRID];
        *paint = (Paint){.role = ROLE_GRID,
                         .fill = COLOUR_NONE,
                         .stroke = scene->style->guide_colour,
                         .width = 4 * paint->width,
                         .dash_off = pitch};
    }
    for (int64_t y = first.y; y <= box.max.y; y += step) {
        double level = scene_spot(scene, (Point){first.x, y}).y;
        Spot ends[] = {{as_dots ? start.x : -overhang, level},
                       {size.x + (as_dots ? 0.2 : overhang), level}};
        scene_add_stroke(scene, ROLE_GRID, ends, 2);
    }
    for (int64_t x = first.x; !as_dots && x <= box.max.x; x += step) {
        double across = scene_spot(scene, (Point){x, first.y}).x;
        scene_add_stroke(scene, ROLE_GRID,
                         (Spot[]){{across, -overhang}, {across, size.y + overhang}}, 2);
    }
    return step;
}

/* Keeps the part of a convex polygon that lies left of the line through `apex`. */
static int clip_left_of(const Spot *polygon, int count, Spot apex, Spot direction, Spot *clipped)
{
    int kept = 0;
    for (int i = 0; i < count; i++) {
        Spot a = polygon[i], b = polygon[(i + 1) % count];
        double side_a = direction.x * (a.y - apex.y) - direction.y * (a.x - apex.x);
        double side_b = direction.x * (b.y - apex.y) - direction.y * (b.x - apex.x);
        if (side_a >= 0)
            clipped[kept++] = a;
        if (side_a * side_b < 0)
            clipped[kept++] =
                spot_along(a, (Spot){b.x - a.x, b.y - a.y}, side_a / (side_a - side_b));
    }
    return kept;
}

static void add_cone(Scene *scene, const Cone *cone)
{
    Point apex = scene->drawing->at[cone->apex];
    Spot low = scene_spot(scene, point_add(apex, cone->extent.min)),
         high = scene_spot(scene, point_add(apex, cone->extent.max));
    Spot polygon[MOST_CORNERS] = {low, {high.x, low.y}, high, {low.x, high.y}}, half[MOST_CORNERS];
    int count = clip_left_of(polygon, 4, scene_spot(scene, apex),
                             (Spot){(double)cone->flattest.x, (double)cone->flattest.y}, half);
    count = clip_left_of(half, count, scene_spot(scene, apex),
                         (Spot){-(double)cone->steepest.x, -(double)cone->steepest.y}, polygon);
    /* Each stands out more than the one around it. That is done by mixing, since transparency would
     * trouble EPS and pdflatex. */
    static const double step_on_paper = -0.115, step_in_the_dark = 0.075;
    Paint paint = *scene_paint(scene, ROLE_CONE);
    double step = style_is_dark(scene->style) ? step_in_the_dark : step_on_paper;
    if (paint.fill != COLOUR_NONE && cone->depth > 0)
        paint.fill = colour_with_lightness(
            paint.fill, CLAMP(colour_lightness(paint.fill) + step * cone->depth, 0, 1));
    if (count <= 2)
        return;
    scene_add_stroke(scene, scene_paint_id(scene, paint), polygon, count);
    ITEMS(scene->strokes, Stroke)[LENGTH(scene->strokes) - 1].cone = cone;
}

static void add_right_triangles(Scene *scene)
{
    const Graph *graph = scene->drawing->graph;
    for (int e = 0; e < graph->edge_count; e++) {
        Spot low = scene_vertex(scene, graph->edges[e].source),
             high = scene_vertex(scene, graph->edges[e].target);
        if (low.y > high.y)
            SWAP(Spot, low, high);
        if (low.x != high.x && low.y != high.y)
            scene_add_stroke(scene, ROLE_TRIANGLE, (Spot[]){low, {high.x, low.y}, high}, 3);
    }
}

int64_t add_backdrop(Scene *scene, const FigureOptions *options)
{
    const Drawing *drawing = scene->drawing;
    for (int i = 0; i < LENGTH(drawing->cones); i++)
        add_cone(scene, &ITEMS(drawing->cones, Cone)[i]);
    int64_t step = options->grid || options->grid_dots ? add_grid(scene, options->grid_dots) : 1;
    if (options->triangles)
        add_right_triangles(scene);
    for (int i = 0; i < LENGTH(drawing->scaffold_edges); i++) {
        Edge edge = ITEMS(drawing->scaffold_edges, Edge)[i];
        scene_add_stroke(
            scene, ROLE_SCAFFOLD,
            (Spot[]){scene_vertex(scene, edge.source), scene_vertex(scene, edge.target)}, 2);
    }
    return step;
}

static Label measure_note(Scene *scene, Typesetter *typesetter, const char *text)
{
    return label_measure(typesetter, g_string_chunk_insert(scene->strings, text),
                         scene->style->length_size, ROLE_NOTE, -1);
}

static Label measure_number(Scene *scene, Typesetter *typesetter, int64_t number)
{
    char text[32];
    g_snprintf(text, sizeof text, "%" PRId64, number);
    return measure_note(scene, typesetter, text);
}

static void add_note(Scene *scene, Label note, Spot middle)
{
    note.middle = middle;
    g_array_append_val(scene->labels, note);
    scene_include(scene, label_rect(scene, &note));
}

/* Maps (along the axis, away from the drawing) to the page. */
static Spot on_axis(bool is_upright, double line, double along, double away)
{
    return is_upright ? (Spot){line - away, along} : (Spot){along, line - away};
}

static void add_axis(Scene *scene, Typesetter *typesetter, bool is_upright, double line)
{
    Box box = scene->drawing->box;
    int64_t low = is_upright ? box.min.y : box.min.x, high = is_upright ? box.max.y : box.max.x;
    double em = scene->style->length_size, tick = TICK_LENGTH * em;
    double widest = fmaxf(measure_number(scene, typesetter, low).width,
                          measure_number(scene, typesetter, high).width);
    int64_t step = round_step((is_upright ? 2 * em : widest + NUMBER_SPACE * em) / scene->unit);
    scene_add_stroke(scene, ROLE_AXIS,
                     (Spot[]){on_axis(is_upright, line, 0, 0),
                              on_axis(is_upright, line, (double)(high - low) * scene->unit, 0)},
                     2);
    for (int64_t value = first_multiple(low, step); value <= high; value += step) {
        double along = (double)(value - low) * scene->unit;
        scene_add_stroke(
            scene, ROLE_AXIS,
            (Spot[]){on_axis(is_upright, line, along, 0), on_axis(is_upright, line, along, tick)},
            2);
        Label number = measure_number(scene, typesetter, value);
        number.align = is_upright;
        add_note(scene, number,
                 on_axis(is_upright, line, along,
                         NUMBER_DISTANCE * tick + (is_upright ? number.width : number.height) / 2));
    }
}

void add_axes(Scene *scene, Typesetter *typesetter)
{
    Spot corner =
        spot_along(scene->bounds.min, (Spot){-1, -1}, NOTE_DISTANCE * scene->style->label_gap);
    add_axis(scene, typesetter, false, corner.y);
    add_axis(scene, typesetter, true, corner.x);
}

void add_scale_bar(Scene *scene, Typesetter *typesetter)
{
    /* The bar is the least round length above this share of the tree's depth. */
    static const double least_share = 0.12, finest = 1e-3;
    const Drawing *drawing = scene->drawing;
    double depth =
        (double)ABS((int64_t)dot(box_size(drawing->box), direction_step(drawing->direction))) /
        drawing->measure_steps;
    double power = pow(10, floor(log10(finest * depth))),
           value = power * (double)round_step(least_share * depth / power);
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    Label note = measure_note(scene, typesetter, g_ascii_formatd(text, sizeof text, "%g", value));
    double length = value * drawing->measure_steps * scene->unit,
           tick = TICK_LENGTH * scene->style->length_size / 2,
           line = scene->bounds.min.y - NOTE_DISTANCE * scene->style->label_gap - tick;
    scene_add_stroke(scene, ROLE_AXIS,
                     (Spot[]){{0, line + tick}, {0, line}, {length, line}, {length, line + tick}},
                     4);
    add_note(scene, note, (Spot){length / 2, line - tick - note.height / 2});
}

static void put_below(Scene *scene, Label note)
{
    Rect bounds = scene->bounds;
    add_note(scene, note,
             (Spot){(bounds.min.x + bounds.max.x) / 2,
                    bounds.min.y - NOTE_DISTANCE * scene->style->label_gap - note.height / 2});
}

void add_note_below(Scene *scene, Typesetter *typesetter, const char *text)
{
    put_below(scene, measure_note(scene, typesetter, text));
}

/* A graph's own label is text like that of its vertices, and a mere number a note. */
static Label measure_caption(Scene *scene, Typesetter *typesetter, const char *text, bool is_title,
                             double width)
{
    Paint paint = *scene_paint(scene, ROLE_NOTE);
    paint.size = is_title ? scene->style->font_size : paint.size;
    g_autofree char *wrapped =
        wrap_text(typesetter, text, paint.size, width - 2 * scene->style->margin);
    Label caption =
        label_measure(typesetter, g_string_chunk_insert(scene->strings, wrapped ? wrapped : text),
                      paint.size, ROLE_NOTE, -1);
    caption.paint_id = scene_paint_id(scene, paint);
    return caption;
}

Spot title_size(Scene *scene, Typesetter *typesetter, double width)
{
    const char *title = scene->drawing->graph->title;
    Label label = title ? measure_caption(scene, typesetter, title, true, width) : (Label){0};
    return (Spot){label.width, label.height};
}

void add_caption(Scene *scene, Typesetter *typesetter, const char *text, double width, Spot room)
{
    Rect above = scene->bounds;
    double margin = scene->style->margin,
           top = above.min.y - NOTE_DISTANCE * scene->style->label_gap;
    if (text) {
        Label caption =
            measure_caption(scene, typesetter, text, scene->drawing->graph->title, width);
        put_below(scene, caption);
        room = (Spot){fmax(room.x, caption.width), fmax(room.y, caption.height)};
    }
    if (room.y > 0)
        scene_include(scene, rect_around((Spot){rect_middle(above).x, top - room.y / 2},
                                         room.x / 2 + margin, room.y / 2 + margin));
}
