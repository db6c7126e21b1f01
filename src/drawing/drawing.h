/* One grid point per vertex. A layout fills it; once verified it is constant and shared by
 * reference. It keeps its graph alive. */
#pragma once

#include "drawing/lettering.h"
#include "graph/graph.h"

/* The wedge at `apex` in which the paper's construction keeps a subtree. */
typedef struct {
    int apex;
    Point flattest, steepest;
    int depth;    /* in how many others it lies */
    int namesake; /* the apex; of a cycle, the first of its other vertices */
    Box extent;   /* of the component, relative to the apex */
} Cone;

/* A strategy that was tried on the way to a drawing. */
typedef struct {
    const char *name, *outcome;
    double seconds;
} Tried;

typedef struct Series Series;

typedef struct {
    Graph *graph;
    const char *layout;
    char method[160]; /* those that really drew, with semicolons */
    GArray *trace;    /* NULL, or of Tried */
    /* The graph's vertices, then the scaffold's: what a layout added and was asked to show. */
    Point *at;
    int point_count;
    GArray *scaffold_edges; /* of Edge */
    GArray *roots;          /* of int: the roots that the layout used */
    GArray *cones;          /* of Cone */
    bool has_given_roots;   /* by the input or the user */
    bool has_levels;
    bool is_off_lines; /* it follows its levels, but they are no straight lines */
    int *level;        /* NULL, or per vertex; only `levels` has them, counted from 0 */
    /* 0 unless it is a phylogram: a tree to scale whose leaves lie in order, each with a free line
     * onwards. Then the grid steps for a length of 1. */
    double measure_steps;
    bool follows_sketch;            /* that the input has */
    bool may_cross, may_be_inexact; /* what the verifier lets pass */
    int crossings, inexact_edges;   /* and what it has counted */
    bool keeps_origin;  /* it has the input's own coordinates, which must not be shifted */
    int growth_scale;   /* 0 unless it keeps earlier places; then by how much they are scaled */
    int64_t least_side; /* no drawing of the graph has a shorter longer side; -1 unless that was
                           sought */
    Direction direction;
    TextPlan text;
    Box box;
    Series *series; /* NULL unless it is an episode of one */
    int episode;
} Drawing;

Drawing *drawing_new(const Graph *graph);
/* A copy for a graph with the same vertices, and some or all of the edges, after that symmetry. */
Drawing *drawing_turned(const Drawing *drawing, const Graph *graph, Symmetry symmetry);
/* Unless it has that one already. */
void drawing_add_method(Drawing *drawing, const char *method);
Drawing *drawing_ref(const Drawing *drawing);
void drawing_unref(Drawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Drawing, drawing_unref)

static inline Point direction_step(Direction direction)
{
    static const Point steps[] = {[DIRECTION_DOWN] = {0, -1},
                                  [DIRECTION_UP] = {0, 1},
                                  [DIRECTION_LEFT] = {-1, 0},
                                  [DIRECTION_RIGHT] = {1, 0}};
    return steps[direction];
}

/* Turns what grows downwards to the direction. What was on the left stays there, or is on top. */
static inline Symmetry symmetry_from_down(Direction direction)
{
    static const Symmetry turns[] = {[DIRECTION_DOWN] = 0,
                                     [DIRECTION_UP] = SYMMETRY_FLIP_Y,
                                     [DIRECTION_LEFT] = SYMMETRY_SWAP | SYMMETRY_FLIP_Y,
                                     [DIRECTION_RIGHT] =
                                         SYMMETRY_SWAP | SYMMETRY_FLIP_X | SYMMETRY_FLIP_Y};
    return turns[direction];
}

Direction direction_turned(Direction direction, Symmetry symmetry);

static inline bool is_sideways(Direction direction)
{
    return direction >= DIRECTION_LEFT;
}

static inline int64_t drawing_longer_side(const Drawing *drawing)
{
    return longer_side_of(drawing->at, drawing->point_count);
}

/* -1 if the length is irrational. */
static inline int64_t drawing_edge_length(const Drawing *drawing, int edge)
{
    Edge ends = drawing->graph->edges[edge];
    return integer_length(point_sub(drawing->at[ends.target], drawing->at[ends.source]));
}

static inline double drawing_real_length(const Drawing *drawing, int edge)
{
    Edge ends = drawing->graph->edges[edge];
    return spot_length(spot_of(point_sub(drawing->at[ends.target], drawing->at[ends.source])));
}

/* -1 if it passes 63 bits, which that of an inexact edge never does. */
static inline int64_t drawing_squared_length(const Drawing *drawing, int edge)
{
    Edge ends = drawing->graph->edges[edge];
    Point step = point_sub(drawing->at[ends.target], drawing->at[ends.source]);
    return dot(step, step) > INT64_MAX ? -1 : (int64_t)dot(step, step);
}
