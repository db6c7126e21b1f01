/* The sketches that a search has made of one connected graph, and poses drawn from them at random.
 */
#pragma once

#include "layout/connected/criteria.h"
#include "layout/lane.h"
#include "layout/sketch/pose.h"

enum { MOST_AXES = 6 };

/* In relaxed edges: how far a sketch may be from a symmetry that it is then given. */
#define SKETCH_MIRROR_TOLERANCE 0.6

typedef struct {
    Spot *at;
    double score;
    double roominess;     /* its least clearance over its longer side */
    Spot axes[MOST_AXES]; /* headings for pose_turn */
    int axis_count;
    int order;  /* of its rotation */
    bool hangs; /* from the wished top, or with its edges leading down */
} RatedSketch;

typedef struct {
    const Criteria *criteria;
    GArray *sketches; /* the best first */
} Portfolio;

Portfolio portfolio_new(const Criteria *criteria);
void portfolio_clear(Portfolio *portfolio);

/* Makes a sketch as the aim has it. */
void portfolio_add_sketch(Portfolio *portfolio, double variety, bool keeps_given_order, Lane *lane);

/* Moves the sketches over, but for those that it has already. */
void portfolio_merge(Portfolio *portfolio, Portfolio *other);

/* A random one; those that score `openness` worse than the best are a third as likely. There is
 * one. */
const RatedSketch *portfolio_pick(const Portfolio *portfolio, double openness, Random *random);

/* With one of its axes upright, or else with some edges level. */
Pose *rated_sketch_turned(const RatedSketch *rated, const Graph *graph, bool uses_axis,
                          bool wants_mirrors, Random *random);

/* The same, stretched and aligned. `distortion`, from 0 to 1, is how far it may be stretched and
 * bent towards the axes. */
Pose *rated_sketch_pose(const RatedSketch *rated, const Criteria *criteria, double distortion,
                        bool wants_mirrors, Lane *lane);
