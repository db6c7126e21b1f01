/* Colours for the values of an attribute. */
#pragma once

#include "graph/graph.h"

/* Beyond this many, the greys are too near to each other. */
enum { MOST_CATEGORIES_IN_GREY = 6 };

/* Fills graph->categories from the texts of the vertices and edges. */
void list_categories(Graph *graph);

/* Gives each vertex and edge the colour of its category. */
void paint_by_category(Graph *graph);
