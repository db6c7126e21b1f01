/* Keeps what is lost when a graph is made simple. */
#pragma once

#include "graph/graph.h"

/* Of those with the same ends. More cannot be told apart. */
enum { MOST_ARCS_SHOWN = 4 };

Arc arc_of_edge(const Graph *graph, int edge);

/* Records the edge as it was read, unless it is hidden. `merged_into` is -1 for a loop. */
void note_arc(Graph *graph, int edge, int merged_into);

/* Sorts the arcs by their edge, with the loops first. Drops those that repeat another, and then
 * those that are alone on their edge. */
void keep_distinct_arcs(Graph *graph);

/* The end of the run of arcs that have the same ends as this one. */
int arcs_end(const Graph *graph, int first);

/* These look at the run that starts there. It is shown if it has arrows or texts, and a figure
 * shows those. */
bool arcs_differ_in_text(const Graph *graph, int first);
bool arcs_are_shown(const Graph *graph, int first, bool shows_arrows, bool shows_texts);

/* Its label, or else its weight; or NULL. */
static inline const char *arc_text(const Arc *arc)
{
    return arc->label ? arc->label : arc->weight;
}
