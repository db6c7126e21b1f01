/* A tether ties a piece of an author's TikZ picture to the graph, so that it moves along. Places
 * are those of the picture as it was, in points. */
#pragma once

#include "drawing/drawing.h"
#include "drawing/spot.h"

typedef enum {
    TETHER_NODE,  /* it stands at a vertex, and must go where that goes */
    TETHER_LABEL, /* it stands near, and is moved unless TikZ has done so */
    TETHER_POINT, /* of a path, at a vertex */
    TETHER_SLIDE, /* no piece: beamer's slide of this number shows the edge */
} TetherKind;

typedef struct {
    TetherKind kind;
    int number, point; /* of the node or path, and of the point in that path; from 1 */
    Spot at;
    Rect box;     /* of a node */
    Edge ends;    /* it is tied to the edge between these; for a vertex both are that */
    double share; /* of the way from the source to the target */
} Tether;

/* The input's own position. */
Spot sketched_spot(const Graph *graph, int vertex);

/* Where a spot of the tethered piece goes, from the lower left corner of the drawing's box, if a
 * step of the grid is `unit` points. */
Spot tether_carry(const Tether *tether, const Drawing *drawing, double unit, Spot spot);

/* The slides that show the edge between these vertices, or an edge at the vertex if both are one,
 * as "1,2". NULL if the picture has no slides. */
char *slides_showing(const GArray *tethers, Edge ends);

/* Where that corner lies in the picture, so that the vertices move least. */
Spot corner_in_sketch(const Drawing *drawing, double unit);
