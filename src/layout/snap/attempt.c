/* Each round that brings no drawing lets vertices move farther and edges turn more. An attempt
 * keeps all that is straight, even or symmetric, or, from the second round on and at first in one
 * lane only, may give some of it up. The polish then pulls each vertex back as far as it can, so a
 * wide tolerance shows only where it was needed. */
#include "layout/snap/attempt.h"

#include "base/array.h"
#include "layout/sketch/courses.h"
#include "layout/sketch/given.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/sketch.h"
#include "layout/snap/original.h"

/* The sine of the turn in the first round, and the growth of that and of the tolerance. */
static const double FIRST_TURN = 0.1, WIDENING = 1.3;

/* The search cares first for integer lengths, and the polish for the author's picture. */
static const PlaceWeights SEARCH_WEIGHTS = {.drift = 0.5, .strain = 0.3, .turn = 3, .stray = 0.3};
static const PlaceWeights POLISHING_WEIGHTS = {.drift = 10, .strain = 10, .turn = 40, .stray = 3};
static const double POLISHING_CROWDING = 0.03, POLISHING_WORK_PER_VERTEX = 8e3, MOST_GAIN = 0.7;

/* How far one attempt may depart from the sketch. */
typedef struct {
    double tolerance;
    Rules rules;
    const Pose *pose;
} Latitude;

static double largest_turn(const Graph *graph, const Spot *sketch, const Point *at)
{
    g_autofree Spot *spots = sketch_of_points(at, graph->vertex_count);
    return sketch_largest_turn(graph, sketch, spots);
}

static bool may_lose_something(const Attempt *attempt)
{
    if (attempt->best->at)
        return attempt->lane->index == 1 && attempt->best->rating.is_makeshift;
    return attempt->failed_rounds >= (attempt->lane->index == 1 ? 1 : ROUNDS_FOR_KEEPING_ALL);
}

static Latitude choose_latitude(const Attempt *attempt)
{
    /* How often each is kept by an attempt that may lose something; rows by any attempt. */
    static const double courses_share = 0.6, lines_share = 0.65, spacing_share = 0.3,
                        rows_share = 0.5;
    /* A rival of the best drawing has about its drift, and somewhat less than its turn. */
    static const double least_rivalry = 0.4, most_drift = 1.6, most_turn = 1.1, least_turn = 0.008;
    const Original *original = attempt->context;
    const Find *best = attempt->best;
    Random *random = &attempt->lane->random;
    bool may_lose = may_lose_something(attempt);
    double widening = pow(WIDENING, attempt->failed_rounds);
    double tolerance = fmin(original->tolerance, FIRST_TOLERANCE * widening);
    double turn =
        FIRST_TURN / turn_strictness(original) * widening * random_log_between(random, 0.7, 2);
    if (best->at && (!best->rating.is_makeshift || random_below(random, 3) == 0)) {
        double drift = sketch_drift(original->sketch, best->at, original->graph->vertex_count);
        tolerance = fmin(tolerance, fmax(FIRST_TOLERANCE / 2, drift) *
                                        random_log_between(random, 2 * least_rivalry, most_drift));
        /* What a makeshift lacks may be a slanted mirror, which only a much truer drawing has. */
        double rivalry = best->rating.is_makeshift ? least_rivalry / 3 : least_rivalry;
        turn = fmax(least_turn, largest_turn(original->graph, original->sketch, best->at) *
                                    random_log_between(random, rivalry, most_turn));
    }
    /* Where no drawing turns up at all, ever fewer attempts try to keep anything. */
    static const double resigning = 0.6, least_hope = 0.25;
    int late_rounds = best->at ? 0 : MAX(0, attempt->failed_rounds - ROUNDS_FOR_KEEPING_ALL);
    double hope = fmax(least_hope, pow(resigning, late_rounds));
    Latitude latitude = {tolerance, {.most_turn = turn < hope ? turn : 0}, original->poses[0]};
    latitude.rules.falls = original->keeps_falls;
    latitude.rules.courses = !may_lose || random_unit(random) < hope * courses_share;
    latitude.rules.lines = !may_lose || random_unit(random) < hope * lines_share;
    latitude.rules.spacing = !may_lose || random_unit(random) < spacing_share;
    latitude.rules.rows = random_unit(random) < rows_share / (1 + attempt->failed_rounds);
    if (may_lose && random_below(random, 2))
        latitude.pose = original->poses[random_below(random, original->pose_count)];
    return latitude;
}

/* A line whose direction is settled beforehand is much easier to find, but directions that were
 * chosen one by one may contradict each other. */
static void straighten(Pose **pose, const Latitude *latitude, double leeway, Random *random)
{
    static const double directed_share = 0.7, retreat = 0.25;
    enum { TRIES = 3 };
    double angle = random_unit(random) < directed_share ? latitude->rules.most_turn / 2 : 0;
    for (int i = 0; i < TRIES; i++, angle *= retreat) {
        g_autoptr(Pose) straight = pose_copy(*pose);
        if (!latitude->rules.rows)
            pose_forget_rows(straight);
        if (angle > 0)
            pose_direct_lines(straight, angle, random);
        bool is_straight = pose_straighten(straight, leeway);
        if (is_straight)
            SWAP(Pose *, *pose, straight);
        if (is_straight || angle == 0)
            return;
    }
}

/* A slight stretch can turn squares into the rectangles that have an integer diagonal. */
static Pose *vary_pose(const Latitude *latitude, double side, Lane *lane)
{
    static const double stretch_per_tolerance = 2.5, room_per_tolerance = 0.6, opening_share = 0.5;
    Pose *pose = pose_copy(latitude->pose);
    double tolerance = latitude->tolerance;
    bool is_diagonal = pose->mirrors.count && pose->mirrors.symmetry[0] & SYMMETRY_SWAP;
    if (!is_diagonal && random_below(&lane->random, 2))
        pose_stretch(pose,
                     exp(stretch_per_tolerance * tolerance * random_between(&lane->random, -1, 1)));
    if (!pose->mirrors.count && random_below(&lane->random, 4) == 0)
        open_tight_places(pose->graph,
                          room_per_tolerance * tolerance * side * random_unit(&lane->random),
                          opening_share * tolerance * side, pose->at, &lane->work);
    if (latitude->rules.lines)
        straighten(&pose, latitude, tolerance * side, &lane->random);
    return pose;
}

/* What is left of the tolerance for each vertex. More than its own edges would only slow the
 * search. */
static double *leeway_within(const Pose *pose, const Original *original, double tolerance)
{
    static const double least_share = 0.25;
    const Graph *graph = pose->graph;
    double *leeway = NEW_ARRAY(double, graph->vertex_count);
    double whole = tolerance * original->side;
    double mean_edge = graph->edge_count ? sketch_mean_edge(graph, pose->at) : whole;
    Spot centroid = sketch_centroid(original->sketch, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++) {
        double used = spot_distance(pose->at[v], spot_sub(original->sketch[v], centroid)),
               local = mean_edge;
        for (int k = 0; k < graph_degree(graph, v); k++)
            local = fmax(local, spot_distance(pose->at[v], pose->at[graph_neighbour(graph, v, k)]));
        leeway[v] = fmin(local, fmax(least_share * whole, whole - used / 2));
    }
    return leeway;
}

/* The longer no drawing is found, the finer the grids and the less clearance. */
static Ascent plan_ascent(const Attempt *attempt, const Pose *pose, const Latitude *latitude)
{
    static const double side_growth = 1.3, clearance_loss = 0.15, finest_per_coarsest = 9;
    static const double least_kept = 0.4, most_kept = 0.8, least_start = 0.7, most_start = 4;
    static const double slowest = 1.08, fastest = 1.3;
    const Original *original = attempt->context;
    Random *random = &attempt->lane->random;
    int round = attempt->failed_rounds;
    /* On the coarsest grid, a step is the least clearance, or a part of the tolerance. */
    double roominess =
        sketch_clearance(original->graph, pose->at, original->side, NULL) / original->side;
    double coarsest = 1 / fmax(roominess, latitude->tolerance / 4),
           fineness = pow(side_growth, round);
    Ascent ascent = {.last_side =
                         (1 / roominess + 1 / latitude->tolerance) * finest_per_coarsest * fineness,
                     .rules = latitude->rules,
                     .is_close = true,
                     .multiplications = 2 + round / 3,
                     .weights = SEARCH_WEIGHTS};
    ascent.kept_clearance =
        random_between(random, least_kept, most_kept) / (1 + clearance_loss * round);
    ascent.first_side = coarsest * random_log_between(random, least_start, most_start * fineness);
    ascent.growth = random_between(random, slowest, fastest);
    /* The grid points on a slanted line are many steps apart. */
    static const double finer_for_lines = 5, growth_for_lines = 1.25;
    if (latitude->rules.lines && pose_has_slanted_line(pose)) {
        double finer = random_log_between(random, 1, finer_for_lines * pow(fineness, 2));
        ascent.first_side *= finer;
        ascent.last_side *= finer;
        ascent.growth *= growth_for_lines;
    }
    return ascent;
}

Find attempt_near_sketch(Attempt *attempt)
{
    enum { POSING_WORK_PER_VERTEX = 6000 };
    const Original *original = attempt->context;
    int n = original->graph->vertex_count;
    Latitude latitude = choose_latitude(attempt);
    g_autoptr(Pose) pose = vary_pose(&latitude, original->side, attempt->lane);
    g_autofree double *leeway = leeway_within(pose, original, latitude.tolerance);
    Limits limits = {.ascent = plan_ascent(attempt, pose, &latitude),
                     .polish = {.weights = POLISHING_WEIGHTS,
                                .crowding = POLISHING_CROWDING,
                                .rules = latitude.rules,
                                .work = (int64_t)(POLISHING_WORK_PER_VERTEX * n)},
                     .most_gain = MOST_GAIN,
                     .meant = latitude.pose};
    limits.ascent.leeway = leeway;
    attempt->lane->work += (int64_t)POSING_WORK_PER_VERTEX * n;
    return snap_pose(attempt, pose, limits);
}
