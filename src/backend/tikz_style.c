/* Each Paint is a TikZ style. It is declared with `.prefix style`, so whatever the document says of
 * it comes later and wins. */
#include "backend/tikz.h"

#include "base/array.h"

void tikz_put_length(Sink *sink, const char *before, double points)
{
    put_number(sink, before, points / POINTS_PER_TEX_POINT, 2);
    put(sink, "pt");
}

void tikz_put_colour(Sink *sink, const char *key, Colour colour)
{
    if (colour == COLOUR_NONE || colour == COLOUR_BLACK || colour == COLOUR_WHITE)
        put_format(sink, ", %s=%s", key,
                   colour == COLOUR_NONE    ? "none"
                   : colour == COLOUR_BLACK ? "black"
                                            : "white");
    else
        put_format(sink, ", %s={rgb,255:red,%d;green,%d;blue,%d}", key, colour_channel(colour, 0),
                   colour_channel(colour, 1), colour_channel(colour, 2));
}

void tikz_put_style_name(Sink *sink, const Scene *scene, int index)
{
    const Paint *paint = scene_paint(scene, index);
    put_format(sink, "intfary %s", role_name((Role)paint->role));
    if (index != paint->role)
        put_integer(sink, " ", index - ROLE_COUNT + 1);
}

static void put_text_keys(Sink *sink, const Scene *scene, const Paint *paint, const Paint *base)
{
    if (!base || paint->size != base->size) {
        put(sink, base ? ", " : "inner sep=0pt, outer sep=0pt, ");
        put_number(sink, "font=\\fontsize{", paint->size / POINTS_PER_TEX_POINT, 2);
        put_number(sink, "}{", LINE_PITCH * paint->size / POINTS_PER_TEX_POINT, 2);
        put(sink, strstr(scene->style->font_family, "Sans") ? "}\\sffamily" : "}\\selectfont");
    }
    if (paint->fill == COLOUR_NONE)
        put(sink, ", text opacity=0");
    else
        tikz_put_colour(sink, "text", paint->fill);
}

static void put_mark_keys(Sink *sink, const Scene *scene, const Paint *paint, const Paint *base)
{
    Colour stroke = paint->width > 0 ? paint->stroke : COLOUR_NONE;
    put(sink, base ? "" : "line cap=round, line join=round");
    if (paint->has_given_fill || paint->fill != (base ? base->fill : COLOUR_NONE))
        tikz_put_colour(sink, "fill", paint->fill);
    if (paint->has_given_stroke || stroke != (base ? base->stroke : COLOUR_NONE))
        tikz_put_colour(sink, "draw", stroke);
    if (paint->width != (base ? base->width : 0))
        tikz_put_length(sink, ", line width=", paint->width);
    if (paint->dash_off != (base ? base->dash_off : 0) ||
        paint->dash_on != (base ? base->dash_on : 0)) {
        tikz_put_length(sink, ", dash pattern=on ", paint->dash_on);
        put_number(sink, " off ", paint->dash_off / POINTS_PER_TEX_POINT, 4);
        put(sink, paint->dash_off > 0 ? "pt" : "pt, solid");
    }
    if (paint->role == ROLE_PLATE && !base) {
        tikz_put_length(sink, ", inner sep=", PLATE_PADDING * scene->style->font_size);
        tikz_put_length(sink, ", rounded corners=", PLATE_PADDING * scene->style->font_size);
    }
    if (paint->height > 0 && !paint_is_circle(paint)) {
        tikz_put_length(sink, ", rectangle, inner sep=0pt, minimum width=", paint->size);
        tikz_put_length(sink, ", minimum height=", paint->height);
    } else if (paint->shape &&
               (!base || paint->shape != base->shape || paint->size != base->size)) {
        Spot corners[MOST_CORNERS];
        bool is_square = paint_is_box(paint) && paint_corners(paint, corners);
        put(sink, is_square ? ", rectangle, inner sep=0pt" : ", circle, inner sep=0pt");
        tikz_put_length(sink, ", minimum size=", is_square ? 2 * corners[0].x : paint->size);
    }
}

static void declare_style(Sink *sink, const Scene *scene, int index)
{
    const Paint *paint = scene_paint(scene, index),
                *base = index == paint->role ? NULL : scene_paint(scene, paint->role);
    put(sink, ",\n  ");
    tikz_put_style_name(sink, scene, index);
    put(sink, "/.prefix style={");
    if (base)
        tikz_put_style_name(sink, scene, paint->role);
    (paint->role >= ROLE_LABEL ? put_text_keys : put_mark_keys)(sink, scene, paint, base);
    put(sink,
        paint->is_highlighted && paint->role != ROLE_HALO ? ", intfary highlight/.try}" : "}");
}

void tikz_declare_styles(Sink *sink, const Scene *scene)
{
    g_autofree bool *is_used = NEW_ARRAY(bool, LENGTH(scene->paints));
    for (int v = 0; v < scene->drawing->point_count; v++)
        is_used[scene->vertex_paint_id[v]] = true;
    for (int v = 0; scene->ring_paint_id && v < scene->drawing->point_count; v++)
        is_used[scene->ring_paint_id[v]] |= scene->ring_paint_id[v] > 0;
    for (int e = 0; e < scene->drawing->graph->edge_count; e++)
        is_used[scene->edge_paint_id[e]] = true;
    for (int i = 0; i < LENGTH(scene->strokes); i++)
        is_used[ITEMS(scene->strokes, Stroke)[i].paint_id] = true;
    for (int i = 0; i < LENGTH(scene->labels); i++) {
        const Label *label = &ITEMS(scene->labels, Label)[i];
        is_used[label->paint_id] = true;
        is_used[label->plate_paint_id] |= label->has_plate;
    }
    for (int i = ROLE_COUNT; i < LENGTH(scene->paints); i++)
        is_used[scene_paint(scene, i)->role] |= is_used[i];
    for (int i = 0; i < LENGTH(scene->paints); i++)
        if (is_used[i])
            declare_style(sink, scene, i);
}
