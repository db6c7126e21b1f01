#include "layout/snap/original.h"

#include "base/array.h"
#include "layout/sketch/courses.h"
#include "layout/sketch/sketch.h"
#include "layout/triples.h"

/* An edge within two degrees of an axis was meant to follow it, and a picture that is within this
 * share of its side from its mirror image was meant to be symmetric. */
static const double MEANT_SLOPE = 0.035, MEANT_MIRROR = 0.02;
/* Edges that meet within a degree and a half of a line were meant to be straight, and those among
 * them whose lengths differ by this share to be even. */
static const double MEANT_BEND = 0.026, MEANT_SPACING = 0.03;
/* Vertices this near to one height, as a share of the side, were meant to stand in a row. Any more
 * would make rows by chance. */
static const double MEANT_ROW = 0.0015;
/* The errors, over the radius, up to which the eye takes a sketch for symmetric. */
static const double SEEN_ROTATION = 0.05, SEEN_MIRROR = 0.04;
/* What rounded coordinates may be off by, as a share of the side. */
static const double ROUNDING = 1e-4;

static void add_pose(Original *original, Pose *pose, double tolerance)
{
    double leeway = tolerance * original->side / 2;
    /* Only backtracking can keep these, and it has no chance in a larger graph. */
    enum { MOST_LINED_VERTICES = 300 };
    if (pose->graph->vertex_count <= MOST_LINED_VERTICES) {
        pose_find_lines(pose, MEANT_BEND, MEANT_SPACING);
        pose_find_rows(pose, MEANT_ROW * original->side);
    }
    if (!pose_align(pose, MEANT_SLOPE, leeway) && !pose_align(pose, MEANT_SLOPE / 5, leeway))
        pose_align(pose, ROUNDING, leeway);
    original->poses[original->pose_count++] = pose;
}

/* An edge that is its own image in a diagonal mirror has a slope of 1, and so no integer length. */
static bool has_diagonal_edge(const Pose *pose)
{
    const Graph *graph = pose->graph;
    const int *image = pose->mirrors.image[0];
    for (int e = 0; pose->mirrors.symmetry[0] & SYMMETRY_SWAP && e < graph->edge_count; e++) {
        Edge ends = graph->edges[e];
        if (image[ends.source] == ends.target ||
            (image[ends.source] == ends.source && image[ends.target] == ends.target))
            return true;
    }
    return false;
}

/* A sketch may be near a symmetry only because the edges that tell otherwise are short. */
static bool keeps_directions(const Original *original, const Spot *at)
{
    static const double most_turn = 0.14; /* a sine */
    return sketch_largest_turn(original->graph, original->sketch, at) <= most_turn;
}

/* A symmetry that the grid cannot hold has the better chance if the pose has it exactly. */
static void find_isometries(Original *original, Pose *plain, double leeway)
{
    const Graph *graph = original->graph;
    if (graph->vertex_count > MOST_SYMMETRIC_VERTICES)
        return;
    original->isometries =
        isometries_of_sketch(graph, original->sketch, SEEN_ROTATION, SEEN_MIRROR);
    g_autofree Spot *exact = sketch_copy(original->sketch, graph->vertex_count);
    isometries_enforce(&original->isometries, exact, graph->vertex_count);
    if (!keeps_directions(original, exact))
        isometries_clear(&original->isometries);
    else if (original->pose_count == 0)
        pose_adopt(plain, exact, leeway);
}

Original original_new(const Graph *graph, const Spot *sketch, double tolerance)
{
    static const Symmetry mirrors[] = {SYMMETRY_FLIP_X, SYMMETRY_FLIP_Y, SYMMETRY_SWAP,
                                       SYMMETRY_SWAP | SYMMETRY_FLIP_X | SYMMETRY_FLIP_Y};
    Original original = {.graph = graph,
                         .sketch = sketch,
                         .tolerance = tolerance,
                         .side = rect_longer_side(rect_of_spots(sketch, graph->vertex_count))};
    double near = fmin(MEANT_MIRROR, tolerance) * original.side;
    g_autoptr(Pose) both = pose_new(graph, sketch);
    if (pose_add_mirror(both, SYMMETRY_FLIP_X, near) &&
        pose_add_mirror(both, SYMMETRY_FLIP_Y, near) && keeps_directions(&original, both->at))
        add_pose(&original, g_steal_pointer(&both), tolerance);
    for (size_t i = 0; i < G_N_ELEMENTS(mirrors); i++) {
        g_autoptr(Pose) pose = pose_new(graph, sketch);
        /* A slanted axis is seen only where there is no level or upright one. */
        bool is_wanted = !(mirrors[i] & SYMMETRY_SWAP) || original.pose_count == 0;
        if (is_wanted && pose_add_mirror(pose, mirrors[i], near) && !has_diagonal_edge(pose) &&
            keeps_directions(&original, pose->at))
            add_pose(&original, g_steal_pointer(&pose), tolerance);
    }
    Pose *plain = pose_new(graph, sketch);
    find_isometries(&original, plain, near);
    add_pose(&original, plain, tolerance);
    return original;
}

/* The simplest vector of integer length that points about like the heading. */
static Point nearest_turn(Spot heading)
{
    enum { LONGEST_LEG = 60 };
    /* Twice the numbers are worth turning the whole picture by a degree less. */
    static const double size_weight = 0.025;
    g_autoptr(GArray) turns = directions_within(LONGEST_LEG);
    Point best = {1, 0};
    double least = INFINITY;
    for (int i = 0; i < LENGTH(turns); i++) {
        Spot rest = spot_turn_back(spot_of(ITEMS(turns, Point)[i]), heading);
        double cost = fabs(atan2(rest.y, rest.x)) + size_weight * log(spot_length(rest));
        best = cost < least ? ITEMS(turns, Point)[i] : best;
        least = fmin(least, cost);
    }
    return best;
}

/* What was level or upright is to be so again after the turn, and its mirror image has to follow.
 */
static void carry_courses(const Pose *slanted, Point turn, double leeway, Pose **pose)
{
    const Graph *graph = slanted->graph;
    const int *image = (*pose)->mirrors.image[0];
    g_autoptr(Pose) own = pose_copy(*pose);
    for (int e = 0; e < graph->edge_count; e++) {
        if (!is_course(slanted->course[e]))
            continue;
        Point course = point_times(slanted->course[e], (Point){turn.x, -turn.y});
        own->course[graph_edge_between(graph, image[graph->edges[e].source],
                                       image[graph->edges[e].target])] =
            (Point){-course.x, course.y};
        own->course[e] = course;
    }
    if (pose_straighten(own, leeway))
        SWAP(Pose *, *pose, own);
}

Original original_upright(const Original *slanted, Spot *sketch, Point *turn)
{
    const Graph *graph = slanted->graph;
    memcpy(sketch, slanted->sketch, (size_t)graph->vertex_count * sizeof *sketch);
    Isometries mirror = {.order = 1,
                         .reflected = slanted->isometries.reflected,
                         .across = slanted->isometries.across};
    isometries_enforce(&mirror, sketch, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++)
        sketch[v] = spot_turn_back(sketch[v], mirror.across);
    *turn = nearest_turn(mirror.across);
    Original upright = {.graph = graph,
                        .sketch = sketch,
                        .tolerance = slanted->tolerance,
                        .side = rect_longer_side(rect_of_spots(sketch, graph->vertex_count))};
    g_autoptr(Pose) pose = pose_new(graph, sketch);
    if (sketch_fault(graph, sketch).kind ||
        !pose_add_mirror(pose, SYMMETRY_FLIP_X, ROUNDING * upright.side))
        return upright;
    add_pose(&upright, g_steal_pointer(&pose), upright.tolerance);
    pose_forget_rows(upright.poses[0]);
    carry_courses(slanted->poses[0], *turn, upright.tolerance * upright.side / 2,
                  &upright.poses[0]);
    return upright;
}

void original_clear(Original *original)
{
    for (int i = 0; i < original->pose_count; i++)
        pose_free(original->poses[i]);
    isometries_clear(&original->isometries);
}
