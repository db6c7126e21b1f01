#include "layout/connected/criteria.h"

#include "layout/sketch/sketch.h"
#include "layout/wishes.h"

/* Stress tells a graph that lies open from one that is folded up; it is mostly below 0.2. */
static const double STRESS_WEIGHT = 6;
/* Per share of the edges. One that is just off an axis looks like a slip of the hand. */
static const double SLANT_WEIGHT = 0.25, SLIP_WEIGHT = 0.8, SLIP_SLOPE = 0.3;
/* A reader sees symmetry before anything else. The second axis counts half. */
static const double MIRROR_BONUS = 0.3;
/* The shorter side counts a little, so that of two drawings the narrower wins. */
static const double SHORTER_SIDE_SHARE = 0.1;

double size_on_page(const Criteria *criteria, const Spot *at)
{
    Spot size = rect_size(rect_of_spots(at, criteria->graph->vertex_count));
    double stretch = sqrt(fmax(criteria->aspect, 1 / criteria->aspect));
    double along = fmax(size.x, size.y) / stretch, across = fmin(size.x, size.y) * stretch;
    return (1 - SHORTER_SIDE_SHARE) * fmax(along, across) +
           SHORTER_SIDE_SHARE * fmin(along, across);
}

double rate_sketch_by_room(const Criteria *criteria, const Spot *at)
{
    double clearance =
        sketch_clearance(criteria->graph, at, sketch_mean_edge(criteria->graph, at), NULL);
    return log(size_on_page(criteria, at) / clearance) +
           STRESS_WEIGHT * stress_of(criteria->stress, at);
}

static double bonus_for_mirrors(int count)
{
    /* A second axis adds less to a picture than the first. */
    static const double two_axes = 1.5;
    return MIRROR_BONUS * (count > 1 ? two_axes : count);
}

Rating rate_drawing_by_grid(const Criteria *criteria, const Pose *pose, const Point *at)
{
    const Graph *graph = criteria->graph;
    g_autofree Spot *spots = sketch_of_points(at, graph->vertex_count);
    double score = rate_sketch_by_room(criteria, spots) +
                   JUDGE_SIDE_WEIGHT * log(size_on_page(criteria, spots));
    for (int e = 0; e < graph->edge_count; e++) {
        Spot step = spot_sub(spots[graph->edges[e].source], spots[graph->edges[e].target]);
        double slope = slope_to_axis(step);
        if (slope > 0)
            score += (slope < SLIP_SLOPE ? SLIP_WEIGHT : SLANT_WEIGHT) / graph->edge_count;
    }
    return (Rating){.score = score - bonus_for_mirrors(pose->mirrors.count)};
}

static Rating rate_drawing(const void *context, const Pose *pose, const Point *at)
{
    const Criteria *criteria = context;
    Rating rating = criteria->aim->rate_drawing(criteria, pose, at);
    rating.score += has_wishes(criteria->graph) ? cost_of_wishes(criteria->graph, at) : 0;
    return rating;
}

Judge judge_by(const Criteria *criteria)
{
    enum { WORK_PER_TERM = 3, WORK_PER_EDGE = 300 };
    const Graph *graph = criteria->graph;
    int64_t terms = criteria->stress->first[graph->vertex_count];
    return (Judge){graph, rate_drawing, criteria,
                   WORK_PER_TERM * terms + (int64_t)WORK_PER_EDGE * graph->edge_count};
}

double side_for_score(double sketch_score, double score, int mirror_count)
{
    return exp((score + bonus_for_mirrors(mirror_count) - sketch_score) / JUDGE_SIDE_WEIGHT);
}
