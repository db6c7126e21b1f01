/* The exact verifier. */
#pragma once

#include "drawing/drawing.h"

typedef enum {
    FAULT_NONE,
    FAULT_TOO_LARGE,      /* to be checked with crossings */
    FAULT_OUT_OF_RANGE,   /* vertex `first` */
    FAULT_SHARED_POINT,   /* vertices `first` and `second` */
    FAULT_IRRATIONAL,     /* edge `first` */
    FAULT_VERTEX_ON_EDGE, /* vertex `first` inside edge `second` */
    FAULT_OVERLAP,        /* edges `first` and `second` */
    FAULT_CROSSING,       /* edges `first` and `second` */
} FaultKind;

typedef struct {
    FaultKind kind;
    int first, second;
} Fault;

/* A reason why the straight-line drawing is not valid, if there is one. O(n log n). */
Fault find_fault(const Point *at, int point_count, const Edge *edges, int edge_count);

/* The same for a graph. Its edges may cross if it says so, or if they are of different episodes. */
Fault find_fault_in_graph(const Point *at, const Graph *graph);

/* The same, but edges may have any length. */
Fault find_contact(const Point *at, const Graph *graph);

/* crossed.c. The sweep cannot go on past a crossing, so these try all pairs. */
enum { MOST_CROSSED = 10 * 1000 }; /* vertices, and edges */

/* Of a vertex with an edge. No two points are the same. */
Fault find_contact_among_crossings(const Point *at, const Graph *graph);
int count_crossings(const Point *at, const Graph *graph);

/* Verifies the graph and its scaffold, and counts what the drawing lets pass. The error names the
 * vertices and edges at fault. */
bool drawing_verify(Drawing *drawing, GError **error);
