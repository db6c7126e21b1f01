/* What TeX has seen of a TikZ picture: intfary.sty writes it, and docs/internals/latex.md has the
 * format. Places are in points on the canvas. */
#pragma once

#include "drawing/nearby.h"
#include "read/source.h"

/* In points: TeX's arithmetic gives one place within this, by whichever way it gets there. */
#define SAME_PLACE 0.05

typedef struct {
    int number;
    const char *name; /* NULL unless the author gave one */
    const char *shape;
    bool is_drawn, is_filled;
    Spot origin, centre; /* it hangs at its origin by some anchor */
    Rect box;
} TraceNode;

typedef enum {
    POINT_START,
    POINT_LINE,    /* the end of a straight piece, or of a curve that is flat */
    POINT_CONTROL, /* two of them come before the end of a curve */
    POINT_CURVE,
    POINT_CLOSE,
} PointKind;

typedef struct {
    int path, number; /* of its path, and its own in that */
    int slide;        /* on which its path is seen; 0 if that is covered, or there are no slides */
    PointKind kind;
    bool is_drawn, is_filled; /* its path is */
    Spot at;
    /* A point that TikZ took from the border or an anchor of a node stands for its centre. */
    Spot meant;
    bool is_on_node;
} TracePoint;

typedef struct {
    GArray *nodes, *points;
    GStringChunk *strings;
} Trace;

bool trace_parse(Trace *trace, const Source *source, GError **error);
void trace_clear(Trace *trace);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trace, trace_clear)

static inline TraceNode *trace_node(const Trace *trace, int index)
{
    return &g_array_index(trace->nodes, TraceNode, index);
}

static inline TracePoint *trace_point(const Trace *trace, int index)
{
    return &g_array_index(trace->points, TracePoint, index);
}

/* The point at which the piece starts that ends at this one; -1 if none ends here. */
int trace_piece_start(const Trace *trace, int index);

/* tethers.c. `vertex_of` has an entry for each point, then for each node's centre, and then for
 * each node's origin: the vertex that is there, or -1. */
void tie_to_graph(const Trace *trace, const int *vertex_of, Graph *graph);
/* Of the lines at a vertex that are no edges. */
void warn_of_loose_pieces(const Trace *trace, const int *vertex_of, const Graph *graph,
                          const Reporter *reporter);
