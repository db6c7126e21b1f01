/* Chooses how a connected planar graph lies in the plane: a large outer face, with the heaviest cut
 * vertices on it, and all that hangs on a cut vertex in the roomiest face there. */
#pragma once

#include "base/random.h"
#include "graph/plane.h"

/* The graph has an edge. With a `variety` of 0 it aims for the best outer face; at 1, any may come.
 */
Plane *embed_graph(const Graph *graph, double variety, Random *random);

/* The same, with this vertex on the outer face; -1 for any. */
Plane *embed_with_outside(const Graph *graph, int outside, double variety, Random *random);

/* As embed_graph, but with the input's own order of edges wherever it has one that is planar. */
Plane *embed_as_given(const Graph *graph, double variety, Random *random);

/* The vertices in the order of an outer face that holds them all; NULL unless the graph is
 * outerplanar. It need not be connected. O(n). */
int *outerplanar_order(const Graph *graph);

/* Whether some drawing without crossings has all these on one face. */
bool can_share_a_face(const Graph *graph, const GArray *vertices);

/* Takes over the plane. Returns it, or another of its graph, with the wished vertices on the outer
 * face if that can be. */
Plane *with_wished_outer(Plane *plane, const GArray *wished, double variety, Random *random);
