/* SVG with real text. The user unit is a point; each role is a group that carries the plain paint,
 * and an element repeats only what differs. */
#include "backend/backend.h"

#include "backend/walk.h"
#include "figure/assets.h"

enum { DECIMALS = 2 };

typedef struct {
    Sink *sink;
    const Panel *panel;
    const Scene *scene;
    Typesetter *typesetter;
    char prefix[16]; /* of ids, where a page has several panels */
    int open_role;   /* of the group that is open, or -1 */
} Svg;

static void put_escaped(Sink *sink, const char *text)
{
    for (; *text; text++) {
        size_t plain = strcspn(text, "<>&\"\n");
        put_bytes(sink, text, plain);
        text += plain;
        if (!*text)
            return;
        put(sink, *text == '<'   ? "&lt;"
                  : *text == '>' ? "&gt;"
                  : *text == '&' ? "&amp;"
                  : *text == '"' ? "&quot;"
                                 : "&#10;");
    }
}

/* Attributes are written as ` name="`, the value, and a quote. */
static void put_text_attribute(Sink *sink, const char *opening, const char *text)
{
    size_t plain = 0;
    while (g_ascii_isalnum(text[plain]))
        plain++;
    put(sink, opening);
    put_bytes(sink, text, plain);
    if (text[plain]) {
        g_autofree char *visible = visible_text(text + plain);
        put_escaped(sink, visible);
    }
    put(sink, "\"");
}

static void put_length(Sink *sink, const char *opening, double value)
{
    put_number(sink, opening, value, DECIMALS);
    put(sink, "\"");
}

static void put_colour(Sink *sink, const char *name, Colour colour)
{
    if (colour == COLOUR_NONE)
        put_format(sink, " %s=\"none\"", name);
    else
        put_format(sink, " %s=\"#%06x\"", name, (unsigned)colour);
}

static void put_font(const Svg *svg, double size)
{
    g_autofree char *list = font_families(svg->typesetter->family, size);
    g_auto(GStrv) families = g_strsplit(g_strdelimit(list, "'\\", ' '), ",", -1);
    g_autoptr(GString) quoted = g_string_new("");
    for (char **family = families; *family; family++)
        g_string_append_printf(
            quoted,
            word_in_list(g_strstrip(*family), "serif sans-serif monospace") ? "%s%s" : "%s'%s'",
            quoted->len ? ", " : "", *family);
    put_text_attribute(svg->sink, " font-family=\"", quoted->str);
    put_length(svg->sink, " font-size=\"", size);
}

/* Writes what differs from `base`; all if that is NULL. */
static void put_paint(Sink *sink, const Paint *paint, const Paint *base)
{
    if (!base || paint->fill != base->fill)
        put_colour(sink, "fill", paint->fill);
    if (paint->stroke != (base ? base->stroke : COLOUR_NONE))
        put_colour(sink, "stroke", paint->stroke);
    if (paint->width != (base ? base->width : 0))
        put_length(sink, " stroke-width=\"", paint->width);
    if (paint->dash_on == (base ? base->dash_on : 0) &&
        paint->dash_off == (base ? base->dash_off : 0))
        return;
    put_number(sink, " stroke-dasharray=\"", paint->dash_on, 4);
    put_number(sink, " ", paint->dash_off, 4);
    put(sink, "\"");
}

static void enter_group(Svg *svg, int role)
{
    if (svg->open_role == role)
        return;
    if (svg->open_role >= 0)
        put(svg->sink, "</g>\n");
    svg->open_role = role;
    if (role < 0)
        return;
    put_format(svg->sink, "<g class=\"%s-group\"", role_name((Role)role));
    put_paint(svg->sink, scene_paint(svg->scene, role), NULL);
    if (role >= ROLE_LABEL)
        put_font(svg, scene_paint(svg->scene, role)->size);
    put(svg->sink, ">\n");
}

/* Leaves the tag open. `kind` starts the id, if the element has one. */
static void start_element(Svg *svg, const char *tag, int paint_id, const char *kind, int number)
{
    const Paint *paint = scene_paint(svg->scene, paint_id);
    enter_group(svg, paint->role);
    put(svg->sink, tag);
    if (kind) {
        put(svg->sink, " id=\"");
        put(svg->sink, svg->prefix);
        put_integer(svg->sink, kind, number);
        put(svg->sink, "\"");
    }
    put(svg->sink, " class=\"");
    put(svg->sink, role_name((Role)paint->role));
    put(svg->sink, paint->is_highlighted ? " highlighted\"" : "\"");
    if (paint_id != paint->role)
        put_paint(svg->sink, paint, scene_paint(svg->scene, paint->role));
}

static void put_spot(const Svg *svg, const char *x_opening, const char *y_opening, Spot spot)
{
    Spot on_page = panel_spot(svg->panel, spot);
    put_length(svg->sink, x_opening, on_page.x);
    put_length(svg->sink, y_opening, on_page.y);
}

static void end_with_points(const Svg *svg, const Spot *spots, int count, Spot shift)
{
    for (int i = 0; i < count; i++) {
        Spot spot = panel_spot(svg->panel, spot_along(spots[i], shift, 1));
        put_number(svg->sink, i ? " " : " points=\"", spot.x, DECIMALS);
        put_number(svg->sink, ",", spot.y, DECIMALS);
    }
    put(svg->sink, "\"/>\n");
}

static void write_stroke(void *context, const Stroke *stroke, const Spot *spots)
{
    Svg *svg = context;
    bool is_filled = scene_paint(svg->scene, stroke->paint_id)->fill != COLOUR_NONE;
    start_element(svg, is_filled ? "<polygon" : "<polyline", stroke->paint_id, NULL, 0);
    end_with_points(svg, spots, stroke->count, (Spot){0, 0});
}

static void write_edge(void *context, int edge, const Spot line[2])
{
    Svg *svg = context;
    const Graph *graph = svg->scene->drawing->graph;
    Edge ends = graph->edges[edge];
    /* In a large graph the ends of later edges are not in the cache yet. */
    enum { LOOK_AHEAD = 8 };
    if (edge + 2 * LOOK_AHEAD < graph->edge_count) {
        __builtin_prefetch(&svg->scene->drawing->at[graph->edges[edge + LOOK_AHEAD].source]);
        __builtin_prefetch(&graph->id[graph->edges[edge + 2 * LOOK_AHEAD].source]);
        __builtin_prefetch(graph->id[graph->edges[edge + LOOK_AHEAD].source]);
    }
    start_element(svg, "<line", svg->scene->edge_paint_id[edge], "e", edge);
    put_text_attribute(svg->sink, " data-source=\"", graph->id[ends.source]);
    put_text_attribute(svg->sink, " data-target=\"", graph->id[ends.target]);
    put_spot(svg, " x1=\"", " y1=\"", line[0]);
    put_spot(svg, " x2=\"", " y2=\"", line[1]);
    put(svg->sink, "/>\n");
}

static void write_vertex(void *context, int vertex, int paint_id)
{
    Svg *svg = context;
    const Scene *scene = svg->scene;
    const Paint *paint = scene_paint(scene, paint_id);
    Spot corners[MOST_CORNERS], centre = scene_vertex(scene, vertex);
    int corner_count = paint_corners(paint, corners);
    bool is_symbol = scene->symbol && paint->role == ROLE_VERTEX && paint->height == 0;
    start_element(svg,
                  is_symbol      ? "<use"
                  : corner_count ? "<polygon"
                                 : "<circle",
                  paint_id, paint->role == ROLE_RING ? NULL : "v", vertex);
    if (paint->role == ROLE_VERTEX)
        put_text_attribute(svg->sink, " data-id=\"", scene->drawing->graph->id[vertex]);
    if (is_symbol) {
        put_spot(svg, " xlink:href=\"#vertex-symbol\" x=\"", " y=\"",
                 spot_along(centre, (Spot){-1, 1}, paint->size / 2));
        put_length(svg->sink, " width=\"", paint->size);
        put_length(svg->sink, " height=\"", paint->size);
    } else if (corner_count) {
        end_with_points(svg, corners, corner_count, centre);
        return;
    } else {
        put_spot(svg, " cx=\"", " cy=\"", centre);
        put_length(svg->sink, " r=\"", paint->size / 2);
    }
    put(svg->sink, "/>\n");
}

static void write_plate(void *context, const Label *label)
{
    Svg *svg = context;
    Rect rect = label_rect(svg->scene, label);
    start_element(svg, "<rect", label->plate_paint_id, NULL, 0);
    put_spot(svg, " x=\"", " y=\"", (Spot){rect.min.x, rect.max.y});
    put_length(svg->sink, " width=\"", rect_size(rect).x);
    put_length(svg->sink, " height=\"", rect_size(rect).y);
    put_length(svg->sink, " rx=\"", PLATE_PADDING * svg->scene->style->font_size);
    put(svg->sink, "/>\n");
}

/* A line of one run is anchored at its near end, so that it stays in place in another font. */
static void put_run_place(const Svg *svg, const Label *label, const Run *run, bool is_alone)
{
    double anchor = is_alone ? run->width * (label->align + 1) / 2 : 0;
    put_spot(svg, " x=\"", " y=\"",
             (Spot){label->middle.x + run->x + anchor, label->middle.y + run->y});
    /* Text from right to left starts at its right end. */
    int side = is_alone ? label->align : -1;
    if (run->is_right_to_left)
        put(svg->sink, " direction=\"rtl\" unicode-bidi=\"embed\"");
    if (run->width > 0 && side != (run->is_right_to_left ? 1 : -1))
        put(svg->sink, side ? " text-anchor=\"end\"" : " text-anchor=\"middle\"");
}

static void put_emphasis(Sink *sink, unsigned emphasis)
{
    put(sink, emphasis & EMPHASIS_ITALIC ? " font-style=\"italic\"" : "");
    put(sink, emphasis & EMPHASIS_BOLD ? " font-weight=\"bold\"" : "");
    if (emphasis < EMPHASIS_OVERLINED)
        return;
    g_autofree char *lines = g_strconcat(emphasis & EMPHASIS_OVERLINED ? " overline" : "",
                                         emphasis & EMPHASIS_STRUCK ? " line-through" : "",
                                         emphasis & EMPHASIS_UNDERLINED ? " underline" : "", NULL);
    put_format(sink, " text-decoration=\"%s\"", lines + 1);
}

static void write_spans(const Svg *svg, const Label *label, SetText set, double size)
{
    put(svg->sink, ">");
    for (const Run *run = set.runs; run < set.runs + set.run_count; run++) {
        bool is_alone = (run == set.runs || run[-1].line != run->line) &&
                        (run + 1 == set.runs + set.run_count || run[1].line != run->line);
        put(svg->sink, "<tspan");
        put_run_place(svg, label, run, is_alone);
        if (run->size != size)
            put_font(svg, run->size);
        put_emphasis(svg->sink, run->emphasis);
        put(svg->sink, ">");
        put_escaped(svg->sink, run->text);
        put(svg->sink, "</tspan>");
    }
}

static void write_label(void *context, const Label *label)
{
    Svg *svg = context;
    const Paint *paint = scene_paint(svg->scene, label->paint_id);
    SetText set = typeset(svg->typesetter, label->text, paint->size, label->align);
    start_element(svg, "<text", label->paint_id, NULL, 0);
    if (label->owner >= 0) {
        put(svg->sink, " data-for=\"");
        put(svg->sink, svg->prefix);
        put_integer(svg->sink, role_names_edge(paint->role) ? "e" : "v", label->owner);
        put(svg->sink, "\"");
    }
    if (label->is_turned) {
        Spot middle = panel_spot(svg->panel, label->middle);
        put_number(svg->sink, " transform=\"rotate(-90 ", middle.x, DECIMALS);
        put_number(svg->sink, " ", middle.y, DECIMALS);
        put(svg->sink, ")\"");
    }
    if (strpbrk(label->text, " \t$"))
        put(svg->sink, " xml:space=\"preserve\"");
    if (set.run_count == 1 && !set.runs->emphasis && set.runs->size == paint->size) {
        put_run_place(svg, label, set.runs, true);
        put(svg->sink, ">");
        put_escaped(svg->sink, set.runs->text);
    } else {
        write_spans(svg, label, set, paint->size);
    }
    put(svg->sink, "</text>\n");
}

static void write_panel(Svg *svg)
{
    put(svg->sink, "<g class=\"graph\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
    scene_walk(svg->scene,
               (Primitives){.stroke = write_stroke,
                            .edge = write_edge,
                            .vertex = write_vertex,
                            .plate = write_plate,
                            .label = write_label},
               svg);
    enter_group(svg, -1);
    put(svg->sink, "</g>");
}

static void write_underlay(const Output *output, const Page *page)
{
    Sink *sink = output->sink;
    if (output->options->comment) {
        g_autofree char *visible = visible_text(output->options->comment);
        put(sink, "<desc>");
        put_escaped(sink, visible);
        put(sink, "</desc>\n");
    }
    if (page->background != COLOUR_NONE) {
        put(sink, "<rect class=\"background\" width=\"100%\" height=\"100%\"");
        put_colour(sink, "fill", page->background);
        put(sink, "/>\n");
    }
    if (page->frame)
        put_format(sink, "%s\n", page->frame->element);
    /* The symbol must not inherit the paint of plain vertices. */
    if (page->panels->scene->symbol)
        put_format(sink,
                   "<symbol id=\"vertex-symbol\" viewBox=\"0 0 100 100\" fill=\"#000\" "
                   "stroke=\"none\" stroke-width=\"1\" "
                   "stroke-linecap=\"butt\" "
                   "stroke-linejoin=\"miter\" stroke-dasharray=\"none\">%s</symbol>\n",
                   page->panels->scene->symbol->element);
}

bool svg_write_page(Output *output, const Page *page, GError **error G_GNUC_UNUSED)
{
    g_autoptr(GString) wrapper = g_string_new(asset_text("picture.svg"));
    fill_placeholder(wrapper, "width", format_number(page->size.x, DECIMALS).text);
    fill_placeholder(wrapper, "height", format_number(page->size.y, DECIMALS).text);
    g_auto(GStrv) halves = g_strsplit(wrapper->str, PICTURE_PLACEHOLDER, 2);
    put(output->sink, halves[0]);
    write_underlay(output, page);
    for (int i = 0; i < page->panel_count; i++) {
        Svg svg = {
            output->sink, &page->panels[i], page->panels[i].scene, output->typesetter, "", -1};
        if (page->panel_count > 1)
            g_snprintf(svg.prefix, sizeof svg.prefix, "g%d-", i + 1);
        put(output->sink, i ? "\n" : "");
        write_panel(&svg);
    }
    put(output->sink, halves[1]);
    return true;
}
