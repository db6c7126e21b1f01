/* TikZ that a person can read and change: true coordinates, one name per vertex, named styles.
 * Large pictures put many marks into one path, and speak to PGF directly, which takes TeX a third
 * of the time. */
#include "backend/tikz.h"

#include "backend/walk.h"
#include "base/array.h"
#include "drawing/tether.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_NODES = 1000, MARKS_PER_PATH = 40, TEX_LIMIT = 16383 };

/* Shapes other than these two need a TikZ library, so they are drawn as paths. */
static bool is_node(const Tikz *tikz, const Paint *paint)
{
    return !tikz->is_large && (paint_is_circle(paint) || paint_is_box(paint));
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

void tikz_put_spot(const Tikz *tikz, const char *before, Spot spot)
{
    spot = from_origin(tikz, spot);
    double x = spot.x / tikz->unit, y = spot.y / tikz->unit;
    put(tikz->sink, before);
    if (fabs(x - round(x)) + fabs(y - round(y)) > 1e-6 || fmax(fabs(x), fabs(y)) > TEX_LIMIT)
        put_offset(tikz->sink, "(", spot);
    else
        put_format(tikz->sink, "(%ld,%ld)", lround(x), lround(y));
}

void tikz_put_vertex(const Tikz *tikz, const char *before, int vertex)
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
            tikz_put_vertex(tikz, "\\coordinate (", v);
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
    if (stroke->cone && !tikz->is_large) {
        end_path(tikz);
        tikz_write_cone(tikz, stroke, spots);
        return;
    }
    start_mark(tikz, stroke->paint_id);
    for (int i = 0; i < stroke->count; i++)
        tikz_put_spot(tikz, i ? " -- " : " ", spots[i]);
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
        tikz_put_vertex(tikz, "] at (", vertex);
        put(tikz->sink, " {};\n");
        return;
    }
    start_mark(tikz, paint_id);
    Spot corners[MOST_CORNERS];
    int count = paint_corners(paint, corners);
    if (count == 0) {
        put_pgf_point(tikz, " \\pgfextra{\\pgfpathcircle", vertex);
        tikz_put_length(tikz->sink, "{", paint->size / 2);
        put(tikz->sink, "}}");
        return;
    }
    tikz_put_vertex(tikz, " (", vertex);
    for (int i = 0; i < count; i++)
        put_offset(tikz->sink, i ? " -- +(" : " +(", corners[i]);
    put(tikz->sink, " -- cycle");
}

static void write_edge(void *context, int edge, const Spot line[2])
{
    Tikz *tikz = context;
    Edge ends = tikz->scene->drawing->graph->edges[edge];
    start_mark(tikz, tikz->scene->edge_paint_id[edge]);
    if (scene_cuts_edge(tikz->scene, edge)) {
        tikz_put_spot(tikz, " ", line[0]);
        tikz_put_spot(tikz, " -- ", line[1]);
    } else if (tikz->is_large) {
        put_pgf_point(tikz, " \\pgfextra{\\pgfpathmoveto", ends.source);
        put_pgf_point(tikz, "\\pgfpathlineto", ends.target);
        put(tikz->sink, "}");
    } else {
        tikz_put_vertex(tikz, " (", ends.source);
        tikz_put_vertex(tikz, " -- (", ends.target);
    }
}

/* The place turns with a picture that the document rotates. */
static void put_place_of_label(const Tikz *tikz, const Label *label)
{
    if (role_names_edge(scene_paint(tikz->scene, label->paint_id)->role) || label->owner < 0) {
        tikz_put_spot(tikz, "] at ", label->middle);
        return;
    }
    Spot shift = spot_sub(label->middle, scene_vertex(tikz->scene, label->owner));
    bool is_shifted = shift.x != 0 || shift.y != 0;
    if (is_shifted)
        put_offset(tikz->sink, "] at ([shift={(", shift);
    tikz_put_vertex(tikz, is_shifted ? "}]" : "] at (", label->owner);
}

/* The way from there to its baseline is a shift of the node, which stays level as its text does. */
static void put_anchor_of_label(const Tikz *tikz, const Label *label, SetText set)
{
    put_offset(tikz->sink, ", shift={(", spot_sub(label_anchor(label, set), label->middle));
    put(tikz->sink, label->is_turned ? "}, rotate=90" : "}");
    put(tikz->sink, label->align < 0   ? ", anchor=base west"
                    : label->align > 0 ? ", anchor=base east"
                                       : ", anchor=base");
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
    } else {
        put_anchor_of_label(tikz, label, set);
    }
    put_place_of_label(tikz, label);
    g_autofree char *text = latex_text(label->text, "\\\\", tikz->needs);
    put_format(tikz->sink, " {%s};\n", text);
}

/* The document may draw at these two keys, and the bounding box then grows. */
static void put_hook(Sink *sink, const char *key, bool is_box_fixed)
{
    put_format(sink, "\\tikzset{overlay=false, intfary %s/.try%s}\n", key,
               is_box_fixed ? ", overlay" : "");
}

static void write_marks(Tikz *tikz)
{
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

static Tikz tikz_of(Sink *sink, const Scene *scene, LatexNeeds *needs)
{
    Tikz tikz = {.sink = sink,
                 .scene = scene,
                 .needs = needs,
                 .is_large = scene->drawing->point_count > MOST_NODES};
    choose_coordinates(&tikz);
    return tikz;
}

static void put_page(Sink *sink, const Page *page, Spot top_left, bool is_box_fixed)
{
    put(sink, "\\path[draw=none");
    if (page->background != COLOUR_NONE)
        tikz_put_colour(sink, "fill", page->background);
    put_offset(sink, "] (", top_left);
    put_offset(sink, " rectangle (", spot_along(top_left, (Spot){page->size.x, -page->size.y}, 1));
    put(sink, is_box_fixed ? ";\n\\tikzset{overlay}\n" : ";\n");
}

static void open_scope(const Tikz *tikz, Spot origin)
{
    put_offset(tikz->sink, "\\begin{scope}[shift={(", origin);
    put(tikz->sink, "}, ");
    put_scale_and_styles(tikz);
}

/* Names cost TeX as much as marks do. */
static bool can_afford_names(const Page *page)
{
    int64_t count = 0;
    for (int i = 0; i < page->panel_count; i++)
        count += page->panels[i].scene->drawing->point_count;
    return count <= MOST_NODES;
}

void tikz_write_picture(Sink *sink, const Page *page, LatexNeeds *needs)
{
    bool is_sheet =
        page->panel_count > 1 || page->panels->corner.x != 0 || page->panels->corner.y != 0;
    /* TeX may set maths wider than we measured it; then the picture must grow. */
    bool is_box_fixed = !needs->typesetter->sets_maths, has_names = can_afford_names(page);
    put(sink, is_sheet ? "\\begin{tikzpicture}\n" : "\\begin{tikzpicture}[");
    for (int i = 0; i < page->panel_count; i++) {
        const Panel *panel = &page->panels[i];
        Tikz tikz = tikz_of(sink, panel->scene, needs);
        Spot top_left = from_origin(&tikz, (Spot){panel->scene->bounds.min.x - panel->corner.x,
                                                  panel->scene->bounds.max.y + panel->corner.y});
        if (!is_sheet)
            put_scale_and_styles(&tikz);
        if (i == 0) {
            put_picture_macros(sink, needs);
            put_page(sink, page, is_sheet ? (Spot){0, 0} : top_left, is_box_fixed);
        }
        if (page->panel_count > 1)
            g_snprintf(tikz.prefix, sizeof tikz.prefix, "g%d-", i + 1);
        if (is_sheet)
            open_scope(&tikz, spot_scale(top_left, -1));
        write_coordinates(&tikz);
        if (has_names)
            tikz_write_names(&tikz);
        if (i == 0)
            put_hook(sink, "before", is_box_fixed);
        write_marks(&tikz);
        if (i + 1 == page->panel_count)
            put_hook(sink, "after", false);
        put(sink, is_sheet ? "\\end{scope}\n" : "");
    }
    put(sink, "\\end{tikzpicture}");
}

/* A length appears with its edge, and coordinates with the first edge of their vertex. */
static void write_guide_label(Tikz *tikz, const Label *label)
{
    const Graph *graph = tikz->scene->drawing->graph;
    Role role = (Role)scene_paint(tikz->scene, label->paint_id)->role;
    g_autofree char *slides = NULL;
    if (label->owner >= 0 && (role == ROLE_LENGTH || role == ROLE_COORDINATE))
        slides = slides_showing(graph->tethers, role == ROLE_LENGTH
                                                    ? graph->edges[label->owner]
                                                    : (Edge){label->owner, label->owner});
    if (slides)
        put_format(tikz->sink, "\\intfaryonslides{%s}{", slides);
    write_label(tikz, label);
    if (slides)
        put(tikz->sink, "}");
}

void tikz_write_guides(Sink *sink, const Scene *scene, Spot corner, bool are_labels,
                       LatexNeeds *needs)
{
    Tikz tikz = tikz_of(sink, scene, needs);
    /* The picture may have nodes called v0, v1 and so on. */
    g_strlcpy(tikz.prefix, "intfary-", sizeof tikz.prefix);
    open_scope(&tikz, spot_add(corner, scene_spot(scene, tikz.origin)));
    if (are_labels)
        write_coordinates(&tikz);
    for (int i = 0; are_labels && i < LENGTH(scene->labels); i++)
        write_guide_label(&tikz, &ITEMS(scene->labels, Label)[i]);
    for (int i = 0; !are_labels && i < LENGTH(scene->strokes); i++) {
        const Stroke *stroke = &ITEMS(scene->strokes, Stroke)[i];
        write_stroke(&tikz, stroke, ITEMS(scene->stroke_spots, Spot) + stroke->first);
    }
    end_path(&tikz);
    put(sink, "\\end{scope}");
}
