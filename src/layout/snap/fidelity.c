#include "layout/snap/fidelity.h"

#include "layout/sketch/sketch.h"
#include "layout/sketch/weights.h"

/* Beside FIDELITY, a grid of twice the side is worth 1.5% less drift, or 2.5 degrees less of the
 * largest turn. Nobody sees a turn with less than this sine. */
static const double DRIFT_WEIGHT = 23, TURN_WEIGHT = 8;
static const double UNSEEN_TURN = 0.03;
/* A mirror that the grid cannot hold exactly is kept if its error, over the radius, is no more than
 * this or than the sketch's own. */
static const double KEPT_MIRROR = 0.014;
/* Per share of what is lost, and once more for losing any of it. Losing a course, a line or a
 * mirror outweighs any usual difference in the others. */
static const double COURSE_WEIGHT = 2, LINE_WEIGHT = 1.5, SPACING_WEIGHT = 0.6, ROW_WEIGHT = 0.4;

typedef struct {
    int meant, lost;
} Tally;

static void count(Tally *tally, bool is_meant, bool is_kept)
{
    tally->meant += is_meant;
    tally->lost += is_meant && !is_kept;
}

static double cost_of(Tally tally)
{
    return tally.lost ? 1 + 2.0 * tally.lost / tally.meant : 0;
}

typedef struct {
    Tally courses, lines, spacing, rows, mirrors;
} Losses;

static void count_edges(const Pose *pose, const Point *at, Losses *losses)
{
    const Graph *graph = pose->graph;
    for (int end = 0; end < 2 * graph->edge_count; end++) {
        Point middle = at[joint_vertex(graph, end)], course = pose->course[end / 2];
        Point step = point_sub(middle, at[joint_vertex(graph, end ^ 1)]);
        Joint joint = pose->joints[end];
        Point sequel = point_sub(at[joint.beyond], middle);
        count(&losses->courses, is_course(course), cross(course, step) == 0);
        count(&losses->lines, joint.is_straight, cross(step, sequel) == 0);
        count(&losses->spacing, joint.is_even, point_equal(step, sequel));
    }
}

static void count_rows(const Pose *pose, const Point *at, Losses *losses)
{
    for (int i = 0; i < 2 * pose->graph->vertex_count; i++) {
        Point apart = point_sub(at[i / 2], at[pose->row_mates[i]]);
        count(&losses->rows, pose->row_mates[i] != i / 2, (i % 2 ? apart.y : apart.x) == 0);
    }
}

/* The axis may lie anywhere, also between two grid lines. */
static void count_mirrors(const Pose *pose, const Point *at, Losses *losses)
{
    for (int i = 0; i < pose->mirrors.count; i++) {
        const int *image = pose->mirrors.image[i];
        bool is_kept = true;
        for (int v = 1; v < pose->graph->vertex_count; v++)
            is_kept &=
                point_equal(point_sub(at[image[v]], at[image[0]]),
                            symmetry_apply(pose->mirrors.symmetry[i], point_sub(at[v], at[0])));
        count(&losses->mirrors, true, is_kept);
    }
}

static bool has_mirror_as_meant(const Isometries *meant, const Isometries *kept)
{
    return kept->reflected && kept->mirror_error <= fmax(KEPT_MIRROR, meant->mirror_error);
}

bool loses_mirror(const Original *original, const Point *at)
{
    if (!original->isometries.reflected)
        return false;
    g_autofree Spot *spots = sketch_of_points(at, original->graph->vertex_count);
    g_auto(Isometries) kept = isometries_shown(original->graph, spots);
    return !has_mirror_as_meant(&original->isometries, &kept);
}

/* Adds a slanted mirror to the losses. Returns the cost of a lost rotation. */
static double count_isometries(const Original *original, const Spot *spots, Losses *losses)
{
    const Isometries *meant = &original->isometries;
    if (!meant->rotated && !meant->reflected)
        return 0;
    g_auto(Isometries) kept = isometries_shown(original->graph, spots);
    count(&losses->mirrors, meant->reflected, has_mirror_as_meant(meant, &kept));
    return kept.order < meant->order ? FIDELITY.mirror : 0;
}

/* The logarithm of the clearance that the sketch has, over that of the drawing. */
static double lost_room(const Original *original, const Spot *spots, double side)
{
    /* More room than this share of a typical edge is no gain. */
    static const double ample_room = 0.3;
    const Graph *graph = original->graph;
    double ample =
        graph->edge_count ? ample_room * sketch_mean_edge(graph, original->sketch) : original->side;
    double wanted = sketch_clearance(graph, original->sketch, ample, NULL) / original->side * side;
    return log(wanted / sketch_clearance(graph, spots, wanted, NULL));
}

static Rating rate_fidelity(const void *criteria, const Pose *pose G_GNUC_UNUSED, const Point *at)
{
    const Original *original = criteria;
    const Graph *graph = original->graph;
    int n = graph->vertex_count;
    double drift = sketch_drift(original->sketch, at, n);
    if (drift > original->tolerance)
        return (Rating){.score = INFINITY};
    g_autofree Spot *spots = sketch_of_points(at, n);
    double side = rect_longer_side(rect_of_spots(spots, n));
    Losses losses = {0};
    count_edges(original->poses[0], at, &losses);
    count_rows(original->poses[0], at, &losses);
    count_mirrors(original->poses[0], at, &losses);
    double score = count_isometries(original, spots, &losses);
    score += FIDELITY.side * log(side) + DRIFT_WEIGHT * drift +
             TURN_WEIGHT * turn_strictness(original) *
                 fmax(UNSEEN_TURN, sketch_largest_turn(graph, original->sketch, spots)) +
             FIDELITY.room * lost_room(original, spots, side);
    score += side > LONGEST_SHORT_NUMBER ? FIDELITY.long_number : 0;
    score += COURSE_WEIGHT * cost_of(losses.courses) + LINE_WEIGHT * cost_of(losses.lines) +
             FIDELITY.mirror * cost_of(losses.mirrors) + SPACING_WEIGHT * cost_of(losses.spacing) +
             ROW_WEIGHT * cost_of(losses.rows);
    int lost = losses.courses.lost + losses.lines.lost + losses.spacing.lost + losses.mirrors.lost;
    return (Rating){score, .is_makeshift = lost > 0};
}

Judge judge_fidelity(const Original *original)
{
    enum { WORK_PER_VERTEX = 1000 };
    return (Judge){original->graph, rate_fidelity, original,
                   (int64_t)WORK_PER_VERTEX * original->graph->vertex_count};
}
