/* From a graph and the options to one request. */
#pragma once

#include "figure/request.h"
#include "layout/request.h"

enum { DIRECTION_UNSET = -1 };

typedef struct {
    int layout; /* a LayoutKind */
    char *root, *outer, *origin;
    char *levels;         /* lists of vertices, as in figure/markup.h */
    char *like;           /* the name of a file of earlier drawings */
    const Graph *earlier; /* the one of those for this graph, or NULL */
    int direction;        /* a Direction, or DIRECTION_UNSET */
    int quarter_turns;    /* counter-clockwise; the finished drawing is turned, and then flipped */
    bool flips, aligns_leaves, ladderizes;
    bool is_to_scale;
    char *allow;
    Wishes allowed; /* by that list */
    LayoutSettings settings;
} LayoutOptions;

NameTable rotation_names(void);
NameTable allowance_names(void);

/* Of a list of those names, or of none. */
bool parse_allowances(const char *list, Wishes *allowed, GError **error);

/* `request` is zeroed before, and to be cleared also after an error. */
bool ask(const Graph *graph, const LayoutOptions *options, const FigureOptions *figure,
         const Reporter *reporter, Request *request, GError **error);
