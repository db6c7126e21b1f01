/* What a picture shows, in no format: marks, paths and texts, in points with y up. A reader lists
 * them, and picture_deliver finds the graph that a person would see. */
#pragma once

#include "drawing/spot.h"
#include "read/builder.h"

/* A dot that is a vertex for certain. */
typedef struct {
    Spot at;
    double radius;
    Look look;
} Mark;

/* A polyline; a curve is cut into short pieces. A closed one ends where it starts. */
typedef struct {
    int first, count; /* among the picture's spots */
    Look look;        /* its width is in points, and black is COLOUR_NONE for the stroke */
    Arrow arrow;
    bool is_closed, is_stroked;
    bool is_one_edge; /* so marks that it grazes are not on it */
} Path;

/* One that is an object of its own, and lies on an edge. */
typedef struct {
    Spot tip, back;
} Arrowhead;

typedef enum { NAMES_ANYTHING, NAMES_VERTEX, NAMES_EDGE } TextUse;

typedef struct {
    Rect box;
    char *tex;
    Colour colour;
    TextUse use;
    bool knows_owner, is_second; /* a second label of its vertex */
    Spot owner; /* where its vertex, or the middle of its edge, was when it was written */
} PictureText;

typedef struct {
    GArray *marks, *paths, *arrowheads, *texts;
    GArray *spots;
    GArray *is_corner; /* of bool, per spot: the author put it there */
    int other_objects, hidden_objects, clipped_objects; /* that the reader has left out */
    bool joins_no_lines; /* two that meet away from a vertex are no edge */
    /* NULL, or it receives for each spot the vertex that a line would reach there, or -1. */
    int *vertex_of_spot;
} Picture;

Picture picture_new(void);
void picture_clear(Picture *picture);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, picture_clear)

/* Delivers the graph, and warns of all that is no part of it. A picture without a vertex delivers
 * nothing. `where` is its place in the source. Time is linear unless objects lie on each other. */
bool picture_deliver(const Picture *picture, Source *source, const char *where, GError **error);
