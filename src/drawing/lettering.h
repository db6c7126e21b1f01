/* What a figure and a layout tell each other about text. All lengths are in PostScript points. */
#pragma once

#include "drawing/spot.h"
#include "graph/graph.h"

enum {
    COMPASS = 16,    /* the directions in which a text may stand beside its vertex */
    EDGE_SHARES = 9, /* the places along an edge, on each side */
    PLATE_DEGREE = 5 /* from here on, the name of a vertex may cover it */
};

typedef enum {
    BOX_NAME,   /* of a vertex */
    BOX_ASIDE,  /* any other text at a vertex */
    BOX_EDGE,   /* beside an edge */
    BOX_PLATE,  /* a name that must cover its vertex */
    BOX_CIRCLE, /* a name within its vertex, which needs no room of its own */
} BoxKind;

typedef struct {
    Spot size;
    int owner; /* the vertex or edge */
    BoxKind kind;
    double extra; /* more room that it asks for, since it had too little in an earlier drawing */
} TextBox;

/* The text that a layout is to make room for. */
typedef struct {
    TextBox *boxes;
    int box_count;
    Spot page;
    double em, vertex_radius, gap; /* the gap is between a text and what it names */
    double edge_length;            /* that looks comfortable */
    bool shows_lengths;            /* then they should have few digits */
    bool turns_leaves;             /* their names read upwards */
    bool is_tight;       /* fitting the page matters more than even angles and comfortable edges */
    bool keeps_shape;    /* of the drawing without text, and its symmetry */
    Direction direction; /* on the page, after the request's turn */
    int attempt;         /* a search makes other choices for each */
} Lettering;

/* How the text of a drawing is meant to be set. */
typedef struct {
    double unit; /* per grid step; 0 if the layout knew of no text */
    int box_count;
    Spot *offsets; /* NULL, or per box: from its vertex or the middle of its edge */
    bool wraps, has_circles, turns_leaves;
    /* The places are older than the text. So leaves turn only if that is said here, and their names
     * may dodge. */
    bool is_improvised;
} TextPlan;

Spot compass_direction(int index);

/* How far along an edge its text may stand; the better places come first. */
double edge_share(int index);

/* From -1 to 1 on each axis: how far a box leans away from its anchor, in half sizes. */
Spot lean_towards(Spot direction);

/* From an anchor to the middle of a box that touches a circle around it, in this direction. */
Spot offset_beside_vertex(Spot size, Spot direction, double distance);

/* From a point on an edge to the middle of a box that keeps this distance, on the normal's side. */
Spot offset_beside_edge(Spot size, Spot normal, double distance);
