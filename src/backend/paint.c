/* Paints a page with Cairo. Neighbours of one paint share a path, which keeps large files small. */
#include "backend/backend.h"

#include "backend/walk.h"

/* Beyond this many vertices, discs are drawn as round dots instead of as four curves each. */
enum { MOST_CURVED_VERTICES = 5000, MOST_PER_PATH = 1000 };

typedef struct {
    cairo_t *cairo;
    const Panel *panel;
    const Scene *scene;
    Typesetter *typesetter;
    Paint paint; /* of the current path */
    int paint_index, pieces;
    GError *error; /* the first from painting a symbol */
} Painter;

static void set_colour(cairo_t *cairo, Colour colour)
{
    cairo_set_source_rgb(cairo, colour_channel(colour, 0) / 255.0,
                         colour_channel(colour, 1) / 255.0, colour_channel(colour, 2) / 255.0);
}

static void finish_path(Painter *painter)
{
    const Paint *paint = &painter->paint;
    if (painter->pieces && paint->fill != COLOUR_NONE) {
        set_colour(painter->cairo, paint->fill);
        cairo_fill_preserve(painter->cairo);
    }
    if (painter->pieces && paint->stroke != COLOUR_NONE && paint->width > 0) {
        set_colour(painter->cairo, paint->stroke);
        cairo_set_line_width(painter->cairo, paint->width);
        cairo_set_dash(painter->cairo, (double[]){paint->dash_on, paint->dash_off},
                       paint->dash_off > 0 ? 2 : 0, 0);
        cairo_stroke_preserve(painter->cairo);
    }
    cairo_new_path(painter->cairo);
    painter->pieces = 0;
}

static void start_piece(Painter *painter, int paint_index)
{
    if (paint_index != painter->paint_index || painter->pieces == MOST_PER_PATH)
        finish_path(painter);
    painter->paint = *scene_paint(painter->scene, paint_index);
    painter->paint_index = paint_index;
    painter->pieces++;
    cairo_new_sub_path(painter->cairo);
}

static void trace(const Painter *painter, const Spot *spots, int count, Spot shift)
{
    for (int i = 0; i < count; i++) {
        Spot spot = panel_spot(painter->panel, spot_along(spots[i], shift, 1));
        (i ? cairo_line_to : cairo_move_to)(painter->cairo, spot.x, spot.y);
    }
}

static void paint_stroke(void *context, const Stroke *stroke, const Spot *spots)
{
    start_piece(context, stroke->paint);
    trace(context, spots, stroke->count, (Spot){0, 0});
}

static void paint_edge(void *context, int edge)
{
    Painter *painter = context;
    const Scene *scene = painter->scene;
    Edge ends = scene->drawing->graph->edges[edge];
    start_piece(painter, scene->edge_paint[edge]);
    trace(painter, (Spot[]){scene_vertex(scene, ends.source), scene_vertex(scene, ends.target)}, 2,
          (Spot){0, 0});
}

static void paint_vertex(void *context, int vertex)
{
    Painter *painter = context;
    const Scene *scene = painter->scene;
    const Paint *paint = scene_paint(scene, scene->vertex_paint[vertex]);
    Spot corners[4], centre = scene_vertex(scene, vertex),
                     on_page = panel_spot(painter->panel, centre);
    if (scene->symbol && paint->role == ROLE_VERTEX) {
        finish_path(painter);
        RsvgRectangle place = {on_page.x - paint->size / 2, on_page.y - paint->size / 2,
                               paint->size, paint->size};
        if (!painter->error && paint->size > 0)
            artwork_paint(scene->symbol, painter->cairo, place, &painter->error);
        return;
    }
    start_piece(painter, scene->vertex_paint[vertex]);
    int corner_count = shape_corners(paint, corners);
    if (!corner_count && paint->fill == paint->stroke &&
        scene->drawing->point_count > MOST_CURVED_VERTICES) {
        painter->paint = (Paint){
            .fill = COLOUR_NONE, .stroke = paint->fill, .width = paint->size + paint->width};
        trace(painter, (Spot[]){centre, centre}, 2, (Spot){0, 0});
        return;
    }
    trace(painter, corners, corner_count, centre);
    if (!corner_count)
        cairo_arc(painter->cairo, on_page.x, on_page.y, paint->size / 2, 0, 2 * G_PI);
    cairo_close_path(painter->cairo);
}

static void paint_plate(void *context, const Label *label)
{
    Painter *painter = context;
    double radius = PLATE_PADDING * painter->scene->style->font_size;
    Spot middle = panel_spot(painter->panel, label->middle);
    start_piece(painter, label->plate_paint);
    for (int corner = 0; corner < 4; corner++)
        cairo_arc(painter->cairo,
                  middle.x + (corner == 0 || corner == 3 ? 0.5 : -0.5) * label->width,
                  middle.y + (corner < 2 ? 0.5 : -0.5) * label->height, radius, corner * G_PI_2,
                  (corner + 1) * G_PI_2);
    cairo_close_path(painter->cairo);
    finish_path(painter);
}

static void paint_label(void *context, const Label *label)
{
    Painter *painter = context;
    Typesetter *typesetter = painter->typesetter;
    finish_path(painter);
    const Paint *paint = scene_paint(painter->scene, label->paint);
    if (paint->fill == COLOUR_NONE)
        return;
    SetText set = typeset(typesetter, label->text, paint->size, label->align);
    Spot middle = panel_spot(painter->panel, label->middle);
    cairo_t *cairo = painter->cairo;
    cairo_save(cairo);
    set_colour(cairo, paint->fill);
    cairo_transform(cairo, label->is_turned ? &(cairo_matrix_t){0, -1, 1, 0, middle.x, middle.y}
                                            : &(cairo_matrix_t){1, 0, 0, 1, middle.x, middle.y});
    for (int i = 0; i < set.run_count; i++) {
        const Run *run = &set.runs[i];
        cairo_move_to(cairo, run->x, -run->y);
        pango_cairo_show_layout_line(
            cairo, pango_layout_get_line_readonly(
                       typesetter_layout(typesetter, run->text, run->size, run->is_italic), 0));
    }
    cairo_new_path(cairo);
    cairo_restore(cairo);
}

static bool paint_panel(cairo_t *cairo, const Panel *panel, Typesetter *typesetter, GError **error)
{
    Painter painter = {
        .cairo = cairo, .panel = panel, .scene = panel->scene, .typesetter = typesetter};
    scene_walk(panel->scene,
               (Primitives){.stroke = paint_stroke,
                            .edge = paint_edge,
                            .vertex = paint_vertex,
                            .plate = paint_plate,
                            .label = paint_label,
                            .groups_vertices = true},
               &painter);
    finish_path(&painter);
    if (painter.error)
        g_propagate_error(error, painter.error);
    return !painter.error;
}

bool paint_page(cairo_t *cairo, const Page *page, Typesetter *typesetter, GError **error)
{
    if (page->background != COLOUR_NONE) {
        set_colour(cairo, page->background);
        cairo_paint(cairo);
    }
    RsvgRectangle whole_page = {0, 0, page->size.x, page->size.y};
    if (page->frame && !artwork_paint(page->frame, cairo, whole_page, error))
        return false;
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_set_tolerance(cairo, 0.01);
    for (int i = 0; i < page->panel_count; i++)
        if (!paint_panel(cairo, &page->panels[i], typesetter, error))
            return false;
    return true;
}
