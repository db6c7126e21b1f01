/* The XML of the drawing editor Ipe: vertices are marks, edges are segments, and text is LaTeX. The
 * pages wait in a buffer, since the macros that their text needs stand before them. */
#include "backend/backend.h"

#include "backend/latex_text.h"
#include "backend/walk.h"
#include "figure/assets.h"

enum { DECIMALS = 3 };

/* Ipe's marks are this many times as wide as their size. */
static const double MARK_WIDTH = 1.2;

typedef struct {
    GString *pages;
    Sink *sink; /* into them */
    LatexNeeds needs;
    Spot paper;
    char *preamble; /* of the first input that has one */
    const Page *page;
    const Panel *panel;
    const Scene *scene;
} Ipe;

static const char *layer_of(int role)
{
    if (role >= ROLE_PLATE)
        return "labels";
    if (role >= ROLE_ADDED_VERTEX)
        return "vertices";
    return role >= ROLE_SCAFFOLD ? "edges" : "grid";
}

/* Leaves the tag open. The role tells our reader what is no part of the graph. */
static void start_object(const Ipe *ipe, const char *tag, const Paint *paint)
{
    put_format(ipe->sink, "<%s layer=\"%s\" custom=\"intfary-%s\"", tag, layer_of(paint->role),
               role_name((Role)paint->role));
}

static void put_colour(Sink *sink, const char *name, Colour colour)
{
    if (colour == COLOUR_NONE)
        return;
    put_format(sink, " %s=\"", name);
    if (colour == COLOUR_BLACK || colour == COLOUR_WHITE)
        put(sink, colour == COLOUR_BLACK ? "black" : "white");
    else
        for (int channel = 0; channel < 3; channel++)
            put_number(sink, channel ? " " : "", colour_channel(colour, channel) / 255.0, DECIMALS);
    put(sink, "\"");
}

static void put_spot(const Ipe *ipe, const char *before, Spot spot)
{
    Spot on_page = panel_spot(ipe->panel, spot);
    put_number(ipe->sink, before, on_page.x, DECIMALS);
    put_number(ipe->sink, " ", ipe->page->size.y - on_page.y, DECIMALS);
}

static void write_path(const Ipe *ipe, const Paint *paint, const Spot *spots, int count)
{
    Sink *sink = ipe->sink;
    if (paint->fill == COLOUR_NONE && paint->stroke == COLOUR_NONE)
        return;
    start_object(ipe, "path", paint);
    put_colour(sink, "stroke", paint->stroke);
    put_colour(sink, "fill", paint->fill);
    if (paint->stroke != COLOUR_NONE) {
        put_number(sink, " cap=\"1\" join=\"1\" pen=\"", paint->width, DECIMALS);
        put(sink, "\"");
    }
    if (paint->dash_off > 0) {
        put_number(sink, " dash=\"[", paint->dash_on, DECIMALS);
        put_number(sink, " ", paint->dash_off, DECIMALS);
        put(sink, "] 0\"");
    }
    put(sink, ">");
    for (int i = 0; i < count; i++) {
        put_spot(ipe, "\n", spots[i]);
        put(sink, i ? " l" : " m");
    }
    put(sink, paint->fill == COLOUR_NONE ? "\n</path>\n" : "\nh\n</path>\n");
}

static void write_stroke(void *context, const Stroke *stroke, const Spot *spots)
{
    const Ipe *ipe = context;
    write_path(ipe, scene_paint(ipe->scene, stroke->paint_id), spots, stroke->count);
}

static void write_edge(void *context, int edge, const Spot ends[2])
{
    const Ipe *ipe = context;
    write_path(ipe, scene_paint(ipe->scene, ipe->scene->edge_paint_id[edge]), ends, 2);
}

/* No mark has the size of its text. */
static void write_body(const Ipe *ipe, int vertex, const Paint *paint)
{
    Spot corners[MOST_CORNERS + 1];
    int count = body_corners(paint_body(paint), corners);
    for (int i = 0; i < count; i++)
        corners[i] = spot_add(corners[i], scene_vertex(ipe->scene, vertex));
    corners[count] = corners[0];
    write_path(ipe, paint, corners, count + (paint->fill == COLOUR_NONE));
}

static void write_vertex(void *context, int vertex, int paint_id)
{
    const Ipe *ipe = context;
    const Paint *paint = scene_paint(ipe->scene, paint_id);
    if (paint->height > 0) {
        write_body(ipe, vertex, paint);
        return;
    }
    const char *shape = paint_is_circle(paint) ? "disk" : names_at(shape_names(), paint->shape);
    Colour fill = paint->fill == COLOUR_NONE ? COLOUR_WHITE : paint->fill;
    Colour stroke = paint->stroke == COLOUR_NONE ? fill : paint->stroke;
    fill = paint->shape == SHAPE_CROSS ? stroke : fill;
    start_object(ipe, "use", paint);
    put_format(ipe->sink, fill == stroke ? " name=\"mark/%s(sx)\"" : " name=\"mark/f%s(sfx)\"",
               shape);
    put_spot(ipe, " pos=\"", scene_vertex(ipe->scene, vertex));
    put_number(ipe->sink, "\" size=\"", (paint->size + paint->width) / MARK_WIDTH, DECIMALS);
    put(ipe->sink, "\"");
    put_colour(ipe->sink, "stroke", stroke);
    put_colour(ipe->sink, "fill", fill == stroke ? COLOUR_NONE : fill);
    put(ipe->sink, "/>\n");
}

static void write_rectangle(const Ipe *ipe, const Paint *paint, Rect rect)
{
    write_path(ipe, paint,
               (Spot[]){rect.min, {rect.max.x, rect.min.y}, rect.max, {rect.min.x, rect.max.y}}, 4);
}

static void write_plate(void *context, const Label *label)
{
    const Ipe *ipe = context;
    write_rectangle(ipe, scene_paint(ipe->scene, label->plate_paint_id),
                    label_rect(ipe->scene, label));
}

/* A text also tells the way to what it names, since that need not be the nearest. */
static void start_text(const Ipe *ipe, const Label *label, Spot anchor)
{
    const Paint *paint = scene_paint(ipe->scene, label->paint_id);
    if (label->owner < 0 || (paint->role != ROLE_LABEL && paint->role != ROLE_XLABEL &&
                             paint->role != ROLE_EDGE_LABEL)) {
        start_object(ipe, "text", paint);
        return;
    }
    Edge ends = role_names_edge(paint->role) ? ipe->scene->drawing->graph->edges[label->owner]
                                             : (Edge){label->owner, label->owner};
    Spot owner = spot_scale(
        spot_add(scene_vertex(ipe->scene, ends.source), scene_vertex(ipe->scene, ends.target)),
        0.5);
    put_format(ipe->sink, "<text layer=\"%s\" custom=\"intfary-%s", layer_of(paint->role),
               role_name((Role)paint->role));
    put_number(ipe->sink, " ", owner.x - anchor.x, 1);
    put_number(ipe->sink, " ", owner.y - anchor.y, 1);
    put(ipe->sink, "\"");
}

static void write_label(void *context, const Label *label)
{
    Ipe *ipe = context;
    const Paint *paint = scene_paint(ipe->scene, label->paint_id);
    if (paint->fill == COLOUR_NONE)
        return;
    SetText set = typeset(ipe->needs.typesetter, label->text, paint->size, label->align);
    start_text(ipe, label, label_anchor(label, set));
    put_spot(ipe,
             label->is_turned ? " transformations=\"rigid\" pos=\"0 0\" matrix=\"0 1 -1 0 "
                              : " transformations=\"translations\" pos=\"",
             label_anchor(label, set));
    put_number(ipe->sink, "\" size=\"", paint->size / POINTS_PER_TEX_POINT, 2);
    put(ipe->sink, "\"");
    put_colour(ipe->sink, "stroke", paint->fill);
    put_format(ipe->sink, " type=\"label\" valign=\"baseline\" halign=\"%s\">",
               label->align < 0   ? "left"
               : label->align > 0 ? "right"
                                  : "center");
    g_autofree char *latex = latex_text(label->text, "\\\\", &ipe->needs);
    g_autofree char *escaped = g_markup_escape_text(latex, -1);
    put(ipe->sink, strstr(ipe->scene->style->font_family, "Sans") ? "\\sffamily " : "");
    if (set.line_count > 1)
        put_format(ipe->sink, "\\begin{tabular}[b]{@{}%c@{}}%s\\end{tabular}",
                   "lcr"[label->align + 1], escaped);
    else
        put(ipe->sink, escaped);
    put(ipe->sink, "</text>\n");
}

bool ipe_write_page(Output *output, const Page *page, GError **error G_GNUC_UNUSED)
{
    Ipe *ipe = output->state;
    if (!ipe) {
        ipe = g_new0(Ipe, 1);
        output->state = ipe;
        ipe->pages = g_string_new("");
        ipe->sink = sink_to_string(ipe->pages);
        ipe->needs = latex_needs_new(output->typesetter);
        warn_of_artwork(output, page, "Ipe");
    }
    ipe->page = page;
    ipe->paper = (Spot){fmax(ipe->paper.x, page->size.x), fmax(ipe->paper.y, page->size.y)};
    put(ipe->sink, "<page>\n<layer name=\"grid\"/>\n<layer name=\"edges\"/>\n<layer "
                   "name=\"vertices\"/>\n<layer name=\"labels\"/>\n"
                   "<view layers=\"grid edges vertices labels\" active=\"edges\"/>\n");
    for (int i = 0; i < page->panel_count; i++) {
        ipe->panel = &page->panels[i];
        ipe->scene = ipe->panel->scene;
        if (!ipe->preamble)
            ipe->preamble = g_strdup(ipe->scene->drawing->graph->preamble);
        write_rectangle(
            ipe, &(Paint){.role = ROLE_GRID, .fill = page->background, .stroke = COLOUR_NONE},
            ipe->scene->bounds);
        scene_walk(ipe->scene,
                   (Primitives){.stroke = write_stroke,
                                .edge = write_edge,
                                .vertex = write_vertex,
                                .plate = write_plate,
                                .label = write_label},
                   ipe);
    }
    put(ipe->sink, "</page>\n");
    return true;
}

static void put_head(const Output *output, const Ipe *ipe)
{
    Sink *sink = output->sink;
    put(sink, "<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n<ipe version=\"70218\" "
              "creator=\"intfary\">\n");
    if (output->options->comment) {
        g_autofree char *visible = visible_text(output->options->comment),
                        *subject = g_markup_escape_text(visible, -1);
        put_format(sink, "<info subject=\"%s\"/>\n", subject);
    }
    /* The author's own comes first, so that ours adds only what is still missing. Our macros hold
     * no character that XML minds. */
    g_autofree char *own = g_markup_escape_text(ipe->preamble ? ipe->preamble : "", -1);
    put(sink, "<preamble>");
    put(sink, own);
    put(sink, asset_text("fonts.tex"));
    put_picture_macros(sink, &ipe->needs);
    put(sink, OUR_PREAMBLE_END "\n</preamble>\n");
    g_autoptr(GString) sheet = g_string_new(asset_text("ipe.isy"));
    fill_placeholder(sheet, "width", format_number(ipe->paper.x, DECIMALS).text);
    fill_placeholder(sheet, "height", format_number(ipe->paper.y, DECIMALS).text);
    put(sink, sheet->str);
}

bool ipe_finish(Output *output, GError **error G_GNUC_UNUSED)
{
    g_autofree Ipe *ipe = g_steal_pointer(&output->state);
    sink_close(ipe->sink, NULL);
    sink_free(ipe->sink);
    put_head(output, ipe);
    put_bytes(output->sink, ipe->pages->str, ipe->pages->len);
    put(output->sink, "</ipe>\n");
    /* The text has compiled with that preamble before. */
    if (ipe->preamble)
        g_ptr_array_set_size(ipe->needs.unknown_commands, 0);
    g_free(ipe->preamble);
    warn_of_latex_needs(output, &ipe->needs);
    g_string_free(ipe->pages, TRUE);
    latex_needs_clear(&ipe->needs);
    return true;
}
