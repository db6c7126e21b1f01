#include "figure/labels.h"

#include "base/array.h"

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
                   .paint = (int)role};
}

static bool is_blank(const char *text)
{
    return !text[strspn(text, " \t\n")];
}

/* A blank label is a wish for none, as at the inner vertices of a phylogeny. If all are blank, the
 * ids are all there is to show. */
static void collect_vertex_labels(LabelSet *set, const Graph *graph, const Style *style,
                                  Typesetter *typesetter)
{
    bool has_text = false, all_are_short = true;
    for (int v = 0; v < graph->vertex_count && !has_text; v++)
        has_text = !is_blank(graph_label_or_id(graph, v));
    for (int v = 0; v < graph->vertex_count; v++) {
        const char *text = has_text ? graph_label_or_id(graph, v) : graph->id[v];
        if (is_blank(text))
            continue;
        Label label = label_measure(typesetter, text, style->font_size, ROLE_LABEL, v);
        g_array_append_val(set->labels, label);
        all_are_short &=
            label.width < 1.55 * style->font_size && label.height < 1.4 * style->font_size;
        set->circle_size = fmax(
            set->circle_size, hypot(fmax(label.width, 0.7 * style->font_size), 0.9 * label.height) +
                                  0.3 * style->font_size);
    }
    set->vertex_label_count = LENGTH(set->labels);
    if (!all_are_short || set->vertex_label_count < graph->vertex_count)
        set->circle_size = 0;
}

LabelSet label_set_new(const Graph *graph, const Drawing *drawing, const FigureOptions *options,
                       Typesetter *typesetter)
{
    LabelSet set = {
        .labels = array_with_room((options->labels + options->coordinates) * graph->vertex_count +
                                      options->lengths * graph->edge_count,
                                  sizeof(Label)),
        .strings = g_string_chunk_new(1024)};
    char text[64];
    double size = options->style.length_size;
    if (options->labels)
        collect_vertex_labels(&set, graph, &options->style, typesetter);
    for (int e = 0; drawing && options->lengths && e < graph->edge_count; e++) {
        g_snprintf(text, sizeof text, "%" PRId64, drawing_edge_length(drawing, e));
        Label label = label_measure(typesetter, g_string_chunk_insert(set.strings, text), size,
                                    ROLE_LENGTH, e);
        g_array_append_val(set.labels, label);
    }
    for (int v = 0; drawing && options->coordinates && v < graph->vertex_count; v++) {
        g_snprintf(text, sizeof text, "(%" PRId64 ",%" PRId64 ")", drawing->at[v].x,
                   drawing->at[v].y);
        Label label = label_measure(typesetter, g_string_chunk_insert(set.strings, text), size,
                                    ROLE_COORDINATE, v);
        g_array_append_val(set.labels, label);
    }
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
    return side_by_side > 0.8 * (options->width > 0 ? options->width : options->style.text_width) &&
           side_by_side > 1.5 * turned;
}

Room *figure_room(const Graph *graph, const Cactus *tree, Direction direction,
                  const FigureOptions *options, double *least_level_gap)
{
    if (!options->labels)
        return NULL;
    const Style *style = &options->style;
    g_auto(Typesetter) typesetter = typesetter_new(style->font_family, options->tex_labels);
    g_auto(LabelSet) set = label_set_new(graph, NULL, options, &typesetter);
    bool is_sideways = direction >= DIRECTION_LEFT, turns = leaf_labels_turn(&set, graph, options);
    bool has_plates = style->label_position == LABELS_INSIDE;
    double circle = style->label_position == LABELS_OUTSIDE ? 0 : set.circle_size;
    /* The scale is free; at this one the default spacing is a fair gap between two labels. */
    double unit = style->font_size / 4, dot = style->vertex_size / 2 + style->label_gap,
           level_gap = style->edge_length;
    Room *room = NEW_ARRAY(Room, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++)
        room[v].before = room[v].after = (float)(fmax(circle, style->vertex_size) / 2 / unit);
    for (int i = 0; circle == 0 && i < set.vertex_label_count; i++) {
        const Label *label = &ITEMS(set.labels, Label)[i];
        Room *own = &room[label->owner];
        bool is_leaf = tree->child_count[label->owner] == 0,
             runs_outwards = is_sideways || (is_leaf && turns && !has_plates);
        double along = runs_outwards ? label->height : label->width,
               outwards = runs_outwards ? label->width : label->height;
        if (has_plates)
            *own = (Room){(float)((along / 2 + dot) / unit), (float)((along / 2 + dot) / unit), 0};
        else if (is_leaf)
            *own = (Room){(float)(along / 2 / unit), (float)(along / 2 / unit),
                          (float)((outwards + dot) / unit)};
        else
            *(is_sideways ? &own->before : &own->after) = (float)((along + dot) / unit);
        if (has_plates || !is_leaf)
            level_gap = fmax(level_gap, outwards + (has_plates ? 4 : 2) * dot);
    }
    *least_level_gap = level_gap / unit;
    return room;
}
