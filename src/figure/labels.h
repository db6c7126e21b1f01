/* The texts of a figure, measured once, before any scale is tried. */
#pragma once

#include "figure/figure.h"

typedef struct {
    GArray *labels; /* of Label, in the plain paints of their roles: vertex labels first */
    GStringChunk *strings;
    int vertex_label_count, edge_label_count;
    double circle_size; /* the diameter that holds each vertex label; 0 if some are too long */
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

typedef struct {
    int colliding;  /* with a label, a vertex or an edge */
    int misleading; /* clear, but about as near to another vertex or edge as to their own */
} LabelFaults;

/* Which labels read upwards. */
typedef struct {
    bool leaves; /* all those of a tree with levels */
    bool any;    /* that has no other place */
} Turning;

/* place.c: finds places for the scene's labels. `offsets` is NULL, or has those that a layout meant
 * them to take; NAN where it meant none. */
LabelFaults place_labels(Scene *scene, Turning turning, const Spot *offsets);
