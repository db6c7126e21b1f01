/* Gives each vertex and edge its paint: from the style, the input and what is highlighted. */
#pragma once

#include "figure/highlights.h"

/* With a `circle_size`, vertices are that large, to hold their labels. */
void choose_vertex_paints(Scene *scene, const Highlights *highlights, double circle_size);
void choose_edge_paints(Scene *scene, const Highlights *highlights);
void add_arrowheads(Scene *scene);

/* Once the labels are placed: colours plates like their vertices, and text inside to suit. */
void choose_label_paints(Scene *scene);
