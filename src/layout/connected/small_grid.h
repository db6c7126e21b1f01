/* The ways in which `planar` tries to draw a connected graph. Their context is a Portfolio. */
#pragma once

#include "layout/connected/portfolio.h"
#include "layout/search/driver.h"

/* From this many vertices on, an attempt takes so long that there are only few. */
enum { LARGE_GRAPH = 100 };

/* Of a score. A fresh drawing is polished only if that could make it the best. */
#define MOST_GAIN_BY_POLISH 0.4

/* One of the searches for a small grid, chosen at random. */
Find attempt_small_grid(Attempt *attempt);

/* construct.c: snaps the core, and draws all else by lines. See graph_peel for the number of edges:
 * 1 suits large graphs that are mostly trees, and 2 is the last resort, since the grid gets large.
 */
Find attempt_construction(Attempt *attempt, int most_edges);

/* As attempt_ascend, with a leeway so wide that integer lengths come before the picture. */
bool attempt_ascend_widely(Attempt *attempt, Ascent ascent, const Pose *pose, Point *at);

/* Per vertex: this share of its mean edge. */
double *leeway_by_edges(const Pose *pose, double share);

static inline const Portfolio *attempt_portfolio(const Attempt *attempt)
{
    return attempt->context;
}

static inline const Criteria *attempt_criteria(const Attempt *attempt)
{
    return attempt_portfolio(attempt)->criteria;
}
