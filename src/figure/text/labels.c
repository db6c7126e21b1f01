#include "figure/text/labels.h"

#include "base/array.h"
#include "figure/bodies.h"
#include "figure/text/wrap.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

Label label_measure(Typesetter *typesetter, const char *text, double size, Role role, int owner)
{
    SetText set = typeset(typesetter, text, size, 0);
    return (Label){.text = text,
                   .width = (float)set.width,
                   .height = (float)set.height,
                   .owner = owner,
                   .paint_id = (int)role};
}

static bool is_blank(const char *text)
{
    return !text[strspn(text, " \t\n")];
}

char *edge_text_as_shown(const char *text, const FigureOptions *options)
{
    /* People type no more digits than this, and need no more than those of a program's number. */
    enum { MOST_TYPED_DIGITS = 6, USUAL_DIGITS = 3 };
    char *end, format[16], rounded[G_ASCII_DTOSTR_BUF_SIZE];
    double number = g_ascii_strtod(text, &end);
    int asked = (int)options->style.edge_label_digits, written = 0;
    for (const char *at = text + strspn(text, "+-0."); g_ascii_isdigit(*at) || *at == '.'; at++)
        written += *at != '.';
    bool is_from_program =
        written > MOST_TYPED_DIGITS && (options->shows_all || strpbrk(text, "eE"));
    if (*end || !strchr(text, '.') || text[strspn(text, G_CSET_DIGITS "+-.eE")] ||
        !isfinite(number) || (asked ? written <= asked && !strpbrk(text, "eE") : !is_from_program))
        return g_strdup(text);
    /* The digits before the point all stay. */
    int whole_digits =
        fabs(number) >= 1 && fabs(number) < 1e15 ? 1 + (int)log10(fabs(number) + 0.5) : 0;
    g_snprintf(format, sizeof format, "%%.%dg", MAX(asked ? asked : USUAL_DIGITS, whole_digits));
    return g_strdup(g_ascii_formatd(rounded, sizeof rounded, format, number));
}

typedef struct {
    LabelSet *set;
    const Graph *graph;
    const FigureOptions *options;
    Typesetter *typesetter;
    double wrap; /* 0 for none */
} Collector;

static Label collect(const Collector *collector, const char *text, double size, Role role,
                     int owner)
{
    g_autofree char *wrapped = wrap_text(collector->typesetter, text, size, collector->wrap);
    if (wrapped)
        text = g_string_chunk_insert(collector->set->strings, wrapped);
    Label label = label_measure(collector->typesetter, text, size, role, owner);
    g_array_append_val(collector->set->labels, label);
    return label;
}

/* `emphasised` counts only while it has the same text, since someone may have edited either. */
static const char *with_emphasis(const Collector *collector, const char *text,
                                 const char *emphasised, unsigned overall)
{
    g_autofree char *stripped = emphasised ? emphasis_strip(emphasised) : NULL;
    bool has_parts = g_strcmp0(stripped, text) == 0,
         is_tex = collector->typesetter->sets_maths && strpbrk(text, "$\\{");
    if (is_tex || !(has_parts || overall))
        return text;
    g_autoptr(GString) marked = g_string_new(EMPHASISED_TEXT_SIGN),
                       piece = g_string_new(has_parts ? "" : text);
    unsigned own = 0, written = 0;
    do {
        if (has_parts)
            emphasised = emphasis_next_piece(emphasised, &own, piece);
        emphasis_append_change(marked, written ^ (own | overall));
        emphasis_append_plain(marked, piece->str, piece->len);
        written = own | overall;
    } while (has_parts && *emphasised);
    return g_string_chunk_insert(collector->set->strings, marked->str);
}

static const char *name_of(const Collector *collector, int vertex, const char *text)
{
    unsigned overall = graph_vertex_look(collector->graph, vertex).emphasis |
                       (collector->options->style.has_italic_labels ? EMPHASIS_ITALIC : 0);
    return with_emphasis(collector, text, graph_text(collector->graph, TEXT_EMPHASISED, vertex),
                         overall);
}

/* A blank label is a wish for none, as at the inner vertices of a phylogeny. If all are blank, the
 * ids are all there is to show. */
static void collect_vertex_labels(const Collector *collector)
{
    const Graph *graph = collector->graph;
    LabelSet *set = collector->set;
    /* In ems: a short label is about three digits on one line. Its circle is no smaller than for
     * one letter, cuts the empty corners of the text's box, and has a little padding. */
    static const double short_width = 1.55, short_height = 1.4, letter_width = 0.7,
                        inked_height = 0.9, padding = 0.3;
    double em = collector->options->style.font_size;
    bool has_text = false, all_are_short = true;
    for (int v = 0; v < graph->vertex_count && !has_text; v++)
        has_text = !is_blank(graph_label_or_id(graph, v)) || collector->options->shows_all;
    for (int v = 0; v < graph->vertex_count; v++) {
        const char *text = has_text ? graph_label_or_id(graph, v) : graph->id[v];
        if (graph_vertex_look(graph, v).is_hidden)
            continue;
        if (figure_shows_body(graph, collector->options, v)) {
            collect(collector, is_blank(text) ? "" : name_of(collector, v, text), em, ROLE_LABEL,
                    v);
            all_are_short = false;
            continue;
        }
        if (is_blank(text)) {
            all_are_short &=
                graph_vertex_look(graph, v).is_bare || graph_vertex_look(graph, v).is_point;
            continue;
        }
        Label label = collect(collector, name_of(collector, v, text), em, ROLE_LABEL, v);
        all_are_short &= !graph_vertex_look(graph, v).is_point;
        all_are_short &= label.width < short_width * em && label.height < short_height * em;
        set->circle_size = fmax(set->circle_size, hypot(fmax(label.width, letter_width * em),
                                                        inked_height * label.height) +
                                                      padding * em);
    }
    set->vertex_label_count = LENGTH(set->labels);
    if (!all_are_short)
        set->circle_size = 0;
    for (int v = 0; v < graph->vertex_count; v++) {
        const char *aside = graph_text(graph, TEXT_XLABEL, v);
        if (aside && !is_blank(aside) && !graph_vertex_look(graph, v).is_hidden)
            collect(collector, aside, collector->options->style.edge_label_size, ROLE_XLABEL, v);
    }
}

static void collect_edge_labels(const Collector *collector)
{
    const Graph *graph = collector->graph;
    g_autofree bool *is_spread = NEW_ARRAY(bool, graph->edge_count);
    const GArray *arcs = collector->set->arcs;
    for (int i = 0; i < LENGTH(arcs); i++)
        if (ITEMS(arcs, Arc)[i].edge >= 0)
            is_spread[ITEMS(arcs, Arc)[i].edge] = true;
    for (int e = 0; e < graph->edge_count; e++) {
        const char *text = graph_text(graph, TEXT_EDGE_LABEL, e);
        if ((!text || is_blank(text)) && !collector->options->has_edge_label_key)
            text = graph_text(graph, TEXT_EDGE_WEIGHT, e);
        if (!text || is_blank(text) || graph_edge_look(graph, e).is_hidden || is_spread[e])
            continue;
        g_autofree char *shown = edge_text_as_shown(text, collector->options);
        text =
            strcmp(shown, text) == 0 ? text : g_string_chunk_insert(collector->set->strings, shown);
        text = with_emphasis(collector, text, graph_text(graph, TEXT_EDGE_EMPHASISED, e),
                             graph_edge_look(graph, e).emphasis);
        collect(collector, text, collector->options->style.edge_label_size, ROLE_EDGE_LABEL, e);
        collector->set->edge_label_count++;
    }
}

static void collect_numbers(const Collector *collector, const Drawing *drawing)
{
    const Graph *graph = collector->graph;
    GStringChunk *strings = collector->set->strings;
    char text[64];
    double size = collector->options->style.length_size;
    for (int e = 0; collector->options->lengths && e < graph->edge_count; e++) {
        int64_t length = drawing_edge_length(drawing, e);
        g_snprintf(text, sizeof text, "%s%" PRId64, length < 0 ? "√" : "",
                   length < 0 ? drawing_squared_length(drawing, e) : length);
        if (!graph_edge_look(graph, e).is_hidden)
            collect(collector, g_string_chunk_insert(strings, text), size, ROLE_LENGTH, e);
    }
    for (int v = 0; collector->options->coordinates && v < graph->vertex_count; v++) {
        g_snprintf(text, sizeof text, "(%" PRId64 ",%" PRId64 ")", drawing->at[v].x,
                   drawing->at[v].y);
        if (!graph_vertex_look(graph, v).is_hidden)
            collect(collector, g_string_chunk_insert(strings, text), size, ROLE_COORDINATE, v);
    }
}

LabelSet label_set_new(const Drawing *drawing, const FigureOptions *options, bool wraps,
                       Typesetter *typesetter)
{
    const Graph *graph = drawing->graph;
    LabelSet set = {.labels = array_with_capacity((options->labels + options->coordinates) *
                                                          graph->vertex_count +
                                                      options->lengths * graph->edge_count,
                                                  sizeof(Label)),
                    .strings = g_string_chunk_new(1024),
                    .arcs = figure_arcs(graph, options)};
    Collector collector = {&set, graph, options, typesetter, wraps ? options->style.label_wrap : 0};
    if (figure_shows_labels(graph, options))
        collect_vertex_labels(&collector);
    if (figure_shows_edge_labels(graph, options))
        collect_edge_labels(&collector);
    collect_numbers(&collector, drawing);
    set.count = LENGTH(set.labels);
    set.bodies = measure_bodies(drawing, options, ITEMS(set.labels, Label), set.vertex_label_count,
                                typesetter);
    return set;
}

void label_set_clear(LabelSet *set)
{
    g_clear_pointer(&set->labels, g_array_unref);
    g_clear_pointer(&set->arcs, g_array_unref);
    g_clear_pointer(&set->bodies, g_free);
    g_clear_pointer(&set->strings, g_string_chunk_free);
}

bool leaf_labels_turn(const LabelSet *set, const Graph *graph, const FigureOptions *options)
{
    double side_by_side = 0, turned = 0, gap = 3 * options->style.label_gap;
    for (int i = 0; i < set->vertex_label_count; i++) {
        const Label *label = &ITEMS(set->labels, Label)[i];
        if (graph_degree(graph, label->owner) <= 1 && !set->bodies) {
            side_by_side += label->width + gap;
            turned += label->height + gap;
        }
    }
    /* They turn if they would nearly fill the page, and turning saves much. */
    static const double nearly_full = 0.8, worthwhile = 1.5;
    double page = options->width > 0 ? options->width : options->style.text_width;
    return side_by_side > nearly_full * page && side_by_side > worthwhile * turned;
}
