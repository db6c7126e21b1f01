#include "layout/snap/original.h"

#include "base/array.h"
#include "layout/sketch/sketch.h"

/* An edge within two degrees of an axis was meant to follow it, and a picture that is within this
 * share of its side from its mirror image was meant to be symmetric. */
static const double MEANT_SLOPE = 0.035, MEANT_MIRROR = 0.02;
/* What rounded coordinates may be off by, as a share of the side. */
static const double ROUNDING = 1e-4;

/* A grid of twice the side is worth 1.5% less drift, or a third more room where room is short. */
static const double DRIFT_WEIGHT = 23;
static const double SIDE_WEIGHT = 0.5, ROOM_WEIGHT = 1.2;
/* These outweigh any usual difference in the others. */
static const double LOSS_WEIGHT = 2, LOST_COURSE_WEIGHT = 4, LOST_MIRROR_WEIGHT = 1;

static void add_pose(Original *original, Pose *pose, double tolerance)
{
    double leeway = tolerance * original->side / 2;
    if (!pose_align(pose, MEANT_SLOPE, leeway) && !pose_align(pose, MEANT_SLOPE / 5, leeway))
        pose_align(pose, ROUNDING, leeway);
    original->poses[original->pose_count++] = pose;
}

Original original_new(const Graph *graph, const Spot *sketch, double tolerance)
{
    static const Symmetry mirrors[] = {SYMMETRY_FLIP_X, SYMMETRY_FLIP_Y, SYMMETRY_SWAP,
                                       SYMMETRY_SWAP | SYMMETRY_FLIP_X | SYMMETRY_FLIP_Y};
    Original original = {.graph = graph,
                         .sketch = sketch,
                         .tolerance = tolerance,
                         .side = rect_longer_side(sketch_bounds(sketch, graph->vertex_count))};
    double near = fmin(MEANT_MIRROR, tolerance) * original.side;
    g_autoptr(Pose) both = pose_new(graph, sketch);
    if (pose_add_mirror(both, SYMMETRY_FLIP_X, near) &&
        pose_add_mirror(both, SYMMETRY_FLIP_Y, near))
        add_pose(&original, g_steal_pointer(&both), tolerance);
    for (size_t i = 0; i < G_N_ELEMENTS(mirrors); i++) {
        g_autoptr(Pose) pose = pose_new(graph, sketch);
        /* A slanted axis is seen only where there is no level or upright one. */
        bool is_wanted = !(mirrors[i] & SYMMETRY_SWAP) || original.pose_count == 0;
        if (is_wanted && pose_add_mirror(pose, mirrors[i], near))
            add_pose(&original, g_steal_pointer(&pose), tolerance);
    }
    add_pose(&original, pose_new(graph, sketch), tolerance);
    return original;
}

void original_clear(Original *original)
{
    for (int i = 0; i < original->pose_count; i++)
        pose_free(original->poses[i]);
}

static double share_of_lost_courses(const Pose *pose, const Point *at)
{
    int meant = 0, lost = 0;
    for (int e = 0; e < pose->graph->edge_count; e++) {
        Point step = point_sub(at[pose->graph->edges[e].source], at[pose->graph->edges[e].target]);
        meant += pose->course[e] != COURSE_ANY;
        lost += (pose->course[e] == COURSE_LEVEL && step.y) ||
                (pose->course[e] == COURSE_UPRIGHT && step.x);
    }
    return lost ? (double)lost / meant : 0;
}

/* The axis may lie anywhere, also between two grid lines. */
static int count_lost_mirrors(const Pose *pose, const Point *at)
{
    int lost = 0;
    for (int i = 0; i < pose->mirrors.count; i++) {
        const int *image = pose->mirrors.image[i];
        bool is_kept = true;
        for (int v = 1; v < pose->graph->vertex_count; v++)
            is_kept &=
                point_equal(point_sub(at[image[v]], at[image[0]]),
                            symmetry_apply(pose->mirrors.symmetry[i], point_sub(at[v], at[0])));
        lost += !is_kept;
    }
    return lost;
}

static Rating rate_fidelity(const void *criteria, const Pose *pose G_GNUC_UNUSED, const Point *at)
{
    const Original *original = criteria;
    /* More room than this share of a typical edge is no gain. */
    static const double ample_room = 0.3;
    const Graph *graph = original->graph;
    int n = graph->vertex_count;
    g_autofree Spot *spots = sketch_of_points(at, n);
    double side = rect_longer_side(sketch_bounds(spots, n));
    double ample =
        graph->edge_count ? ample_room * sketch_mean_edge(graph, original->sketch) : original->side;
    double wanted = sketch_clearance(graph, original->sketch, ample, NULL) / original->side * side;
    double lost_courses = share_of_lost_courses(original->poses[0], at);
    int lost_mirrors = count_lost_mirrors(original->poses[0], at);
    double drift = sketch_drift(original->sketch, at, n);
    bool has_lost = lost_courses > 0 || lost_mirrors > 0;
    double score = DRIFT_WEIGHT * drift + SIDE_WEIGHT * log(side) +
                   ROOM_WEIGHT * log(wanted / sketch_clearance(graph, spots, wanted, NULL)) +
                   LOSS_WEIGHT * has_lost + LOST_COURSE_WEIGHT * lost_courses +
                   LOST_MIRROR_WEIGHT * lost_mirrors;
    return (Rating){drift <= original->tolerance ? score : INFINITY, has_lost};
}

Judge judge_fidelity(const Original *original)
{
    enum { WORK_PER_VERTEX = 1000 };
    return (Judge){original->graph, rate_fidelity, original,
                   (int64_t)WORK_PER_VERTEX * original->graph->vertex_count};
}
