/* An exact drawing that a request is to stay true to: an earlier export, or the part of the input
 * that has coordinates. */
#pragma once

#include "drawing/geometry.h"
#include "graph/cactus.h"

typedef struct {
    Graph *graph; /* the earlier one */
    Point *at;    /* per vertex of that, before the request's turn */
    int *twin;    /* per vertex of the request's graph: its earlier self, or -1 if it is new */
    int new_count;
    bool is_same_graph;
    /* Whether it is a forest in levels. Then `lines` has their depths, as int64_t and rising. */
    bool has_levels;
    bool has_lines; /* the same for any other graph whose edges lead one way */
    Direction direction;
    GArray *lines;
} Precedent;

/* Whether each vertex has whole coordinates, which are not too large to compute with. */
bool has_exact_places(const Graph *graph);

/* `earlier` has exact places, which have had that turn. NULL if the graphs share no vertex. */
Precedent *precedent_of_export(const Graph *graph, const Graph *earlier, Symmetry turn);

/* NULL unless the pins are a valid drawing, and at least half of all vertices. */
Precedent *precedent_of_pins(const Graph *graph);

void precedent_free(Precedent *precedent);

/* Looks for levels, in that direction first. */
void precedent_find_levels(Precedent *precedent, const Cactus *forest, Direction likely);

/* The flows are those of a request. */
void precedent_find_lines(Precedent *precedent, const GArray *flows, Direction direction);

/* The place of an earlier vertex, turned so that the levels run downwards. */
Point precedent_hanging(const Precedent *precedent, int earlier_vertex);
/* The index of its line. */
int precedent_level(const Precedent *precedent, int earlier_vertex);

static inline bool is_old(const Precedent *precedent, int vertex)
{
    return precedent->twin[vertex] >= 0;
}

static inline Point old_place(const Precedent *precedent, int vertex, int scale)
{
    return point_scale(precedent->at[precedent->twin[vertex]], scale);
}

static inline bool is_old_edge(const Precedent *precedent, int a, int b)
{
    return is_old(precedent, a) && is_old(precedent, b) &&
           graph_edge_between(precedent->graph, precedent->twin[a], precedent->twin[b]) >= 0;
}
