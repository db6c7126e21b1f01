/* Whether a drawing has the outer face, the top, the embedding and the compact regions that are
 * wished for. */
#pragma once

#include "drawing/drawing.h"

static inline bool has_wishes(const Graph *graph)
{
    return graph->wishes.outer || graph->regions->len || graph->wishes.keeps_embedding;
}

/* A cost like a judge's; infinite if a binding wish is not met. The top may still point along any
 * axis. The graph is connected. */
double cost_of_wishes(const Graph *graph, const Point *at);
double cost_of_wishes_in_sketch(const Graph *graph, const Spot *at);

/* Turns and moves the component of the top vertex so that this is the highest, if it can. */
void raise_top(Drawing *drawing);

/* Turns it so that its edges mostly point in the direction that the input asks for. */
void follow_flow(Drawing *drawing);

/* False, with the reason, if a binding wish is not met. */
bool check_wishes(const Drawing *drawing, GError **error);

/* False, with the reason, if no drawing has the wished vertices on its outer face. */
bool check_outer_is_possible(const Graph *graph, GError **error);

/* Adds hidden edges that tie the pieces of each cluster together, as far as the graph stays planar.
 * It is finished before and after. */
void tie_clusters(Graph *graph);
