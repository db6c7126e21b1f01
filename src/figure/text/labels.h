/* The texts of a figure, measured once, before any scale is tried. */
#pragma once

#include "figure/request.h"

typedef struct {
    GArray *labels; /* of Label, in the plain paints of their roles: vertex labels first */
    GStringChunk *strings;
    int count; /* a scene that uses up `labels` adds its own behind these */
    int vertex_label_count, edge_label_count;
    double circle_size; /* the diameter that holds each vertex label; 0 if some are too long */
    Body *bodies;       /* NULL, or per vertex; it has no shape for a dot */
    GArray *arcs;       /* of Arc: those that are shown */
} LabelSet;

LabelSet label_set_new(const Drawing *drawing, const FigureOptions *options, bool wraps,
                       Typesetter *typesetter);
void label_set_clear(LabelSet *set);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LabelSet, label_set_clear)

static inline bool name_covers_vertex(const Graph *graph, const Style *style, int vertex)
{
    return style->label_position == LABELS_INSIDE ||
           (style->uses_input_shapes && graph_vertex_look(graph, vertex).is_bare);
}

/* Whether the leaves of an upright tree have labels too wide to stand side by side. */
bool leaf_labels_turn(const LabelSet *set, const Graph *graph, const FigureOptions *options);

Label label_measure(Typesetter *typesetter, const char *text, double size, Role role, int owner);

/* The text of an edge, with a number in it rounded as the style asks. */
char *edge_text_as_shown(const char *text, const FigureOptions *options);
