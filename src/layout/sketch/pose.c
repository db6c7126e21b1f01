#include "layout/sketch/pose.h"

#include "base/array.h"
#include "layout/sketch/isometries.h"
#include "layout/sketch/sketch.h"

#include <string.h>

/* Of its least clearance, what a sketch must keep when it is adjusted. */
static const double KEPT_CLEARANCE = 0.5;

Pose *pose_new(const Graph *graph, const Spot *sketch)
{
    Pose *pose = g_new0(Pose, 1);
    *pose = (Pose){.graph = graph,
                   .at = sketch_copy(sketch, graph->vertex_count),
                   .course = NEW_ARRAY(Point, graph->edge_count),
                   .joints = NEW_ARRAY(Joint, 2 * graph->edge_count),
                   .row_mates = NEW_ARRAY(int, 2 * graph->vertex_count)};
    pose_forget_rows(pose);
    sketch_centre(pose->at, graph->vertex_count);
    return pose;
}

Pose *pose_copy(const Pose *pose)
{
    const Graph *graph = pose->graph;
    Pose *copy = pose_new(graph, pose->at);
    memcpy(copy->at, pose->at, (size_t)graph->vertex_count * sizeof(Spot));
    memcpy(copy->course, pose->course, (size_t)graph->edge_count * sizeof(Point));
    memcpy(copy->joints, pose->joints, 2 * (size_t)graph->edge_count * sizeof(Joint));
    memcpy(copy->row_mates, pose->row_mates, 2 * (size_t)graph->vertex_count * sizeof(int));
    copy->mirrors = pose->mirrors;
    for (int i = 0; i < pose->mirrors.count; i++)
        copy->mirrors.image[i] =
            g_memdup2(pose->mirrors.image[i], graph->vertex_count * sizeof(int));
    return copy;
}

void pose_free(Pose *pose)
{
    if (!pose)
        return;
    for (int i = 0; i < pose->mirrors.count; i++)
        g_free(pose->mirrors.image[i]);
    g_free(pose->at);
    g_free(pose->course);
    g_free(pose->joints);
    g_free(pose->row_mates);
    g_free(pose);
}

void pose_forget_rows(Pose *pose)
{
    for (int i = 0; i < 2 * pose->graph->vertex_count; i++)
        pose->row_mates[i] = i / 2;
}

void pose_turn(Pose *pose, Spot heading)
{
    for (int v = 0; v < pose->graph->vertex_count; v++)
        pose->at[v] = spot_turn_back(pose->at[v], heading);
}

void pose_stretch(Pose *pose, double factor)
{
    for (int v = 0; v < pose->graph->vertex_count; v++)
        pose->at[v] = (Spot){pose->at[v].x * sqrt(factor), pose->at[v].y / sqrt(factor)};
}

bool pose_adopt(Pose *pose, const Spot *at, double leeway)
{
    const Graph *graph = pose->graph;
    for (int v = 0; v < graph->vertex_count; v++)
        if (spot_distance(at[v], pose->at[v]) > leeway)
            return false;
    double unit = sketch_mean_edge(graph, pose->at);
    double needed = KEPT_CLEARANCE * sketch_clearance(graph, pose->at, unit, NULL);
    if (sketch_fault(graph, at).kind || sketch_clearance(graph, at, needed, NULL) < needed)
        return false;
    g_autoptr(Plane) plane = sketch_plane(graph, pose->at);
    if (!sketches_agree(plane, pose->at, at))
        return false;
    memcpy(pose->at, at, (size_t)graph->vertex_count * sizeof *at);
    return true;
}

bool pose_add_mirror(Pose *pose, Symmetry symmetry, double tolerance)
{
    int n = pose->graph->vertex_count;
    Mirrors *mirrors = &pose->mirrors;
    /* A reflection takes a vector to itself less twice its part across the axis. */
    Spot probe = {2, 1}, across = spot_sub(probe, spot_apply_symmetry(symmetry, probe));
    g_autoptr(Matcher) matcher = matcher_new(pose->graph, pose->at);
    g_autofree int *image =
        matcher_find_images(matcher, spot_scale(across, 1 / spot_length(across)), tolerance);
    if (!image)
        return false;
    g_autofree Spot *at = NEW_ARRAY(Spot, n);
    for (int v = 0; v < n; v++) {
        at[v] = spot_scale(
            spot_along(pose->at[v], spot_apply_symmetry(symmetry, pose->at[image[v]]), 1), 0.5);
        if (mirrors->count && mirrors->image[0][image[v]] != image[mirrors->image[0][v]])
            return false;
    }
    if (!pose_adopt(pose, at, tolerance))
        return false;
    if (mirrors->count) {
        mirrors->symmetry[1] = symmetry_compose(symmetry, mirrors->symmetry[0]);
        mirrors->image[1] = NEW_ARRAY(int, n);
        for (int v = 0; v < n; v++)
            mirrors->image[1][v] = image[mirrors->image[0][v]];
        mirrors->count++;
    }
    mirrors->symmetry[mirrors->count] = symmetry;
    mirrors->image[mirrors->count++] = g_steal_pointer(&image);
    return true;
}

int pose_find_axes(const Pose *pose, double tolerance, Spot *headings, int most)
{
    g_autoptr(Matcher) matcher = matcher_new(pose->graph, pose->at);
    g_autoptr(GArray) guesses = matcher_guess_axes(matcher, tolerance);
    int count = 0;
    for (int i = 0; i < LENGTH(guesses) && count < most; i++) {
        g_autofree int *image = matcher_find_images(matcher, ITEMS(guesses, Spot)[i], tolerance);
        if (image)
            headings[count++] = ITEMS(guesses, Spot)[i];
    }
    return count;
}
