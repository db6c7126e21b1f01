/* The ways in which one lane tries to draw a connected planar graph. Each attempt makes its choices
 * at random, since no one choice suits all graphs, and ends with a drawing or with none. */
#pragma once

#include "layout/planar/find.h"
#include "layout/planar/portfolio.h"
#include "layout/search/ascent.h"

/* From this many vertices on, an attempt takes so long that there are only few. */
enum { LARGE_GRAPH = 100 };

typedef struct {
    const Judge *judge;
    const Portfolio *portfolio;
    const Find *best; /* so far */
    int setbacks; /* rounds without any drawing; with them, attempts get longer and less choosy */
    Lane *lane;
    int fewest_bad_edges;
} Attempt;

/* One of the searches, chosen at random. */
Find attempt_search(Attempt *attempt);

/* construct.c: snaps the core, and draws all else by lines. See graph_peel for the number of edges:
 * 1 suits large graphs that are mostly trees, and 2 is the last resort, since the grid gets large.
 */
Find attempt_construction(Attempt *attempt, int most_edges);

/* Chooses the method, patience, taste and leeway of the ascent, and runs it. True if `at` is valid.
 */
bool attempt_ascend(Attempt *attempt, Ascent ascent, const Pose *pose, Point *at);
