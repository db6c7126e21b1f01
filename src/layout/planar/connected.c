/* The search runs in rounds. In each, both lanes make attempts of their own from the same sketches
 * and the same best drawing, and then their results are put together. */
#include "layout/planar/connected.h"

#include "base/array.h"
#include "layout/planar/attempt.h"
#include "layout/planar/tiling.h"
#include "layout/sketch/embed.h"
#include "layout/sketch/sketch.h"

/* No round takes more than one of this many shares of the work. */
enum { SHARES = 4, ROUNDS_OF_IMPROVING = 6 };
/* After this many rounds without a drawing, the input's own embedding is only one of many. */
enum { SETBACKS_WITH_GIVEN_ORDER = 6 };

/* Each round without a drawing is this much longer than the one before. */
static const double ROUND_GROWTH = 1.5;
/* A graph that was hard to draw at all is hard to improve too, and gets this share of that work
 * again. */
static const double IMPROVING_SHARE = 0.7;
/* Of the progress that is shown. */
static const double FIRST_DRAWING_PROGRESS = 0.9;

typedef struct {
    Portfolio portfolio; /* of new sketches */
    Find find, reserve;
    int fewest_bad_edges;
} LaneResult;

typedef struct {
    Judge judge;
    Portfolio portfolio;
    Find best;
    Find reserve; /* from a construction */
    int setbacks, fewest_bad_edges;
    int64_t round_work;
    LaneResult results[LANE_COUNT];
} Hunt;

static void make_studies(void *context, Lane *lane)
{
    enum { MOST_STUDIES_IN_A_ROUND = 10 };
    Hunt *hunt = context;
    int64_t end = lane->work + hunt->round_work;
    for (int i = 0; i == 0 || (i < MOST_STUDIES_IN_A_ROUND && lane->work < end); i++) {
        bool is_first = i == 0 && hunt->setbacks == 0;
        double variety = is_first ? 0 : random_unit(&lane->random);
        portfolio_add_study(&hunt->results[lane->index].portfolio, variety,
                            hunt->setbacks < SETBACKS_WITH_GIVEN_ORDER, lane);
    }
}

static void make_attempts(void *context, Lane *lane)
{
    Hunt *hunt = context;
    LaneResult *result = &hunt->results[lane->index];
    Attempt attempt = {&hunt->judge, &hunt->portfolio,        &hunt->best, hunt->setbacks,
                       lane,         result->fewest_bad_edges};
    for (int64_t end = lane->work + hunt->round_work; lane->work < end && !lane_is_spent(lane);) {
        Find find = attempt_search(&attempt);
        find_keep_better(&result->find, &find);
        if (result->find.at && (!hunt->best.at || result->find.score < hunt->best.score))
            attempt.best = &result->find;
    }
    result->fewest_bad_edges = attempt.fewest_bad_edges;
}

static void construct(void *context, Lane *lane)
{
    Hunt *hunt = context;
    Attempt attempt = {&hunt->judge, &hunt->portfolio, &hunt->best, hunt->setbacks, lane, 0};
    hunt->results[lane->index].reserve = attempt_construction(&attempt, 1 + lane->index);
}

static void run_round(Hunt *hunt, Lanes *lanes, LaneJob *job, int64_t work)
{
    hunt->round_work = work;
    lanes_run(lanes, job, hunt);
    for (int i = 0; i < LANE_COUNT; i++) {
        portfolio_merge(&hunt->portfolio, &hunt->results[i].portfolio);
        find_keep_better(&hunt->best, &hunt->results[i].find);
        find_keep_better(&hunt->reserve, &hunt->results[i].reserve);
        hunt->fewest_bad_edges = MIN(hunt->fewest_bad_edges, hunt->results[i].fewest_bad_edges);
    }
}

static void show_progress(Errand errand, double share)
{
    report_progress(errand.reporter,
                    errand.progress_before + errand.progress_share * fmin(1, share));
}

/* The end of a search, in work per lane. */
typedef struct {
    int64_t start, end, round_work;
} Schedule;

static void try_construction(Hunt *hunt, Errand errand, Lanes *lanes, Schedule *schedule)
{
    /* A drawing with edges up to this long is within reach of the other attempts. */
    static const double modest_edge = 2000;
    lanes_allow(lanes, errand.most_work / SHARES);
    run_round(hunt, lanes, construct, 0);
    if (!hunt->reserve.at)
        return;
    g_autofree Spot *spots = sketch_of_points(hunt->reserve.at, hunt->judge.graph->vertex_count);
    if (sketch_mean_edge(hunt->judge.graph, spots) < modest_edge)
        find_keep_better(&hunt->best, &hunt->reserve);
    else
        schedule->end = schedule->start + errand.most_work / SHARES;
}

static void find_first_drawing(Hunt *hunt, Errand errand, Lanes *lanes, Schedule *schedule)
{
    bool is_large = hunt->judge.graph->vertex_count > LARGE_GRAPH;
    for (int64_t now = lanes_work(lanes); !hunt->best.at && now < schedule->end;
         now = lanes_work(lanes)) {
        bool is_late = now - schedule->start > errand.most_work / SHARES;
        if (!hunt->reserve.at && (is_late || is_large))
            try_construction(hunt, errand, lanes, schedule);
        if (hunt->best.at)
            return;
        if (hunt->setbacks)
            run_round(hunt, lanes, make_studies, schedule->round_work / 8);
        lanes_allow(lanes, MIN(schedule->end - lanes_work(lanes), errand.most_work / SHARES));
        run_round(hunt, lanes, make_attempts, schedule->round_work);
        hunt->setbacks += !hunt->best.at;
        schedule->round_work = (int64_t)((double)schedule->round_work * ROUND_GROWTH);
        show_progress(errand, FIRST_DRAWING_PROGRESS * (double)(now - schedule->start) /
                                  (double)errand.most_work);
    }
}

static void run_rounds(Hunt *hunt, Errand errand, Lanes *lanes)
{
    int64_t start = lanes_work(lanes);
    Schedule schedule = {start, start + errand.most_work,
                         errand.improving_work / ROUNDS_OF_IMPROVING + 1};
    lanes_allow(lanes, errand.most_work);
    run_round(hunt, lanes, make_studies, schedule.round_work);
    if (hunt->portfolio.studies->len == 0)
        return;
    find_first_drawing(hunt, errand, lanes, &schedule);
    if (!hunt->best.at)
        return;
    int64_t spent = lanes_work(lanes) - start;
    int64_t work = MAX(errand.improving_work,
                       MIN((int64_t)((double)spent * IMPROVING_SHARE), errand.most_work / SHARES));
    lanes_allow(lanes, work);
    for (int64_t done = 0; done < work; done = lanes_work(lanes) - start - spent) {
        run_round(hunt, lanes, make_attempts, work / ROUNDS_OF_IMPROVING + 1);
        show_progress(errand, FIRST_DRAWING_PROGRESS +
                                  (1 - FIRST_DRAWING_PROGRESS) * (double)done / (double)work);
    }
}

static bool has_bridge(const Plane *plane)
{
    for (int dart = 0; dart < 2 * plane->graph->edge_count; dart++)
        if (plane->face[dart] == plane->face[plane->twin[dart]])
            return true;
    return false;
}

/* What hangs on a tiling just runs straight on, so a search may do better. But it has to do much
 * better. */
static Find find_of_tiling(const Judge *judge, const Point *at, Lane *lane)
{
    static const double regularity_bonus = 0.7;
    g_autofree Spot *spots = sketch_of_points(at, judge->graph->vertex_count);
    g_autoptr(Pose) pose = pose_new(judge->graph, spots);
    Find find = find_new(judge, pose, at, lane);
    find.score -= regularity_bonus;
    return find;
}

Harvest draw_connected(const Graph *graph, Errand errand, Lanes *lanes)
{
    g_autofree Point *tiled = NEW_ARRAY(Point, graph->vertex_count);
    g_autoptr(Plane) plane = embed_as_given(graph, 0, &lanes->lane[0].random);
    bool is_tiling = tiling_draw(plane, tiled);
    if (is_tiling && (graph->vertex_count > LARGE_GRAPH || !has_bridge(plane)))
        return (Harvest){.at = g_steal_pointer(&tiled)};

    g_autoptr(Stress) stress = stress_new(graph);
    Hunt hunt = {.judge = {graph, stress, errand.aspect},
                 .fewest_bad_edges = graph->edge_count + 1};
    hunt.portfolio = portfolio_new(&hunt.judge);
    for (int i = 0; i < LANE_COUNT; i++)
        hunt.results[i] = (LaneResult){.portfolio = portfolio_new(&hunt.judge),
                                       .fewest_bad_edges = hunt.fewest_bad_edges};
    if (is_tiling)
        hunt.best = find_of_tiling(&hunt.judge, tiled, &lanes->lane[0]);
    run_rounds(&hunt, errand, lanes);
    find_keep_better(&hunt.best, &hunt.reserve);
    Harvest harvest = {.is_mirrored = hunt.best.at && hunt.best.pose->mirrors.count > 0,
                       .fewest_bad_edges = hunt.fewest_bad_edges};
    harvest.at = g_steal_pointer(&hunt.best.at);
    find_clear(&hunt.best);
    portfolio_clear(&hunt.portfolio);
    for (int i = 0; i < LANE_COUNT; i++)
        portfolio_clear(&hunt.results[i].portfolio);
    return harvest;
}
