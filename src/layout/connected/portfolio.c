#include "layout/connected/portfolio.h"

#include "base/array.h"
#include "layout/sketch/courses.h"
#include "layout/sketch/isometries.h"
#include "layout/sketch/maker.h"
#include "layout/sketch/sketch.h"
#include "layout/wishes/wishes.h"

/* Sketches whose scores are this near are taken for the same. */
static const double SAME_SCORE = 0.004;

enum { MOST_SKETCHES = 48, POSING_WORK_PER_EDGE = 1500 };

Portfolio portfolio_new(const Criteria *criteria)
{
    return (Portfolio){criteria, ARRAY_OF(RatedSketch)};
}

void portfolio_clear(Portfolio *portfolio)
{
    for (int i = 0; i < LENGTH(portfolio->sketches); i++)
        g_free(ITEMS(portfolio->sketches, RatedSketch)[i].at);
    g_array_unref(portfolio->sketches);
}

static void insert_sketch(Portfolio *portfolio, RatedSketch rated)
{
    GArray *sketches = portfolio->sketches;
    int place = 0;
    bool is_known = false;
    for (int i = 0; i < LENGTH(sketches); i++) {
        const RatedSketch *other = &ITEMS(sketches, RatedSketch)[i];
        place += other->score <= rated.score;
        is_known |=
            fabs(other->score - rated.score) < SAME_SCORE && other->axis_count >= rated.axis_count;
    }
    if (is_known) {
        g_free(rated.at);
        return;
    }
    g_array_insert_val(sketches, (guint)place, rated);
    if (LENGTH(sketches) > MOST_SKETCHES) {
        g_free(ITEMS(sketches, RatedSketch)[MOST_SKETCHES].at);
        g_array_set_size(sketches, MOST_SKETCHES);
    }
}

/* A sketch that hangs from its top must not turn. */
static void keep_upright_axis(RatedSketch *rated)
{
    static const double most_tilt = 0.15;
    int count = rated->axis_count;
    rated->axis_count = 0;
    for (int i = 0; i < count && !rated->axis_count; i++)
        if (fabs(rated->axes[i].y) < most_tilt)
            rated->axes[rated->axis_count++] = rated->axes[i];
}

void portfolio_add_sketch(Portfolio *portfolio, double variety, bool keeps_given_order, Lane *lane)
{
    const Criteria *criteria = portfolio->criteria;
    const Graph *graph = criteria->graph;
    SketchStyle style = {variety, keeps_given_order, criteria->aim->is_for_the_eye};
    g_autofree Spot *at = make_sketch(criteria->request, criteria->stress, style, lane);
    double wish_cost =
        sketch_fault(graph, at).kind ? INFINITY : cost_of_wishes_in_sketch(criteria->request, at);
    if (isinf(wish_cost))
        return;
    g_autoptr(Pose) pose = pose_new(graph, at);
    RatedSketch rated = {.score = criteria->aim->rate_sketch(criteria, at) + wish_cost,
                         .roominess = sketch_roominess(graph, at)};
    if (graph->vertex_count <= MOST_SYMMETRIC_VERTICES) {
        rated.axis_count = pose_find_axes(pose, SKETCH_MIRROR_TOLERANCE, rated.axes, MOST_AXES);
        g_auto(Isometries) isometries = isometries_shown(graph, at);
        rated.order = isometries.order;
    }
    rated.hangs = request_has(criteria->request, WISH_ROOT | WISH_DIRECTION);
    if (rated.hangs)
        keep_upright_axis(&rated);
    rated.at = g_steal_pointer(&at);
    insert_sketch(portfolio, rated);
}

void portfolio_merge(Portfolio *portfolio, Portfolio *other)
{
    for (int i = 0; i < LENGTH(other->sketches); i++)
        insert_sketch(portfolio, ITEMS(other->sketches, RatedSketch)[i]);
    g_array_set_size(other->sketches, 0);
}

const RatedSketch *portfolio_pick(const Portfolio *portfolio, double openness, Random *random)
{
    static const double axis_bonus = 0.2;
    const RatedSketch *sketches = ITEMS(portfolio->sketches, RatedSketch), *chosen = sketches;
    double total = 0;
    for (const RatedSketch *rated = sketches; rated < sketches + LENGTH(portfolio->sketches);
         rated++) {
        double lag = rated->score - sketches->score - (rated->axis_count ? axis_bonus : 0);
        double weight = exp(-lag / openness);
        total += weight;
        if (random_unit(random) * total < weight)
            chosen = rated;
    }
    return chosen;
}

/* From -1 to 1: how well the edges would follow the axes. This is the mean cosine of four times
 * their angles. */
static double squareness(const Pose *pose, Spot heading)
{
    const Graph *graph = pose->graph;
    double sum = 0;
    for (int e = 0; e < graph->edge_count; e++) {
        Spot step = spot_turn_back(
            spot_sub(pose->at[graph->edges[e].source], pose->at[graph->edges[e].target]), heading);
        double sine = 2 * step.x * step.y / spot_dot(step, step);
        sum += 1 - 2 * sine * sine;
    }
    return sum / graph->edge_count;
}

/* The best of a few edges comes to lie level. */
static Spot choose_heading(const Pose *pose, Random *random)
{
    const Graph *graph = pose->graph;
    Spot best = {1, 0};

    double most = -INFINITY;
    /* A small graph gets many poses, so each may take its chance; a large one must choose well. */
    int sure_tries = 1 + MIN(20, graph->edge_count / 50),
        spare_tries = MIN(12, 2 + graph->edge_count / 8);
    for (int tries = sure_tries + random_below(random, spare_tries); tries > 0; tries--) {
        Edge edge = graph->edges[random_below(random, graph->edge_count)];
        Spot step = spot_sub(pose->at[edge.source], pose->at[edge.target]);
        Spot heading = spot_scale(step, 1 / spot_length(step));
        double own = squareness(pose, heading);
        if (own > most) {
            most = own;
            best = heading;
        }
    }
    return best;
}

/* Some of the way towards the wanted shape, and a little at random. */
static double choose_stretch(const Pose *pose, double aspect, double distortion, Random *random)
{
    static const double most_towards_shape = 1.5, most_at_random = 0.35;
    Spot size = rect_size(rect_of_spots(pose->at, pose->graph->vertex_count));
    double wanted = size.x > size.y ? fmax(aspect, 1 / aspect) : fmin(aspect, 1 / aspect);
    double towards = CLAMP(wanted * size.y / size.x, 1 / most_towards_shape, most_towards_shape);
    double stretch = pow(towards, random_unit(random));
    return stretch * exp(distortion * most_at_random * random_between(random, -1, 1));
}

Pose *rated_sketch_turned(const RatedSketch *rated, const Graph *graph, bool uses_axis,
                          bool wants_mirrors, Random *random)
{
    Pose *pose = pose_new(graph, rated->at);
    if (uses_axis)
        pose_turn(pose, rated->axes[random_below(random, rated->axis_count)]);
    else if (!rated->hangs)
        pose_turn(pose, choose_heading(pose, random));
    if (uses_axis && wants_mirrors &&
        pose_add_mirror(pose, SYMMETRY_FLIP_X, SKETCH_MIRROR_TOLERANCE) && random_below(random, 3))
        pose_add_mirror(pose, SYMMETRY_FLIP_Y, SKETCH_MIRROR_TOLERANCE);
    return pose;
}

Pose *rated_sketch_pose(const RatedSketch *rated, const Criteria *criteria, double distortion,
                        bool wants_mirrors, Lane *lane)
{
    static const double least_slope = 0.1, most_slope = 0.75, retreat = 0.6;
    Random *random = &lane->random;
    /* A sketch that cannot stay symmetric still looks best with its axis upright. */
    bool uses_axis =
        rated->axis_count && (wants_mirrors || distortion == 0 || random_below(random, 3) == 0);
    Pose *pose = rated_sketch_turned(rated, criteria->graph, uses_axis, wants_mirrors, random);
    pose_stretch(pose, choose_stretch(pose, criteria->aspect, distortion, random));
    double slope = random_between(random, least_slope, most_slope);
    while (slope > least_slope / 2) {
        lane->work += (int64_t)POSING_WORK_PER_EDGE * criteria->graph->edge_count;
        if (pose_align(pose, slope, INFINITY))
            break;
        slope *= retreat;
    }
    return pose;
}
