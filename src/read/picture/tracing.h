/* The steps from a picture to its graph. Each has a file, and they run in this order. */
#pragma once

#include "base/array.h"
#include "drawing/nearby.h"
#include "graph/plane.h"
#include "read/picture/picture.h"

/* In points: how far the end of a path, and a corner within one, may miss the rim of a vertex. */
#define END_SLACK 3.0
#define CORNER_SLACK 1.5

/* A vertex as the picture has it: a mark, a small closed path, or a text. */
typedef struct {
    Spot at;
    Rect box;
    const Path *outline; /* or NULL */
    Look look;
} Blob;

/* A stretch of line from one vertex to the next. */
typedef struct {
    Edge ends;
    GArray *spots;
    Look look;
    Arrow arrow;
} Link;

typedef struct {
    const Picture *picture;
    Builder builder;
    GArray *blobs, *links; /* one for each vertex, and for each edge of the builder's graph */
    Nearby *near_blobs;
    bool *is_outline; /* per path */
    /* The simple graph of the links, as they lie in the picture. */
    Graph *simple;
    Plane *plane;
    int *link_of_edge;
    int loose_lines, loose_shapes, loose_texts, touching_vertices;
} Tracing;

/* blobs.c */
void find_blobs(Tracing *tracing);
/* The distance from its rim; negative within it. */
double blob_gap(const Tracing *tracing, int vertex, Spot spot);
/* Of those within the slack, the one with the nearest centre; -1 if there is none. */
int blob_at(const Tracing *tracing, Spot spot, double slack);

/* links.c: also finds the regions that closed paths show. */
void find_links(Tracing *tracing);
void link_clear(void *link);

/* joints.c: ends below 0 are loose ones. Joins the links that meet in pairs there, drops those that
 * stay loose, and makes one of those that lie on each other. */
void join_links(Tracing *tracing);

/* faces.c */
void find_faces(Tracing *tracing);
/* The face that holds the spot; -1 for the outside. O(m). */
int face_at(const Tracing *tracing, Spot spot);

/* texts.c: gives the texts to what they stand at. The graph has its edges. */
void attach_texts(Tracing *tracing);

static inline const Spot *path_spots(const Picture *picture, const Path *path)
{
    return ITEMS(picture->spots, Spot) + path->first;
}

static inline Blob *blob_of(const Tracing *tracing, int vertex)
{
    return &ITEMS(tracing->blobs, Blob)[vertex];
}

static inline Link *link_at(const Tracing *tracing, int index)
{
    return &ITEMS(tracing->links, Link)[index];
}

/* The point that is this share of the link's length from its start. */
Spot link_spot(const Link *link, double share);
