#include "figure/text/labels.h"

#include "base/array.h"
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
        has_text = !is_blank(graph_label_or_id(graph, v));
    for (int v = 0; v < graph->vertex_count; v++) {
        const char *text = has_text ? graph_label_or_id(graph, v) : graph->id[v];
        if (graph_vertex_look(graph, v).is_hidden)
            continue;
        if (is_blank(text)) {
            all_are_short &=
                graph_vertex_look(graph, v).is_bare || graph_vertex_look(graph, v).is_point;
            continue;
        }
        Label label = collect(collector, text, em, ROLE_LABEL, v);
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
    for (int first = 0; first < LENGTH(graph->arcs); first = arcs_end(graph, first))
        if (ITEMS(graph->arcs, Arc)[first].edge >= 0 &&
            figure_shows_arcs(graph, collector->options, first))
            is_spread[ITEMS(graph->arcs, Arc)[first].edge] = true;
    for (int e = 0; e < graph->edge_count; e++) {
        const char *text = graph_text(graph, TEXT_EDGE_LABEL, e);
        if ((!text || is_blank(text)) && !collector->options->has_edge_label_key)
            text = graph_text(graph, TEXT_EDGE_WEIGHT, e);
        if (!text || is_blank(text) || graph_edge_look(graph, e).is_hidden || is_spread[e])
            continue;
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
        g_snprintf(text, sizeof text, "%" PRId64, drawing_edge_length(drawing, e));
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
                    .strings = g_string_chunk_new(1024)};
    Collector collector = {&set, graph, options, typesetter, wraps ? options->style.label_wrap : 0};
    if (figure_shows_labels(graph, options))
        collect_vertex_labels(&collector);
    if (figure_shows_edge_labels(graph, options))
        collect_edge_labels(&collector);
    collect_numbers(&collector, drawing);
    set.count = LENGTH(set.labels);
    return set;
}

void label_set_clear(LabelSet *set)
{
    g_clear_pointer(&set->labels, g_array_unref);
    g_clear_pointer(&set->strings, g_string_chunk_free);
}

bool leaf_labels_turn(const LabelSet *set, const Graph *graph, const FigureOptions *options)
{
    double side_by_side = 0, turned = 0, gap = 3 * options->style.label_gap;
    for (int i = 0; i < set->vertex_label_count; i++) {
        const Label *label = &ITEMS(set->labels, Label)[i];
        if (graph_degree(graph, label->owner) <= 1) {
            side_by_side += label->width + gap;
            turned += label->height + gap;
        }
    }
    /* They turn if they would nearly fill the page, and turning saves much. */
    static const double nearly_full = 0.8, worthwhile = 1.5;
    double page = options->width > 0 ? options->width : options->style.text_width;
    return side_by_side > nearly_full * page && side_by_side > worthwhile * turned;
}
