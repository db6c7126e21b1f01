#include "layout/sketch/courses.h"

#include "base/array.h"
#include "base/sort.h"
#include "layout/sketch/sketch.h"
#include "layout/triples.h"

#include <string.h>

/* The steps from a vertex are sorted by the axis direction nearest to them: right, up, left, down.
 */
static int quarter_of(Spot step)
{
    if (fabs(step.x) > fabs(step.y))
        return step.x > 0 ? 0 : 2;
    return step.y > 0 ? 1 : 3;
}

/* An edge gets a course only if it is plainly the nearest to that direction at both its ends. So
 * edges that mirror each other fare alike. */
static Point *choose_courses(const Pose *pose, double slope)
{
    static const double plainly = 1e-6;
    const Graph *graph = pose->graph;
    Point *course = NEW_ARRAY(Point, graph->edge_count);
    g_autofree int *votes = NEW_ARRAY(int, graph->edge_count);
    for (int v = 0; v < graph->vertex_count; v++) {
        double least[4] = {slope, slope, slope, slope};
        int best[4] = {-1, -1, -1, -1};
        for (int i = graph->first[v]; i < graph->first[v + 1]; i++) {
            int edge = graph->incident[i];
            Spot step = spot_sub(pose->at[graph_other_end(graph, edge, v)], pose->at[v]);
            int quarter = quarter_of(step);
            double own = slope_to_axis(step);
            if (own < least[quarter] + plainly)
                best[quarter] = own < least[quarter] - plainly ? edge : -1;
            least[quarter] = fmin(least[quarter], own);
        }
        for (int quarter = 0; quarter < 4; quarter++)
            if (best[quarter] >= 0 && ++votes[best[quarter]] == 2)
                course[best[quarter]] = quarter % 2 ? COURSE_UPRIGHT : COURSE_LEVEL;
    }
    return course;
}

/* The edges of one course form paths. All vertices of a path take their mean across it. */
static void straighten_paths(const Graph *graph, const Point *course, Point wanted, Spot *at)
{
    g_autofree int *path = NEW_ARRAY(int, graph->vertex_count);
    g_autofree bool *is_seen = NEW_ARRAY(bool, graph->vertex_count);
    for (int start = 0; start < graph->vertex_count; start++) {
        if (is_seen[start])
            continue;
        int count = 1;
        double sum = 0;
        path[0] = start;
        is_seen[start] = true;
        for (int next = 0; next < count; next++) {
            int v = path[next];
            sum += wanted.x ? at[v].y : at[v].x;
            for (int i = graph->first[v]; i < graph->first[v + 1]; i++) {
                int w = graph_other_end(graph, graph->incident[i], v);
                if (point_equal(course[graph->incident[i]], wanted) && !is_seen[w]) {
                    is_seen[w] = true;
                    path[count++] = w;
                }
            }
        }
        for (int i = 0; i < count; i++)
            if (wanted.x)
                at[path[i]].y = sum / count;
            else
                at[path[i]].x = sum / count;
    }
}

bool pose_align(Pose *pose, double slope, double leeway)
{
    const Graph *graph = pose->graph;
    g_autofree Point *course = choose_courses(pose, slope);
    g_autofree Spot *at = sketch_copy(pose->at, graph->vertex_count);
    straighten_paths(graph, course, COURSE_LEVEL, at);
    straighten_paths(graph, course, COURSE_UPRIGHT, at);
    if (!pose_adopt(pose, at, leeway))
        return false;
    memcpy(pose->course, course, (size_t)graph->edge_count * sizeof *course);
    return true;
}

static Spot arm_of(const Pose *pose, int edge, int vertex)
{
    return spot_sub(pose->at[graph_other_end(pose->graph, edge, vertex)], pose->at[vertex]);
}

/* The edge at the vertex that runs on from this one most nearly straight; -1 if none does. */
static int straightest_sequel(const Pose *pose, int edge, int vertex, double slope)
{
    const Graph *graph = pose->graph;
    Spot own = arm_of(pose, edge, vertex);
    int best = -1;
    for (int i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        Spot other = arm_of(pose, graph->incident[i], vertex);
        double ahead = -spot_dot(own, other), aside = fabs(spot_cross(own, other));
        if (aside < slope * ahead) {
            slope = aside / ahead;
            best = graph->incident[i];
        }
    }
    return best;
}

void pose_find_lines(Pose *pose, double slope, double share)
{
    /* At a larger hub, edges face each other by chance. */
    enum { MOST_EDGES = 32 };
    const Graph *graph = pose->graph;
    for (int end = 0; end < 2 * graph->edge_count; end++) {
        int edge = end / 2, v = joint_vertex(graph, end);
        int sequel =
            graph_degree(graph, v) <= MOST_EDGES ? straightest_sequel(pose, edge, v, slope) : -1;
        if (sequel < 0 || straightest_sequel(pose, sequel, v, slope) != edge)
            continue;
        double own = spot_length(arm_of(pose, edge, v)),
               other = spot_length(arm_of(pose, sequel, v));
        pose->joints[end] = (Joint){.is_straight = true,
                                    .is_even = fabs(own - other) <= share * fmax(own, other),
                                    .beyond = graph_other_end(graph, sequel, v),
                                    .sequel = sequel};
    }
}

bool pose_has_slanted_line(const Pose *pose)
{
    for (int end = 0; end < 2 * pose->graph->edge_count; end++) {
        Point course = pose->course[end / 2];
        if (pose->joints[end].is_straight && (course.x != 0) == (course.y != 0))
            return true;
    }
    return false;
}

static double *coordinate_of(Spot *spot, int axis)
{
    return axis ? &spot->y : &spot->x;
}

void pose_find_rows(Pose *pose, double slack)
{
    int n = pose->graph->vertex_count;
    double reach = 2 * rect_longer_side(rect_of_spots(pose->at, n));
    g_autofree Keyed *order = NEW_ARRAY(Keyed, n);
    for (int axis = 0; axis < 2; axis++) {
        for (int v = 0; v < n; v++)
            order[v] =
                (Keyed){(uint64_t)(0x1p40 * (1 + *coordinate_of(&pose->at[v], axis) / reach)), v};
        sort_keyed(order, n);
        int first = order[0].index;
        for (int i = 1; i < n; i++) {
            int v = order[i].index;
            if (*coordinate_of(&pose->at[v], axis) - *coordinate_of(&pose->at[first], axis) > slack)
                first = v;
            else
                SWAP(int, pose->row_mates[2 * first + axis], pose->row_mates[2 * v + axis]);
        }
    }
}

static Point nearest_direction(const GArray *triples, Spot step, double angle, uint64_t salt)
{
    /* Against the squared turn over the angle: the logarithm of the length, and chance. */
    static const double length_weight = 0.4, noise = 0.5;
    Spot folded = {fabs(step.x), fabs(step.y)};
    Point best = COURSE_ANY;
    double least = INFINITY;
    for (int i = 0; i < LENGTH(triples); i++) {
        Point triple = ITEMS(triples, Point)[i];
        double length = spot_length(spot_of(triple));
        double turn = spot_cross(folded, spot_of(triple)) / (spot_length(folded) * length) / angle;
        Random own = {salt + (uint64_t)length};
        double cost = turn * turn + length_weight * log(length) + noise * random_unit(&own);
        if (cost < least) {
            least = cost;
            best = triple;
        }
    }
    return (Point){best.x, step.x * step.y < 0 ? -best.y : best.y};
}

/* Lists the edges of the line that starts at this end of an edge. Returns its last vertex. */
static int walk_line(const Pose *pose, int end, GArray *edges)
{
    const Graph *graph = pose->graph;
    g_array_set_size(edges, 0);
    for (;;) {
        g_array_append_vals(edges, &(int){end / 2}, 1);
        int vertex = joint_vertex(graph, end ^ 1);
        Joint joint = pose->joints[end ^ 1];
        if (!joint.is_straight)
            return vertex;
        end = 2 * joint.sequel + (graph->edges[joint.sequel].target == vertex);
    }
}

void pose_direct_lines(Pose *pose, double angle, Random *random)
{
    enum { LONGEST_LEG = 150 }; /* then no two directions are much more than a degree apart */
    g_autoptr(GArray) triples = triples_within(LONGEST_LEG);
    g_autoptr(GArray) edges = ARRAY_OF(int);
    uint64_t salt = random_next(random);
    for (int end = 0; end < 2 * pose->graph->edge_count; end++) {
        if (pose->joints[end].is_straight || !pose->joints[end ^ 1].is_straight)
            continue;
        Spot from = pose->at[joint_vertex(pose->graph, end)];
        Spot step = spot_sub(pose->at[walk_line(pose, end, edges)], from);
        Point course = COURSE_ANY;
        for (int i = 0; i < LENGTH(edges) && !is_course(course); i++)
            course = pose->course[ITEMS(edges, int)[i]];
        if (!is_course(course))
            course = nearest_direction(triples, step, angle, salt);
        for (int i = 0; i < LENGTH(edges); i++)
            pose->course[ITEMS(edges, int)[i]] = course;
    }
}

static void follow_course(Point course, Spot *from, Spot *to)
{
    Spot across = {(double)-course.y, (double)course.x};
    double stray = spot_dot(spot_sub(*to, *from), across) / spot_dot(across, across);
    *from = spot_along(*from, across, stray / 2);
    *to = spot_along(*to, across, -stray / 2);
}

static void straighten_joint(bool is_even, Spot *from, Spot *middle, Spot *to)
{
    double share = is_even ? 0.5 : nearest_share(*middle, *from, *to);
    Spot stray = spot_sub(*middle, spot_along(*from, spot_sub(*to, *from), share));
    stray = spot_scale(stray, 1 / (1 + share * share + (1 - share) * (1 - share)));
    *middle = spot_sub(*middle, stray);
    *from = spot_along(*from, stray, 1 - share);
    *to = spot_along(*to, stray, share);
}

static void level_with_mate(Spot *own, Spot *mate, int axis)
{
    double mean = (*coordinate_of(own, axis) + *coordinate_of(mate, axis)) / 2;
    *coordinate_of(own, axis) = *coordinate_of(mate, axis) = mean;
}

/* Meeting one wish after another, again and again, leads to the nearest place that meets all. */
bool pose_straighten(Pose *pose, double leeway)
{
    enum { ROUNDS = 60 };
    const Graph *graph = pose->graph;
    g_autofree Spot *at = sketch_copy(pose->at, graph->vertex_count);
    for (int round = 0; round < ROUNDS; round++) {
        for (int end = 0; end < 2 * graph->edge_count; end++) {
            Spot *own = &at[joint_vertex(graph, end)], *other = &at[joint_vertex(graph, end ^ 1)];
            Joint joint = pose->joints[end];
            if (is_course(pose->course[end / 2]) && end % 2)
                follow_course(pose->course[end / 2], own, other);
            if (joint.is_straight && joint.sequel > end / 2)
                straighten_joint(joint.is_even, other, own, &at[joint.beyond]);
        }
        for (int i = 0; i < 2 * graph->vertex_count; i++)
            level_with_mate(&at[i / 2], &at[pose->row_mates[i]], i % 2);
    }
    straighten_paths(graph, pose->course, COURSE_LEVEL, at);
    straighten_paths(graph, pose->course, COURSE_UPRIGHT, at);
    return pose_adopt(pose, at, leeway);
}
