#include "layout/connected/criteria.h"

#include "layout/sketch/sketch.h"
#include "layout/sketch/weights.h"
#include "layout/wishes/wishes.h"

double rate_sketch_by_room(const Criteria *criteria, const Spot *at)
{
    return cost_of_sketch(&SMALL_GRID, criteria->graph, criteria->stress, criteria->aspect, at);
}

static double bonus_for_mirrors(int count)
{
    /* A second axis adds less to a picture than the first. */
    static const double two_axes = 1.5;
    return SMALL_GRID.mirror * (count > 1 ? two_axes : count);
}

Rating rate_drawing_by_grid(const Criteria *criteria, const Pose *pose, const Point *at)
{
    const Graph *graph = criteria->graph;
    g_autofree Spot *spots = sketch_of_points(at, graph->vertex_count);
    double score = cost_on_grid(&SMALL_GRID, graph, criteria->stress, criteria->aspect, spots);
    return (Rating){.score = score - bonus_for_mirrors(pose->mirrors.count)};
}

static Rating rate_drawing(const void *context, const Pose *pose, const Point *at)
{
    const Criteria *criteria = context;
    Rating rating = criteria->aim->rate_drawing(criteria, pose, at);
    rating.score += cost_of_wishes(criteria->request, at);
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
    return exp((score + bonus_for_mirrors(mirror_count) - sketch_score) / SMALL_GRID.side);
}
