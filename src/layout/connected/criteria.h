/* What a search for one connected graph is after, and how `planar` rates its results. Scores are
 * costs: the lower, the better. */
#pragma once

#include "layout/search/driver.h"
#include "layout/sketch/stress.h"

typedef struct Criteria Criteria;

/* All in which the searches of `planar` and `balanced` differ. */
typedef struct {
    double (*rate_sketch)(const Criteria *criteria, const Spot *at);
    Rating (*rate_drawing)(const Criteria *criteria, const Pose *pose, const Point *at);
    Find (*attempt)(Attempt *attempt);
    double work_per_vertex; /* for improving, per lane at the default effort */
    int lean_vertices;      /* a smaller graph gets less for each vertex, down to a third; or 0 */
    int sketching_rounds;   /* how many rounds' work goes into the first sketches */
    bool is_for_the_eye; /* it pays longer numbers for symmetry, and for faces that look regular */
} Aim;

struct Criteria {
    const Request *request;
    const Graph *graph; /* the request's */
    const Aim *aim;
    Stress *stress;
    double aspect;         /* width over height that is aimed for */
    double printable_side; /* as in the LayoutSettings */
    double short_side;     /* up to which the whole figure has short numbers */
    double sketch_score;   /* of the best one that was made at first */
};

/* It borrows the criteria. */
Judge judge_by(const Criteria *criteria);

/* For its room, which is the least clearance over the size, and for its stress. A difference of 0.7
 * is worth twice the room. */
double rate_sketch_by_room(const Criteria *criteria, const Spot *at);

/* The same, and for its size, its slanted edges and its lack of symmetry. */
Rating rate_drawing_by_grid(const Criteria *criteria, const Pose *pose, const Point *at);

/* The side at which a drawing as good as its sketch would reach this score. */
double side_for_score(double sketch_score, double score, int mirror_count);
