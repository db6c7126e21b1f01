/* Gives each vertex, edge and label its paint: from the style, the input and what is highlighted.
 */
#pragma once

#include "figure/inks.h"
#include "figure/markup.h"

/* With a `circle_size`, vertices are that large, to hold their labels. */
void choose_vertex_paints(Scene *scene, const Markups *markups, double circle_size,
                          bool shows_labels, const Resemblance *resemblance);

/* The steps by which all dots of figures shrink, if the tightest need this many. */
int shrinks_for_all(int needed);
double shrunk_size(double size, int shrinks);

/* Also lays the halos under them. */
void choose_edge_paints(Scene *scene, const Markups *markups);

/* The highlight may be NULL. */
Paint edge_paint(const Scene *scene, Look look, const Markup *highlight);

/* The paint of a label in this role, in the input's colour if that is one. */
int text_paint_id(Scene *scene, Role role, Colour colour);

/* Once the labels are placed: colours them, plates like their vertices, and text inside to suit. */
void choose_label_paints(Scene *scene);
