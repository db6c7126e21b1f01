/* The objects on a page of an Ipe file, and the graph that they show. */
#pragma once

#include "read/builder.h"

/* In points, with y up. */
typedef struct {
    double x, y;
} Place;

typedef struct {
    Place place;
    double radius;
    Look look;
} IpeMark;

typedef struct {
    Place from, to;
    Arrow arrow;
    Look look;
    bool is_one_edge; /* we wrote it, so marks that it grazes are not on it */
} IpeSegment;

typedef enum { NAMES_ANYTHING, NAMES_VERTEX, NAMES_EDGE } IpeTextUse;

typedef struct {
    Place middle;
    double half_width, half_height;
    char *latex;
    IpeTextUse names;
} IpeText;

typedef struct {
    GArray *marks, *segments, *texts;
    int curves, other_objects, hidden_objects; /* that are left out */
} IpePage;

IpePage ipe_page_new(void);
void ipe_page_clear(IpePage *page);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IpePage, ipe_page_clear)

/* Delivers the graph, and warns of all that is no part of it. */
bool ipe_page_deliver(const IpePage *page, Source *source, const char *where, GError **error);
