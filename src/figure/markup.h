/* What --highlight, --shade and --place name, and how it is to look. */
#pragma once

#include "figure/request.h"
#include "graph/selection.h"

/* Stands between the values of an option that was given several times. */
#define MARKUP_SEPARATOR "\x1f"

/* One use of such an option. */
typedef struct {
    Selection selection;
    Colour colour; /* or COLOUR_NONE */
    double width;  /* or 0 */
    int dash;      /* a Dash */
    char *text;    /* or NULL */
    LabelPlace place;
} Markup;

typedef struct {
    GArray *highlights, *shades, *places; /* of Markup */
    /* Per vertex and edge, the latest highlight that has it, or NULL. Both are NULL without any. */
    const Markup **of_vertex, **of_edge;
} Markups;

/* In an episode of a series, the names of what only other episodes have are passed over. */
bool markups_find(const FigureRequest *request, Markups *markups, GError **error);
void markups_clear(Markups *markups);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Markups, markups_clear)

/* Of Markup: the shades alone, before there is a drawing. NULL on error. */
GArray *list_shades(const Graph *graph, const FigureOptions *options, GError **error);
