/* The texts of a figure, measured once, before any scale is tried. */
#pragma once

#include "figure/figure.h"

typedef struct {
    GArray *labels; /* of Label, with their roles as paints: vertex labels first */
    GStringChunk *strings;
    int vertex_label_count;
    double circle_size; /* the diameter that holds each vertex label; 0 if some are too long */
} LabelSet;

/* Without a drawing, only the vertex labels are collected. */
LabelSet label_set_new(const Graph *graph, const Drawing *drawing, const FigureOptions *options,
                       Typesetter *typesetter);
void label_set_clear(LabelSet *set);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LabelSet, label_set_clear)

/* Whether the leaves of an upright tree have labels too wide to stand side by side. */
bool leaf_labels_turn(const LabelSet *set, const Graph *graph, const FigureOptions *options);

Label label_measure(Typesetter *typesetter, const char *text, double size, Role role, int owner);

/* place.c: finds places for the scene's labels. Returns how many collide with something. */
int place_labels(Scene *scene, bool turns_leaves);
