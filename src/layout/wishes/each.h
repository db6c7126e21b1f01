/* The single wishes. A function find_..._breach says how a drawing breaks its wish, or is NULL. */
#pragma once

#include "layout/request.h"

/* allowed.c */

char *find_crossing_breach(const Request *request, const Drawing *drawing);
char *find_exactness_breach(const Request *request, const Drawing *drawing);

/* clusters.c */

char *find_cluster_breach(const Request *request, const Drawing *drawing);
/* Of the other vertices within the convex hulls of regions. */
double cost_of_intruders(const Graph *graph, const Point *at);

/* direction.c */

char *find_direction_breach(const Request *request, const Drawing *drawing);
char *find_levels_breach(const Request *request, const Drawing *drawing);
/* Of a component: the symmetry that has its top highest, or else most of its edges leading down; -1
 * if there is none or no such wish. `strays` receives how many edges then do not lead down. */
int find_hanging_symmetry(const Request *request, const Point *at, int *strays);
/* For a drawing that hangs downwards. */
void turn_to_direction(const Request *request, Drawing *drawing);

/* embedding.c */

char *find_embedding_breach(const Request *request, const Drawing *drawing);
/* Whether the neighbours are in the given order everywhere, or everywhere in the opposite one. */
bool has_embedding_or_mirror(const Graph *graph, const Point *at);
/* Flips each component that is the mirror image of the embedding, within its box and across the
 * drawing's direction. */
void unmirror_components(Drawing *drawing);

/* outer.c */

char *find_outer_breach(const Request *request, const Drawing *drawing);
/* One of the wished vertices that is not outside, or -1. */
int find_enclosed(const Request *request, const Point *at);
/* False, with the reason, if no drawing has them all and the top on its outer face. */
bool check_outer_is_possible(const Request *request, GError **error);

/* ranks.c */

char *find_ranks_breach(const Request *request, const Drawing *drawing);

/* root.c */

char *find_root_breach(const Request *request, const Drawing *drawing);
char *find_upright_breach(const Request *request, const Drawing *drawing);
/* Of the symmetries that make the root the only highest of these vertices, the one that has it most
 * in the middle; -1 if there is none. NULL vertices count from 0. */
int find_raising_symmetry(const Point *at, const int *vertices, int count, int root);
/* Makes the root of a connected graph the highest if that is easy, maybe on a finer grid. */
void raise_root(const Graph *graph, int root, Point *at);

/* sketch.c */

char *find_sketch_breach(const Request *request, const Drawing *drawing);

/* steady.c */

char *find_steady_breach(const Request *request, const Drawing *drawing);
/* Of a drawing that keeps the places: notes what was scaled, moved or added. */
void report_growth(const Request *request, const Drawing *drawing);
