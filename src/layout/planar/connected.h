/* The search for a drawing of one connected planar graph with an edge. */
#pragma once

#include "layout/planar/criteria.h"

typedef struct {
    Point *at;            /* NULL if there is no drawing; the caller frees it */
    bool is_mirrored;     /* left to right */
    int fewest_bad_edges; /* as for a Search */
} SearchResult;

/* The criteria need no stress yet. It takes over `rival`, which is NULL or a drawing to beat. */
SearchResult draw_connected(Criteria criteria, Budget budget, Find *rival, Lanes *lanes);
