/* Keeps what is lost when a graph is made simple. */
#pragma once

#include "graph/graph.h"

/* Of those with the same ends. More cannot be told apart. */
enum { MOST_ARCS_SHOWN = 4 };

Arc arc_of_edge(const Graph *graph, int edge);

/* Records the edge as it was read, unless it is hidden. `merged_into` is -1 for a loop. */
void note_arc(Graph *graph, int edge, int merged_into);

/* By their edge, with the loops first. It drops those that are alone on their edge, and all where a
 * list states each edge in both directions. */
void sort_arcs(Graph *graph);

/* The end of the run of arcs that have the same ends as this one. */
int arcs_end(const GArray *list, int first);

/* Within the run that starts there. */
bool arcs_differ_in_text(const GArray *list, int first);

/* Of Arc. Unless a figure shows all, it has only the runs whose arrows or texts it shows, and none
 * of their arcs that repeat another. */
GArray *arcs_to_show(const Graph *graph, bool shows_arrows, bool shows_texts, bool shows_all);

/* Its label, or else its weight; or NULL. */
static inline const char *arc_text(const Arc *arc)
{
    return arc->label ? arc->label : arc->weight;
}
