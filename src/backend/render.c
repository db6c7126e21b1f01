/* Neighbours of one paint share a path, which keeps large files small.
 */
#include "backend/render.h"

#include "backend/walk.h"

/* Beyond this many vertices, a disc is a round dot instead of four curves. */
enum { MOST_CURVED_VERTICES = 5000, MOST_PER_PATH = 1000 };

typedef struct {
    cairo_t *cairo;
    const Panel *panel;
    const Scene *scene;
    Typesetter *typesetter;
    Paint paint; /* of the current path */
    int paint_id, pieces;
    GError *error; /* the first from rendering a symbol */
} Renderer;

static void set_colour(cairo_t *cairo, Colour colour)
{
    cairo_set_source_rgb(cairo, colour_channel(colour, 0) / 255.0,
                         colour_channel(colour, 1) / 255.0, colour_channel(colour, 2) / 255.0);
}

static void finish_path(Renderer *renderer)
{
    const Paint *paint = &renderer->paint;
    if (renderer->pieces && paint->fill != COLOUR_NONE) {
        set_colour(renderer->cairo, paint->fill);
        cairo_fill_preserve(renderer->cairo);
    }
    if (renderer->pieces && paint->stroke != COLOUR_NONE && paint->width > 0) {
        set_colour(renderer->cairo, paint->stroke);
        cairo_set_line_width(renderer->cairo, paint->width);
        cairo_set_dash(renderer->cairo, (double[]){paint->dash_on, paint->dash_off},
                       paint->dash_off > 0 ? 2 : 0, 0);
        cairo_stroke_preserve(renderer->cairo);
    }
    cairo_new_path(renderer->cairo);
    renderer->pieces = 0;
}

static void start_piece(Renderer *renderer, int paint_id)
{
    if (paint_id != renderer->paint_id || renderer->pieces == 0 ||
        renderer->pieces == MOST_PER_PATH)
        finish_path(renderer);
    renderer->paint = *scene_paint(renderer->scene, paint_id);
    renderer->paint_id = paint_id;
    renderer->pieces++;
    cairo_new_sub_path(renderer->cairo);
}

static void trace(const Renderer *renderer, const Spot *spots, int count, Spot shift)
{
    for (int i = 0; i < count; i++) {
        Spot spot = panel_spot(renderer->panel, spot_along(spots[i], shift, 1));
        (i ? cairo_line_to : cairo_move_to)(renderer->cairo, spot.x, spot.y);
    }
}

static void render_line(Renderer *renderer, int paint_id, Paint paint, Spot from, Spot to)
{
    start_piece(renderer, paint_id);
    renderer->paint = paint;
    trace(renderer, (Spot[]){from, to}, 2, (Spot){0, 0});
}

static void render_stroke(void *context, const Stroke *stroke, const Spot *spots)
{
    start_piece(context, stroke->paint_id);
    trace(context, spots, stroke->count, (Spot){0, 0});
}

static void render_edge(void *context, int edge, const Spot ends[2])
{
    Renderer *renderer = context;
    const Scene *scene = renderer->scene;

    int paint_id = scene->edge_paint_id[edge];
    render_line(renderer, paint_id, *scene_paint(scene, paint_id), ends[0], ends[1]);
}

static bool is_large(const Scene *scene)
{
    return scene->drawing->point_count > MOST_CURVED_VERTICES;
}

static void render_vertex(void *context, int vertex, int paint_id)
{
    Renderer *renderer = context;
    const Scene *scene = renderer->scene;
    const Paint *paint = scene_paint(scene, paint_id);
    Spot corners[MOST_CORNERS], centre = scene_vertex(scene, vertex),
                                on_page = panel_spot(renderer->panel, centre);
    if (scene->symbol && paint->role == ROLE_VERTEX && paint->height == 0) {
        finish_path(renderer);
        RsvgRectangle place = {on_page.x - paint->size / 2, on_page.y - paint->size / 2,
                               paint->size, paint->size};
        if (!renderer->error && paint->size > 0)
            artwork_render(scene->symbol, renderer->cairo, place, &renderer->error);
        return;
    }
    int corner_count = paint_corners(paint, corners);
    if (!corner_count && paint->fill == paint->stroke && is_large(scene)) {
        Paint dot = {
            .fill = COLOUR_NONE, .stroke = paint->fill, .width = paint->size + paint->width};
        render_line(renderer, paint_id, dot, centre, centre);
        return;
    }
    start_piece(renderer, paint_id);
    trace(renderer, corners, corner_count, centre);
    if (!corner_count)
        cairo_arc(renderer->cairo, on_page.x, on_page.y, paint->size / 2, 0, 2 * G_PI);
    cairo_close_path(renderer->cairo);
}

static void render_plate(void *context, const Label *label)
{
    Renderer *renderer = context;
    double radius = PLATE_PADDING * renderer->scene->style->font_size;
    Spot middle = panel_spot(renderer->panel, label->middle);
    start_piece(renderer, label->plate_paint_id);
    for (int corner = 0; corner < 4; corner++)
        cairo_arc(renderer->cairo,
                  middle.x + (corner == 0 || corner == 3 ? 0.5 : -0.5) * label->width,
                  middle.y + (corner < 2 ? 0.5 : -0.5) * label->height, radius, corner * G_PI_2,
                  (corner + 1) * G_PI_2);
    cairo_close_path(renderer->cairo);
    finish_path(renderer);
}

static void render_lines_of_run(cairo_t *cairo, const Run *run)
{
    /* In ems above the baseline, in the order of their bits. */
    static const double heights[] = {0.84, 0.26, -0.15}, thickness = 0.045;
    cairo_new_path(cairo);
    for (size_t i = 0; i < G_N_ELEMENTS(heights); i++) {
        if (run->emphasis & (unsigned)EMPHASIS_OVERLINED << i) {
            cairo_rectangle(cairo, run->x, -run->y - heights[i] * run->size, run->width,
                            thickness * run->size);
            cairo_fill(cairo);
        }
    }
}

static void render_label(void *context, const Label *label)
{
    Renderer *renderer = context;
    Typesetter *typesetter = renderer->typesetter;
    finish_path(renderer);
    const Paint *paint = scene_paint(renderer->scene, label->paint_id);
    if (paint->fill == COLOUR_NONE)
        return;
    SetText set = typeset(typesetter, label->text, paint->size, label->align);
    Spot middle = panel_spot(renderer->panel, label->middle);
    cairo_t *cairo = renderer->cairo;
    cairo_save(cairo);
    set_colour(cairo, paint->fill);
    cairo_transform(cairo, label->is_turned ? &(cairo_matrix_t){0, -1, 1, 0, middle.x, middle.y}
                                            : &(cairo_matrix_t){1, 0, 0, 1, middle.x, middle.y});
    for (int i = 0; i < set.run_count; i++) {
        const Run *run = &set.runs[i];
        cairo_move_to(cairo, run->x, -run->y);
        pango_cairo_show_layout_line(
            cairo, pango_layout_get_line_readonly(
                       typesetter_layout(typesetter, run->text, run->size, run->emphasis), 0));
        render_lines_of_run(cairo, run);
    }
    cairo_new_path(cairo);
    cairo_restore(cairo);
}

static bool render_panel(cairo_t *cairo, const Panel *panel, Typesetter *typesetter, GError **error)
{
    Renderer renderer = {
        .cairo = cairo, .panel = panel, .scene = panel->scene, .typesetter = typesetter};
    scene_walk(panel->scene,
               (Primitives){.stroke = render_stroke,
                            .edge = render_edge,
                            .vertex = render_vertex,
                            .plate = render_plate,
                            .label = render_label,
                            .groups_vertices = true},
               &renderer);
    finish_path(&renderer);
    if (renderer.error)
        g_propagate_error(error, renderer.error);
    return !renderer.error;
}

bool render_page(cairo_t *cairo, const Page *page, Typesetter *typesetter, GError **error)
{
    if (page->background != COLOUR_NONE) {
        set_colour(cairo, page->background);
        cairo_paint(cairo);
    }
    RsvgRectangle whole_page = {0, 0, page->size.x, page->size.y};
    if (page->frame && !artwork_render(page->frame, cairo, whole_page, error))
        return false;
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_set_tolerance(cairo, 0.01);
    for (int i = 0; i < page->panel_count; i++)
        if (!render_panel(cairo, &page->panels[i], typesetter, error))
            return false;
    return true;
}
