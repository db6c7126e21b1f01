#include "figure/scene.h"

#include "base/buckets.h"

#include <math.h>

G_STATIC_ASSERT(sizeof(Paint) == 6 * sizeof(double) + 4 * sizeof(int32_t));

const char *role_name(Role role)
{
    static const char *const names[ROLE_COUNT] = {[ROLE_REGION] = "region",
                                                  [ROLE_HALO] = "halo",
                                                  [ROLE_KEY] = "key",
                                                  [ROLE_RING] = "ring",
                                                  [ROLE_END_LABEL] = "end-label",
                                                  [ROLE_REGION_LABEL] = "region-label",
                                                  [ROLE_CONE] = "cone",
                                                  [ROLE_GRID] = "grid",
                                                  [ROLE_TRIANGLE] = "triangle",
                                                  [ROLE_AXIS] = "axis",
                                                  [ROLE_SCAFFOLD] = "scaffold",
                                                  [ROLE_EDGE] = "edge",
                                                  [ROLE_ARROW] = "arrow",
                                                  [ROLE_ADDED_VERTEX] = "added",
                                                  [ROLE_VERTEX] = "vertex",
                                                  [ROLE_PLATE] = "plate",
                                                  [ROLE_LABEL] = "label",
                                                  [ROLE_XLABEL] = "xlabel",
                                                  [ROLE_EDGE_LABEL] = "edge-label",
                                                  [ROLE_LENGTH] = "length",
                                                  [ROLE_COORDINATE] = "coordinate",
                                                  [ROLE_NOTE] = "note"};
    return names[role];
}

/* Line ends are round, so a dash of no length is a dot. */
void paint_set_dash(Paint *paint, Dash dash)
{
    paint->dash_on = dash == DASH_DASHED ? 1.2 + 2 * paint->width : 0;
    paint->dash_off = dash == DASH_DASHED || dash == DASH_DOTTED ? 0.9 + 2.2 * paint->width : 0;
}

static void add_plain_paints(Scene *scene)
{
    const Style *style = scene->style;
    Paint line = {.fill = COLOUR_NONE, .stroke = style->guide_colour, .width = style->guide_width};
    Paint dashed = line;
    paint_set_dash(&dashed, DASH_DASHED);
    Paint paints[ROLE_COUNT] = {
        [ROLE_CONE] = {.fill = style->guide_shade, .stroke = COLOUR_NONE},
        [ROLE_GRID] = {.fill = COLOUR_NONE,
                       .stroke = style->grid_colour,
                       .width = style->grid_width},
        [ROLE_TRIANGLE] = dashed,
        [ROLE_AXIS] = line,
        [ROLE_SCAFFOLD] = dashed,
        [ROLE_EDGE] = {.fill = COLOUR_NONE,
                       .stroke = style->edge_colour,
                       .width = style->edge_width},
        [ROLE_ARROW] = {.fill = style->edge_colour, .stroke = COLOUR_NONE},
        [ROLE_ADDED_VERTEX] = {.fill = style_is_dark(style) ? style->background : COLOUR_WHITE,
                               .stroke = style->guide_colour,
                               .width = style->guide_width,
                               .size = 0.8 * style->vertex_size,
                               .shape = SHAPE_CIRCLE},
        [ROLE_VERTEX] = {.fill = style->vertex_fill,
                         .stroke = style->vertex_stroke,
                         .width = style->vertex_stroke_width,
                         .size = style->vertex_size,
                         .shape = (int8_t)MAX(style->vertex_shape, SHAPE_CIRCLE)},
        [ROLE_PLATE] = {.fill = style->label_fill,
                        .stroke = style->vertex_stroke,
                        .width = style->vertex_stroke_width},
        [ROLE_LABEL] = {.fill = style->label_colour,
                        .stroke = COLOUR_NONE,
                        .size = style->font_size},
        [ROLE_XLABEL] = {.fill = style->label_colour,
                         .stroke = COLOUR_NONE,
                         .size = style->edge_label_size},
        [ROLE_EDGE_LABEL] = {.fill = style->edge_label_colour,
                             .stroke = COLOUR_NONE,
                             .size = style->edge_label_size},
        [ROLE_LENGTH] = {.fill = style->length_colour,
                         .stroke = COLOUR_NONE,
                         .size = style->length_size},
        [ROLE_COORDINATE] = {.fill = style->label_colour,
                             .stroke = COLOUR_NONE,
                             .size = style->length_size},
        [ROLE_NOTE] = {.fill = style->label_colour,
                       .stroke = COLOUR_NONE,
                       .size = style->length_size},
    };
    paints[ROLE_REGION] = paints[ROLE_CONE];
    paints[ROLE_HALO] = paints[ROLE_KEY] = line;
    paints[ROLE_RING] = paints[ROLE_VERTEX];
    paints[ROLE_END_LABEL] = paints[ROLE_EDGE_LABEL];
    paints[ROLE_REGION_LABEL] = paints[ROLE_LABEL];
    paint_set_dash(&paints[ROLE_EDGE], (Dash)style->edge_dash);
    for (int role = 0; role < ROLE_COUNT; role++)
        paints[role].role = role;
    g_array_append_vals(scene->paints, paints, ROLE_COUNT);
}

Scene *scene_new(const Drawing *drawing, const Style *style, double unit)
{
    Scene *scene = g_new0(Scene, 1);
    *scene = (Scene){.drawing = drawing_ref(drawing),
                     .style = style,
                     .unit = unit,
                     .paints = ARRAY_OF(Paint),
                     .id_of_paint = g_hash_table_new_full(g_bytes_hash, g_bytes_equal,
                                                          (GDestroyNotify)g_bytes_unref, NULL),
                     .vertex_paint_id = ints_filled(drawing->point_count, ROLE_VERTEX),
                     .edge_paint_id = ints_filled(drawing->graph->edge_count, ROLE_EDGE),
                     .strokes = ARRAY_OF(Stroke),
                     .stroke_spots = ARRAY_OF(Spot),
                     .labels = ARRAY_OF(Label),
                     .obstacles = ARRAY_OF(Rect),
                     .berths = ARRAY_OF(Berths),
                     .strings = g_string_chunk_new(256)};
    scene->bounds.max = scene_spot(scene, drawing->box.max);
    add_plain_paints(scene);
    return scene;
}

void scene_free(Scene *scene)
{
    if (!scene)
        return;
    drawing_unref(scene->drawing);
    g_array_unref(scene->paints);
    g_hash_table_unref(scene->id_of_paint);
    g_free(scene->vertex_paint_id);
    g_free(scene->edge_paint_id);
    g_array_unref(scene->strokes);
    g_array_unref(scene->stroke_spots);
    g_array_unref(scene->labels);
    g_free(scene->ring_paint_id);
    g_free(scene->spread);
    g_free(scene->cuts);
    g_clear_pointer(&scene->arcs, g_array_unref);
    g_array_unref(scene->obstacles);
    g_array_unref(scene->berths);
    g_string_chunk_free(scene->strings);
    g_clear_pointer(&scene->label_strings, g_string_chunk_free);
    g_free(scene);
}

static bool paints_are_equal(const Paint *a, const Paint *b)
{
    return a->role == b->role && a->fill == b->fill && a->stroke == b->stroke &&
           a->has_given_fill == b->has_given_fill && a->has_given_stroke == b->has_given_stroke &&
           a->size == b->size && a->height == b->height && a->drop == b->drop &&
           a->width == b->width && a->dash_on == b->dash_on && a->dash_off == b->dash_off &&
           a->shape == b->shape && a->is_highlighted == b->is_highlighted;
}

int scene_paint_id(Scene *scene, Paint paint)
{
    if (paints_are_equal(&paint, scene_paint(scene, paint.role)))
        return paint.role;
    g_autoptr(GBytes) key = g_bytes_new(&paint, sizeof paint);
    int index = GPOINTER_TO_INT(g_hash_table_lookup(scene->id_of_paint, key));
    if (index)
        return index;
    index = LENGTH(scene->paints);
    g_array_append_val(scene->paints, paint);
    g_hash_table_insert(scene->id_of_paint, g_steal_pointer(&key), GINT_TO_POINTER(index));
    return index;
}

void scene_include(Scene *scene, Rect rect)
{
    Rect old = scene->bounds;
    scene->bounds = (Rect){{MIN(old.min.x, rect.min.x), MIN(old.min.y, rect.min.y)},
                           {MAX(old.max.x, rect.max.x), MAX(old.max.y, rect.max.y)}};
}

void scene_add_stroke(Scene *scene, int paint_id, const Spot *spots, int count)
{
    g_array_append_vals(scene->strokes,
                        &(Stroke){paint_id, LENGTH(scene->stroke_spots), count, NULL}, 1);
    g_array_append_vals(scene->stroke_spots, spots, (guint)count);
    double half = scene_paint(scene, paint_id)->width / 2;
    for (int i = 0; i < count; i++)
        scene_include(scene, rect_around(spots[i], half, half));
}

void scene_add_berthed(Scene *scene, Label label, const Berths *berths)
{
    label.owner = -2 - LENGTH(scene->berths);
    label.text = g_string_chunk_insert(scene->strings, label.text);
    g_array_append_vals(scene->berths, berths, 1);
    g_array_append_val(scene->labels, label);
}

const Label **scene_plates(const Scene *scene)
{
    const Label **plates = NEW_ARRAY(const Label *, scene->drawing->graph->vertex_count);
    for (int i = 0; i < LENGTH(scene->labels); i++) {
        const Label *label = &ITEMS(scene->labels, Label)[i];
        if (label->has_plate && !label->is_beside)
            plates[label->owner] = label;
    }
    return plates;
}

int *scene_vertices_by_paint(const Scene *scene)
{
    return order_by_bucket(scene->vertex_paint_id, scene->drawing->point_count,
                           LENGTH(scene->paints));
}

Spot scene_heading(const Scene *scene, int edge, int from)
{
    const Drawing *drawing = scene->drawing;
    Point vector =
        point_sub(drawing->at[graph_other_end(drawing->graph, edge, from)], drawing->at[from]);
    double x = (double)vector.x, y = (double)vector.y, length = sqrt(x * x + y * y);
    return (Spot){x / length, y / length};
}

/* The shapes are scaled to look as heavy as the circle. */
static double corner_distance(const Paint *paint)
{
    return paint->size * (paint->shape == SHAPE_CIRCLE     ? 0.5
                          : paint->shape == SHAPE_TRIANGLE ? 0.7
                                                           : 0.64);
}

static int trace_cross(double reach, Spot *corners)
{
    static const double share_of_arm = 0.13;
    const Spot arm[] = {{reach, -share_of_arm * reach},
                        {reach, share_of_arm * reach},
                        {share_of_arm * reach, share_of_arm * reach}};
    int count = 0;
    for (int i = 0; i < 4; i++)
        for (size_t k = 0; k < G_N_ELEMENTS(arm); k++)
            corners[count++] = spot_turn_back(arm[k], heading_at(-G_PI_4 - i * G_PI_2));
    return count;
}

int paint_corners(const Paint *paint, Spot corners[MOST_CORNERS])
{
    if (paint->height > 0 && !paint_is_circle(paint))
        return body_corners(paint_body(paint), corners);
    if (paint->shape == SHAPE_CROSS)
        return trace_cross(corner_distance(paint), corners);
    int count = paint->shape == SHAPE_CIRCLE ? 0 : paint->shape == SHAPE_TRIANGLE ? 3 : 4;
    for (int i = 0; i < count; i++) {
        double angle = G_PI * (2.0 * i / count + (paint->shape == SHAPE_SQUARE ? 0.25 : 0.5));
        corners[i] =
            (Spot){corner_distance(paint) * cos(angle), corner_distance(paint) * sin(angle)};
    }
    return count;
}

double vertex_radius(const Paint *paint)
{
    Spot corners[MOST_CORNERS];
    double radius = paint->height > 0 && !paint_is_circle(paint) ? 0 : corner_distance(paint);
    for (int i = 0, count = radius == 0 ? paint_corners(paint, corners) : 0; i < count; i++)
        radius = fmax(radius, spot_length(corners[i]));
    return radius + paint->width / 2;
}

double scene_rim(const Scene *scene, int vertex, Spot aside, Spot heading)
{
    int ring = scene->ring_paint_id ? scene->ring_paint_id[vertex] : 0;
    const Paint *paint = scene_paint(scene, ring ? ring : scene->vertex_paint_id[vertex]);
    if (paint->height > 0 && !paint_is_circle(paint)) {
        double rim = body_rim(paint_body(paint), aside, heading);
        return rim > 1e-6 ? rim + paint->width / 2 : 0;
    }
    double radius = vertex_radius(paint);
    return sqrt(fmax(0, radius * radius - spot_dot(aside, aside)));
}

void scene_cut_edge(Scene *scene, int edge, int vertex, double distance)
{
    const Graph *graph = scene->drawing->graph;
    if (!scene->cuts)
        scene->cuts = NEW_ARRAY(double, 2 * graph->edge_count);
    double *cut = &scene->cuts[2 * edge + (vertex == graph->edges[edge].target)];
    *cut = fmax(*cut, distance);
}

bool scene_edge_ends(const Scene *scene, int edge, Spot ends[2])
{
    Edge vertices = scene->drawing->graph->edges[edge];
    ends[0] = scene_vertex(scene, vertices.source);
    ends[1] = scene_vertex(scene, vertices.target);
    if (!scene_cuts_edge(scene, edge))
        return true;
    const double *cuts = &scene->cuts[2 * edge];
    if (cuts[0] + cuts[1] >= spot_distance(ends[0], ends[1]))
        return false;
    Spot heading = scene_heading(scene, edge, vertices.source);
    ends[0] = spot_along(ends[0], heading, cuts[0]);
    ends[1] = spot_along(ends[1], heading, -cuts[1]);
    return true;
}

Rect label_rect(const Scene *scene, const Label *label)
{
    if (label->is_in_body) {
        Rect core = body_core(scene_body(scene, label->owner));
        Spot vertex = scene_vertex(scene, label->owner);
        return (Rect){spot_add(vertex, core.min), spot_add(vertex, core.max)};
    }
    double padding =
        label->has_plate ? PLATE_PADDING * scene_paint(scene, label->paint_id)->size : 0;
    double half_width = label->width / 2 + padding, half_height = label->height / 2 + padding;
    return label->is_turned ? rect_around(label->middle, half_height, half_width)
                            : rect_around(label->middle, half_width, half_height);
}
