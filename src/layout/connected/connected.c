/* The search runs in rounds. In each, both lanes make attempts of their own from the same sketches
 * and the same best drawing, and then their results are put together. */
#include "layout/connected/connected.h"

#include "base/array.h"
#include "layout/connected/small_grid.h"
#include "layout/search/hope.h"
#include "layout/sketch/embed.h"
#include "layout/sketch/sketch.h"
#include "layout/sure/tiling.h"
#include "layout/wishes.h"

/* After this many rounds without a drawing, the input's own embedding is only one of many. */
enum { ROUNDS_WITH_GIVEN_ORDER = 6 };

typedef struct {
    const Search *search;
    int failed_rounds;
    int64_t work;
    Portfolio portfolios[LANE_COUNT];
    Find finds[LANE_COUNT];
} LaneWork;

static void make_sketches(void *context, Lane *lane)
{
    enum { MOST_SKETCHES_IN_A_ROUND = 10 };
    LaneWork *job = context;
    int64_t end = lane->work + job->work;
    for (int i = 0; i == 0 || (i < MOST_SKETCHES_IN_A_ROUND && lane_is_before(lane, end)); i++) {
        bool is_first = i == 0 && job->failed_rounds == 0;
        double variety = is_first ? 0 : random_unit(&lane->random);
        portfolio_add_sketch(&job->portfolios[lane->index], variety,
                             job->failed_rounds < ROUNDS_WITH_GIVEN_ORDER, lane);
    }
}

static void add_sketches(Portfolio *portfolio, int failed_rounds, int64_t work, Lanes *lanes)
{
    LaneWork job = {.failed_rounds = failed_rounds, .work = work};
    for (int i = 0; i < LANE_COUNT; i++)
        job.portfolios[i] = portfolio_new(portfolio->criteria);
    lanes_run(lanes, make_sketches, &job);
    for (int i = 0; i < LANE_COUNT; i++) {
        portfolio_merge(portfolio, &job.portfolios[i]);
        portfolio_clear(&job.portfolios[i]);
    }
}

static void construct(void *context, Lane *lane)
{
    LaneWork *job = context;
    Attempt attempt = search_attempt(job->search, lane);
    job->finds[lane->index] = attempt_construction(&attempt, 1 + lane->index);
}

static void try_construction(Search *search, Lanes *lanes)
{
    /* A drawing with edges up to this long is within reach of the other attempts. */
    static const double modest_edge = 2000;
    const Graph *graph = search->judge.graph;
    int64_t share = search->budget.most_work / ROUND_SHARES;
    LaneWork job = {.search = search};
    Find *reserve = &search->reserve;
    int64_t before = lanes_work(lanes);
    lanes_allow(lanes, share);
    lanes_run(lanes, construct, &job);
    search->reserve_work += lanes_work(lanes) - before;
    for (int i = 0; i < LANE_COUNT; i++)
        find_keep_better(reserve, &job.finds[i]);
    if (!reserve->at)
        return;
    g_autofree Spot *spots = sketch_of_points(reserve->at, graph->vertex_count);
    if (sketch_mean_edge(graph, spots) < modest_edge)
        find_keep_better(&search->best, reserve);
    else
        search->end = MIN(search->end, search->start + share);
}

static void prepare_round(Search *search, Lanes *lanes)
{
    enum { SKETCHES_SHARE = 8 };     /* of a round's work */
    enum { CONSTRUCTING_SHARE = 8 }; /* of all work */
    bool is_large = search->judge.graph->vertex_count > LARGE_GRAPH;
    bool is_late = lanes_work(lanes) - search->start > search->budget.most_work / ROUND_SHARES;
    bool has_had_its_chance = search->reserve_work > search->budget.most_work / CONSTRUCTING_SHARE;
    if (!search->reserve.at && (is_late || is_large) && !has_had_its_chance)
        try_construction(search, lanes);
    if (!search->best.at && search->failed_rounds)
        add_sketches(search->context, search->failed_rounds, search->round_work / SKETCHES_SHARE,
                     lanes);
}

static bool has_bridge(const Plane *plane)
{
    for (int dart = 0; dart < 2 * plane->graph->edge_count; dart++)
        if (plane->face[dart] == plane->face[plane->twin[dart]])
            return true;
    return false;
}

/* What hangs on a tiling just runs straight on, so a search may do better. Where the judge is blind
 * to regular faces, the search has to do much better. */
static const double REGULARITY_BONUS = 0.7;

static Find find_of_construction(const Judge *judge, const Point *at, double bonus, Lane *lane)
{
    g_autofree Spot *spots = sketch_of_points(at, judge->graph->vertex_count);
    g_autoptr(Pose) pose = pose_new(judge->graph, spots);
    Find find = find_new(judge, pose, at, lane);
    find.rating = (Rating){.score = find.rating.score - bonus};
    return find;
}

/* A true tiling is tried at each turn, and beside the coarse one. */
static Find best_tiling(const Judge *judge, const Plane *plane, Lane *lane)
{
    Find best = {0};
    g_autofree Point *at = NEW_ARRAY(Point, judge->graph->vertex_count);
    for (int variant = 0; variant < TILING_VARIANTS; variant++) {
        Find find = tiling_draw_variant(plane, variant, at)
                        ? find_of_construction(judge, at, 0, lane)
                        : (Find){0};
        find_keep_better(&best, &find);
    }
    return best;
}

/* A sure drawing ends the search as early as a reserve does. The larger the graph, the less likely
 * a search is to beat it, and the sooner it ends. */
static int64_t work_before_giving_up(const Assignment *assignment, int64_t sketching_work)
{
    static const double full_share_vertices = 200;
    int64_t most_work = assignment->budget.most_work;
    if (!assignment->sure)
        return MAX(most_work - sketching_work, most_work / 2);
    double share = fmin(1, full_share_vertices / assignment->criteria.graph->vertex_count);
    return (int64_t)(share * (double)most_work / ROUND_SHARES);
}

static void search_from_sketches(Search *search, const Assignment *assignment, Criteria *criteria,
                                 Lanes *lanes)
{
    Portfolio portfolio = portfolio_new(criteria);
    search->context = &portfolio;
    int64_t before = lanes_work(lanes);
    add_sketches(&portfolio, 0, criteria->aim->sketching_rounds * search->budget.round_work, lanes);
    /* The first sketches may all miss a wish. */
    for (int round = 1;
         !portfolio.sketches->len && has_wishes(criteria->graph) && round <= ROUND_SHARES; round++)
        add_sketches(&portfolio, round, search->budget.round_work, lanes);
    if (portfolio.sketches->len > 0) {
        criteria->sketch_score = ITEMS(portfolio.sketches, RatedSketch)->score;
        search->budget.first_work = work_before_giving_up(assignment, lanes_work(lanes) - before);
        search_run(search, lanes);
        if (!search->best.at && search->reserve_work == 0) {
            try_construction(search, lanes);
            find_keep_better(&search->best, &search->reserve);
        }
    }
    portfolio_clear(&portfolio);
    search->context = NULL;
}

/* `tiled` is NULL, or the coarse drawing of a tiling. */
static SearchResult draw_best(const Assignment *assignment, const Plane *plane, const Point *tiled,
                              bool needs_search, Lanes *lanes)
{
    Criteria criteria = assignment->criteria;
    g_autoptr(Stress) stress = stress_new(criteria.graph);
    criteria.stress = stress;
    Lane *lane = &lanes->lane[0];
    Search search = {.judge = judge_by(&criteria),
                     .budget = assignment->budget,
                     .attempt = criteria.aim->attempt,
                     .prepare_round = prepare_round,
                     .fewest_bad_edges = criteria.graph->edge_count + 1};
    if (tiled)
        search.best = criteria.aim->has_true_tilings
                          ? best_tiling(&search.judge, plane, lane)
                          : find_of_construction(&search.judge, tiled, REGULARITY_BONUS, lane);
    if (needs_search)
        search_from_sketches(&search, assignment, &criteria, lanes);
    if (assignment->rival)
        find_keep_better(&search.best, assignment->rival);
    if (assignment->sure && search.best.at && !tiled) {
        Find sure = find_of_construction(&search.judge, assignment->sure, 0, lane);
        find_keep_better(&search.best, &sure);
    }
    SearchResult result = {.is_mirrored = search.best.at && search.best.pose->mirrors.count > 0,
                           .fewest_bad_edges = search.fewest_bad_edges};
    result.at = g_steal_pointer(&search.best.at);
    find_clear(&search.best);
    return result;
}

SearchResult draw_connected(Assignment assignment, Lanes *lanes)
{
    const Graph *graph = assignment.criteria.graph;
    g_autofree Point *tiled = NEW_ARRAY(Point, graph->vertex_count);
    g_autoptr(Plane) plane = embed_as_given(graph, 0, &lanes->lane[0].random);
    bool is_tiling = tiling_draw(plane, tiled) && !isinf(cost_of_wishes(graph, tiled));
    if (assignment.sure && isinf(cost_of_wishes(graph, assignment.sure)))
        assignment.sure = NULL;
    bool needs_search =
        !is_tiling ||
        (graph->vertex_count <= LARGE_GRAPH &&
         (has_bridge(plane) || cost_of_wishes(graph, tiled) > 0 || graph->wishes.top >= 0));
    if (!needs_search && !assignment.criteria.aim->has_true_tilings)
        return (SearchResult){.at = g_steal_pointer(&tiled)};
    /* Around such a hub a search is slow, and finds nothing that a construction does not. */
    enum { MOST_SEARCHED_DEGREE = 200 };
    bool is_settled = assignment.sure && graph_max_degree(graph) > MOST_SEARCHED_DEGREE;
    char *hopelessness = is_tiling ? NULL : describe_hopelessness(graph, assignment.options, false);
    SearchResult result = {.hopelessness = hopelessness};
    if (is_tiling || (!hopelessness && !is_settled))
        result = draw_best(&assignment, plane, is_tiling ? tiled : NULL, needs_search, lanes);
    if (!result.at && assignment.sure)
        result.at = g_memdup2(assignment.sure, (size_t)graph->vertex_count * sizeof(Point));
    return result;
}

void search_result_clear(SearchResult *result)
{
    g_free(result->at);
    g_free(result->hopelessness);
}
