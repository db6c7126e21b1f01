/* The exact verifier. */
#pragma once

#include "drawing/drawing.h"

typedef enum {
    FAULT_NONE,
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

/* The same for a graph. In the whole of a series, edges of different episodes may cross. */
Fault find_fault_in_graph(const Point *at, const Graph *graph);

/* The same, but edges may have any length. */
Fault find_contact(const Point *at, const Graph *graph);

/* Verifies the graph and its scaffold. The error names the vertices and edges at fault. */
bool drawing_verify(const Drawing *drawing, GError **error);
