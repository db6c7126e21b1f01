/* TikZ that a person can read and change: true coordinates, one name per vertex, named styles.
 * Large pictures put many marks into one path, and speak to PGF directly, which takes TeX a third
 * of the time. */
#include "backend/tikz.h"

#include "backend/walk.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_NODES = 1000, MARKS_PER_PATH = 40, TEX_LIMIT = 16383 };

typedef struct {
    Sink *sink;
    const Scene *scene;
    LatexNeeds *needs;
    char prefix[16]; /* of names, where a page has several panels */
    bool is_large;
    /* A vertex is written as (point - origin) / 10^decimals. */
    Point origin;
    int decimals;
    double unit; /* of what is written, in points */
    int path_paint, path_marks;
} Tikz;

/* Shapes other than these two need a TikZ library, so they are drawn as paths. */
static bool is_node(const Tikz *tikz, const Paint *paint)
{
    return !tikz->is_large && (paint->shape == SHAPE_CIRCLE || paint->shape == SHAPE_SQUARE);
}

static void choose_coordinates(Tikz *tikz)
{
    Box box = tikz->scene->drawing->box;
    double reach = (double)MAX(point_reach(box.min), point_reach(box.max));
    bool has_true_origin = reach <= TEX_LIMIT && reach * tikz->scene->unit <= LARGEST_PAGE;
    tikz->origin = has_true_origin ? (Point){0, 0} : box.min;
    tikz->unit = tikz->scene->unit;
    /* Numbers that must be divided anyway are made small, because then TeX holds their unit well.
     */
    Wide side = point_reach(box_size(box));
    for (Wide limit = side > TEX_LIMIT ? 1000 : TEX_LIMIT; side > limit; limit *= 10) {
        tikz->decimals++;
        tikz->unit *= 10;
    }
}

static Spot from_origin(const Tikz *tikz, Spot spot)
{
    return spot_along(spot, scene_spot(tikz->scene, tikz->origin), -1);
}

static void put_offset(Sink *sink, const char *before, Spot offset)
{
    tikz_put_length(sink, before, offset.x);
    tikz_put_length(sink, ",", offset.y);
    put(sink, ")");
}

/* In grid units if it is a grid point, else in points. */
static void put_spot(const Tikz *tikz, const char *before, Spot spot)
{
    spot = from_origin(tikz, spot);
    double x = spot.x / tikz->unit, y = spot.y / tikz->unit;
    put(tikz->sink, before);
    if (fabs(x - round(x)) + fabs(y - round(y)) > 1e-6 || fmax(fabs(x), fabs(y)) > TEX_LIMIT)
        put_offset(tikz->sink, "(", spot);
    else
        put_format(tikz->sink, "(%ld,%ld)", lround(x), lround(y));
}

static void put_name(const Tikz *tikz, const char *before, int vertex)
{
    put(tikz->sink, before);
    put(tikz->sink, tikz->prefix);
    put_integer(tikz->sink, "v", vertex);
    put(tikz->sink, ")");
}

/* Writes the vertex's two coordinates, each after its own text. */
static void put_coordinates(const Tikz *tikz, const char *before_x, const char *before_y,
                            int vertex)
{
    Point point = point_sub(tikz->scene->drawing->at[vertex], tikz->origin);
    put(tikz->sink, before_x);
    put_decimal(tikz->sink, point.x, tikz->decimals);
    put(tikz->sink, before_y);
    put_decimal(tikz->sink, point.y, tikz->decimals);
}

static void put_pgf_point(const Tikz *tikz, const char *before, int vertex)
{
    put(tikz->sink, before);
    put_coordinates(tikz, "{\\pgfqpointxy{", "}{", vertex);
    put(tikz->sink, "}}");
}

static void end_path(Tikz *tikz)
{
    put(tikz->sink, tikz->path_marks ? ";\n" : "");
    tikz->path_marks = 0;
}

static void start_mark(Tikz *tikz, int paint)
{
    if (paint != tikz->path_paint || !tikz->is_large || tikz->path_marks == MARKS_PER_PATH)
        end_path(tikz);
    tikz->path_paint = paint;
    if (tikz->path_marks++) {
        put(tikz->sink, "\n ");
        return;
    }
    put(tikz->sink, "\\path[");
    tikz_put_style_name(tikz->sink, tikz->scene, paint);
    put(tikz->sink, "]");
}

static void write_coordinates(const Tikz *tikz)
{
    const Drawing *drawing = tikz->scene->drawing;
    if (tikz->decimals || !point_equal(tikz->origin, (Point){0, 0}))
        put_format(tikz->sink,
                   "%% TeX cannot hold the true coordinates: they are (%" PRId64 ",%" PRId64
                   ") plus 10^%d times these.\n",
                   tikz->origin.x, tikz->origin.y, tikz->decimals);
    for (int v = 0; v < drawing->point_count; v++) {
        if (tikz->is_large) {
            put_format(tikz->sink, "\\pgfcoordinate{%sv%d", tikz->prefix, v);
            put_pgf_point(tikz, "}", v);
        } else {
            put_name(tikz, "\\coordinate (", v);
            put_coordinates(tikz, " at (", ",", v);
            put(tikz->sink, ");");
        }
        char number[16];
        g_snprintf(number, sizeof number, "%d", v);
        if (v < drawing->graph->vertex_count && strcmp(drawing->graph->id[v], number) != 0) {
            Excerpt id = excerpt(drawing->graph->id[v]);
            put_format(tikz->sink, " %% %s", g_strdelimit(id.text, "\\^{}#%", '?'));
        }
        put(tikz->sink, "\n");
    }
}

static void write_stroke(void *context, const Stroke *stroke, const Spot *spots)
{
    Tikz *tikz = context;
    start_mark(tikz, stroke->paint_id);
    for (int i = 0; i < stroke->count; i++)
        put_spot(tikz, i ? " -- " : " ", spots[i]);
    put(tikz->sink,
        scene_paint(tikz->scene, stroke->paint_id)->fill == COLOUR_NONE ? "" : " -- cycle");
}

static void write_vertex(void *context, int vertex, int paint_id)
{
    Tikz *tikz = context;
    const Paint *paint = scene_paint(tikz->scene, paint_id);
    if (is_node(tikz, paint)) {
        end_path(tikz);
        put(tikz->sink, "\\node[");
        tikz_put_style_name(tikz->sink, tikz->scene, paint_id);
        put_name(tikz, "] at (", vertex);
        put(tikz->sink, " {};\n");
        return;
    }
    start_mark(tikz, paint_id);
    Spot corners[4];
    int count = shape_corners(paint, corners);
    if (count == 0) {
        put_pgf_point(tikz, " \\pgfextra{\\pgfpathcircle", vertex);
        tikz_put_length(tikz->sink, "{", paint->size / 2);
        put(tikz->sink, "}}");
        return;
    }
    put_name(tikz, " (", vertex);
    for (int i = 0; i < count; i++)
        put_offset(tikz->sink, i ? " -- +(" : " +(", corners[i]);
    put(tikz->sink, " -- cycle");
}

static void write_edge(void *context, int edge)
{
    Tikz *tikz = context;
    Edge ends = tikz->scene->drawing->graph->edges[edge];
    start_mark(tikz, tikz->scene->edge_paint_id[edge]);
    if (tikz->is_large) {
        put_pgf_point(tikz, " \\pgfextra{\\pgfpathmoveto", ends.source);
        put_pgf_point(tikz, "\\pgfpathlineto", ends.target);
        put(tikz->sink, "}");
    } else {
        put_name(tikz, " (", ends.source);
        put_name(tikz, " -- (", ends.target);
    }
}

static void put_label_place(const Tikz *tikz, const Label *label, SetText set)
{
    const Paint *paint = scene_paint(tikz->scene, label->paint_id);
    Spot spot = label_anchor(label, set);
    put(tikz->sink, label->is_turned ? ", rotate=90" : "");
    put(tikz->sink, label->align < 0   ? ", anchor=base west"
                    : label->align > 0 ? ", anchor=base east"
                                       : ", anchor=base");
    if (role_names_edge(paint->role) || label->owner < 0) {
        put_spot(tikz, "] at ", spot);
        return;
    }
    put_offset(tikz->sink, "] at ([shift={(",
               spot_along(spot, scene_vertex(tikz->scene, label->owner), -1));
    put_name(tikz, "}]", label->owner);
}

static void write_label(void *context, const Label *label)
{
    Tikz *tikz = context;
    end_path(tikz);
    SetText set = typeset(tikz->needs->typesetter, label->text,
                          scene_paint(tikz->scene, label->paint_id)->size, label->align);
    put(tikz->sink, "\\node[");
    tikz_put_style_name(tikz->sink, tikz->scene, label->paint_id);
    if (set.line_count > 1)
        put(tikz->sink, label->align < 0   ? ", align=left"
                        : label->align > 0 ? ", align=right"
                                           : ", align=center");
    if (label->has_plate) {
        put(tikz->sink, ", ");
        tikz_put_style_name(tikz->sink, tikz->scene, label->plate_paint_id);
        tikz_put_length(tikz->sink,
                        ", minimum height=", rect_size(label_rect(tikz->scene, label)).y);
        Spot shift = spot_sub(label->middle, scene_vertex(tikz->scene, label->owner));
        if (shift.x != 0 || shift.y != 0)
            put_offset(tikz->sink, ", shift={(", shift);
        put_name(tikz, shift.x != 0 || shift.y != 0 ? "}] at (" : "] at (", label->owner);
    } else {
        put_label_place(tikz, label, set);
    }
    g_autofree char *text = latex_text(label->text, "\\\\", tikz->needs);
    put_format(tikz->sink, " {%s};\n", text);
}

static void write_content(Tikz *tikz)
{
    write_coordinates(tikz);
    scene_walk(tikz->scene,
               (Primitives){.stroke = write_stroke,
                            .edge = write_edge,
                            .vertex = write_vertex,
                            .label = write_label,
                            .groups_vertices = tikz->is_large},
               tikz);
    end_path(tikz);
}

static void put_scale_and_styles(const Tikz *tikz)
{
    Digits unit = format_number(tikz->unit / POINTS_PER_TEX_POINT, 6);
    put_format(tikz->sink, "x=%spt, y=%spt", unit.text, unit.text);
    tikz_declare_styles(tikz->sink, tikz->scene);
    put(tikz->sink, "]\n");
}

void tikz_write_picture(Sink *sink, const Page *page, LatexNeeds *needs)
{
    bool is_sheet =
        page->panel_count > 1 || page->panels->corner.x != 0 || page->panels->corner.y != 0;
    put(sink, is_sheet ? "\\begin{tikzpicture}\n" : "\\begin{tikzpicture}[");
    for (int i = 0; i < page->panel_count; i++) {
        const Panel *panel = &page->panels[i];
        Tikz tikz = {.sink = sink,
                     .scene = panel->scene,
                     .needs = needs,
                     .is_large = panel->scene->drawing->point_count > MOST_NODES};
        choose_coordinates(&tikz);
        Spot top_left = from_origin(&tikz, (Spot){panel->scene->bounds.min.x - panel->corner.x,
                                                  panel->scene->bounds.max.y + panel->corner.y});
        if (!is_sheet)
            put_scale_and_styles(&tikz);
        if (i == 0) {
            Spot corner = is_sheet ? (Spot){0, 0} : top_left;
            put_picture_macros(sink, needs);
            /* TeX may set maths wider than we measured it; then the picture must grow. */
            put(sink,
                needs->typesetter->sets_maths ? "\\path[draw=none" : "\\path[use as bounding box");
            if (page->background != COLOUR_NONE)
                tikz_put_colour(sink, "fill", page->background);
            put_offset(sink, "] (", corner);
            put_offset(sink, " rectangle (",
                       spot_along(corner, (Spot){page->size.x, -page->size.y}, 1));
            put(sink, ";\n");
        }
        if (is_sheet) {
            if (page->panel_count > 1)
                g_snprintf(tikz.prefix, sizeof tikz.prefix, "g%d-", i + 1);
            put_offset(sink, "\\begin{scope}[shift={(", (Spot){-top_left.x, -top_left.y});
            put(sink, "}, ");
            put_scale_and_styles(&tikz);
        }
        write_content(&tikz);
        put(sink, is_sheet ? "\\end{scope}\n" : "");
    }
    put(sink, "\\end{tikzpicture}");
}
