#include "layout/search/driver.h"

#include "base/array.h"
#include "layout/sketch/courses.h"

/* Each round without a drawing is this much longer than the one before. */
static const double ROUND_GROWTH = 1.5;
/* A graph that was hard to draw at all is hard to improve too, and gets this share of that work
 * again. */
static const double IMPROVING_SHARE = 0.7;
/* Of the progress that is shown. */
static const double FIRST_DRAWING_PROGRESS = 0.9;

/* Backtracking finds the tidier drawings, and repairing the larger ones. In a loose ascent, only
 * backtracking can move a leaf to another gap. */
static const double BACKTRACKING_SHARE = 0.6, LOOSE_BACKTRACKING_SHARE = 0.85;
enum { MOST_BACKTRACKED_VERTICES = 40 };

/* The work for one scale, and the factor by which each failed round raises it. */
static const double LEAST_PATIENCE = 6e4, PATIENCE_PER_VERTEX = 1.6e4, PATIENCE_GROWTH = 1.35;

int64_t attempt_patience(const Attempt *attempt)
{
    /* In a large graph only few places are still in trouble when patience is needed. */
    static const double full_weight_vertices = 70;
    double n = attempt->judge->graph->vertex_count;
    double patience =
        LEAST_PATIENCE + PATIENCE_PER_VERTEX * fmin(n, sqrt(full_weight_vertices * n));
    return (int64_t)(patience * pow(PATIENCE_GROWTH, attempt->failed_rounds) *
                     random_log_between(&attempt->lane->random, 0.5, 2));
}

/* With a narrow leeway, backtracking soon finds a drawing or rules the scale out, and repairing is
 * the better way only for a large or a stubborn graph. */
static void choose_close_method(const Attempt *attempt, Ascent *ascent, const Pose *pose)
{
    /* From these many vertices on: backtracking needs all the patience; a failed round makes it
     * give way to repairing; and it has no chance at all. */
    static const double patient_vertices = 50, stubborn_vertices = 200, hopeless_vertices = 300;
    static const double least_per_failure = 0.04, most_after_failures = 0.6;
    /* A repair gets on by multiplying a near miss, more than by trying many scales. */
    static const double repairing_growth = 1.6, repaired_range = 4.5;
    double n = pose->graph->vertex_count;
    double repairing_share =
        pow(n / hopeless_vertices, 2) +
        fmin(most_after_failures,
             attempt->failed_rounds * fmax(least_per_failure, n / stubborn_vertices));
    ascent->method = METHOD_BACKTRACK;
    ascent->patience = (int64_t)((double)attempt_patience(attempt) * fmin(1, n / patient_vertices));
    /* One vertex at a time, a slanted line never comes straight. */
    bool needs_order = ascent->rules.lines && pose_has_slanted_line(pose);
    if (!needs_order && random_unit(&attempt->lane->random) < repairing_share) {
        ascent->method = METHOD_REPAIR;
        ascent->growth = fmax(ascent->growth, repairing_growth);
        ascent->last_side = fmin(ascent->last_side, repaired_range * ascent->first_side);
        ascent->multiplications++;
    }
}

bool attempt_ascend(Attempt *attempt, Ascent ascent, const Pose *pose, Point *at)
{
    /* After this many rounds without any drawing, no way is the likelier one. */
    enum { HASTY_ROUNDS = 5 };
    if (ascent.is_close && (attempt->best->at || attempt->failed_rounds <= HASTY_ROUNDS))
        choose_close_method(attempt, &ascent, pose);
    double usual_share =
        pose->graph->vertex_count <= MOST_BACKTRACKED_VERTICES ? BACKTRACKING_SHARE : 0;
    double backtracking_share = ascent.is_loose ? LOOSE_BACKTRACKING_SHARE : usual_share;
    bool backtracks = random_unit(&attempt->lane->random) < backtracking_share;
    if (ascent.method == METHOD_UNSET)
        ascent.method = backtracks ? METHOD_BACKTRACK : METHOD_REPAIR;
    if (ascent.patience == 0)
        ascent.patience = attempt_patience(attempt);
    int bad_edges = ascend(&ascent, pose, attempt->lane, at);
    if (pose->graph == attempt->judge->graph && bad_edges > 0)
        attempt->fewest_bad_edges = MIN(attempt->fewest_bad_edges, bad_edges);
    return bad_edges == 0;
}

Find attempt_finish(const Attempt *attempt, const Pose *pose, Limits limits, const Point *at)
{
    Find find = find_new(attempt->judge, limits.meant ? limits.meant : pose, at, attempt->lane);
    const Find *best = attempt->best;
    if (!limits.polish.work ||
        (best->at && find.rating.score > best->rating.score + limits.most_gain))
        return find;
    Find polished = find_polished(&find, attempt->judge, limits.polish, attempt->lane);
    find_keep_better(&find, &polished);
    return find;
}

Find snap_pose(Attempt *attempt, const Pose *pose, Limits limits)
{
    g_autofree Point *at = NEW_ARRAY(Point, pose->graph->vertex_count);
    return attempt_ascend(attempt, limits.ascent, pose, at)
               ? attempt_finish(attempt, pose, limits, at)
               : (Find){0};
}

Attempt search_attempt(const Search *search, Lane *lane)
{
    return (Attempt){.judge = &search->judge,
                     .context = search->context,
                     .best = &search->best,
                     .failed_rounds = search->failed_rounds,
                     .lane = lane,
                     .fewest_bad_edges = search->fewest_bad_edges};
}

typedef struct {
    const Search *search;
    int64_t work;
    Find finds[LANE_COUNT];
    int fewest_bad_edges[LANE_COUNT];
} Round;

static void make_attempts(void *context, Lane *lane)
{
    /* Even an attempt that ends at once must bring the round nearer to its end. */
    enum { LEAST_WORK = 1000 };
    Round *round = context;
    Find *own = &round->finds[lane->index];
    Attempt attempt = search_attempt(round->search, lane);
    for (int64_t end = lane->work + round->work; lane->work < end && !lane_is_spent(lane);) {
        int64_t before = lane->work;
        Find find = round->search->attempt(&attempt);
        lane->work = MAX(lane->work, before + LEAST_WORK);
        find_keep_better(own, &find);
        if (find_beats(own, &round->search->best))
            attempt.best = own;
    }
    round->fewest_bad_edges[lane->index] = attempt.fewest_bad_edges;
}

static void run_round(Search *search, Lanes *lanes, int64_t work)
{
    Round round = {.search = search, .work = work};
    lanes_run(lanes, make_attempts, &round);
    for (int i = 0; i < LANE_COUNT; i++) {
        find_keep_better(&search->best, &round.finds[i]);
        search->fewest_bad_edges = MIN(search->fewest_bad_edges, round.fewest_bad_edges[i]);
    }
}

static bool is_content(const Search *search)
{
    return search->best.at && (!search->best.rating.is_makeshift ||
                               search->failed_rounds >= search->budget.makeshift_rounds);
}

static bool may_go_on(const Search *search, const Lanes *lanes)
{
    int most_rounds = search->budget.most_rounds;
    return lanes_are_before(lanes, search->end) &&
           (!most_rounds || search->failed_rounds < most_rounds);
}

static void find_first_drawing(Search *search, Lanes *lanes)
{
    const Budget *budget = &search->budget;
    while (!is_content(search) && may_go_on(search, lanes)) {
        if (search->prepare_round)
            search->prepare_round(search, lanes);
        if (is_content(search))
            return;
        lanes_allow(lanes, search->end - lanes_work(lanes));
        run_round(search, lanes, MIN(search->round_work, budget->most_work / ROUND_SHARES));
        search->failed_rounds += !is_content(search);
        search->round_work = (int64_t)((double)search->round_work * ROUND_GROWTH);
        double spent = (double)(lanes_work(lanes) - search->start);
        progress_show(budget->progress,
                      FIRST_DRAWING_PROGRESS * spent / (double)(search->end - search->start));
    }
}

static void improve(Search *search, Lanes *lanes)
{
    const Budget *budget = &search->budget;
    int64_t start = lanes_work(lanes);
    int64_t earned = (int64_t)((double)(start - search->start) * IMPROVING_SHARE);
    int64_t work = MAX(budget->improving_rounds * budget->round_work,
                       MIN(earned, budget->most_work / ROUND_SHARES));
    lanes_allow(lanes, work);
    while (lanes_are_before(lanes, start + work)) {
        int64_t done = lanes_work(lanes) - start;
        run_round(search, lanes, work / budget->improving_rounds + 1);
        progress_show(budget->progress, FIRST_DRAWING_PROGRESS + (1 - FIRST_DRAWING_PROGRESS) *
                                                                     (double)done / (double)work);
    }
}

void search_run(Search *search, Lanes *lanes)
{
    search->start = lanes_work(lanes);
    search->end = search->start + (search->budget.first_work ? search->budget.first_work
                                                             : search->budget.most_work);
    search->round_work = search->budget.round_work;
    search->fewest_bad_edges = search->judge.graph->edge_count + 1;
    find_first_drawing(search, lanes);
    if (search->best.at && search->budget.improving_rounds > 0)
        improve(search, lanes);
    find_keep_better(&search->best, &search->reserve);
}
