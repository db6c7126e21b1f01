/* The search for a drawing of one connected planar graph with an edge. */
#pragma once

#include "layout/connected/criteria.h"

typedef struct {
    Criteria criteria; /* they need no stress yet */
    Budget budget;
    const LayoutOptions *options;
    Find *rival;       /* NULL, or a drawing to beat, which is taken over */
    const Point *sure; /* NULL, or a constructed drawing; then the search is a short one */
} Assignment;

typedef struct {
    Point *at;            /* NULL if there is no drawing */
    bool is_mirrored;     /* left to right */
    int fewest_bad_edges; /* as for a Search */
    char *hopelessness;   /* why there was no search; or NULL */
} SearchResult;

void search_result_clear(SearchResult *result);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SearchResult, search_result_clear)

SearchResult draw_connected(Assignment assignment, Lanes *lanes);
