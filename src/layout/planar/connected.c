/* The search runs in rounds. In each, both lanes make attempts of their own from the same sketches
 * and the same best drawing, and then their results are put together. */
#include "layout/planar/connected.h"

#include "base/array.h"
#include "layout/planar/attempt.h"
#include "layout/planar/tiling.h"
#include "layout/sketch/embed.h"
#include "layout/sketch/sketch.h"

/* After this many rounds without a drawing, the input's own embedding is only one of many. */
enum { ROUNDS_WITH_GIVEN_ORDER = 6 };

typedef struct {
    const Search *search;
    int failed_rounds;
    int64_t work;
    Portfolio portfolios[LANE_COUNT];
    Find finds[LANE_COUNT];
} Job;

static void make_studies(void *context, Lane *lane)
{
    enum { MOST_STUDIES_IN_A_ROUND = 10 };
    Job *job = context;
    int64_t end = lane->work + job->work;
    for (int i = 0; i == 0 || (i < MOST_STUDIES_IN_A_ROUND && lane->work < end); i++) {
        bool is_first = i == 0 && job->failed_rounds == 0;
        double variety = is_first ? 0 : random_unit(&lane->random);
        portfolio_add_study(&job->portfolios[lane->index], variety,
                            job->failed_rounds < ROUNDS_WITH_GIVEN_ORDER, lane);
    }
}

static void add_studies(Portfolio *portfolio, int failed_rounds, int64_t work, Lanes *lanes)
{
    Job job = {.failed_rounds = failed_rounds, .work = work};
    for (int i = 0; i < LANE_COUNT; i++)
        job.portfolios[i] = portfolio_new(portfolio->criteria);
    lanes_run(lanes, make_studies, &job);
    for (int i = 0; i < LANE_COUNT; i++) {
        portfolio_merge(portfolio, &job.portfolios[i]);
        portfolio_clear(&job.portfolios[i]);
    }
}

static void construct(void *context, Lane *lane)
{
    Job *job = context;
    Attempt attempt = search_attempt(job->search, lane);
    job->finds[lane->index] = attempt_construction(&attempt, 1 + lane->index);
}

static void try_construction(Search *search, Lanes *lanes)
{
    /* A drawing with edges up to this long is within reach of the other attempts. */
    static const double modest_edge = 2000;
    const Graph *graph = search->judge.graph;
    int64_t share = search->budget.most_work / ROUND_SHARES;
    Job job = {.search = search};
    Find *reserve = &search->reserve;
    lanes_allow(lanes, share);
    lanes_run(lanes, construct, &job);
    for (int i = 0; i < LANE_COUNT; i++)
        find_keep_better(reserve, &job.finds[i]);
    if (!reserve->at)
        return;
    g_autofree Spot *spots = sketch_of_points(reserve->at, graph->vertex_count);
    if (sketch_mean_edge(graph, spots) < modest_edge)
        find_keep_better(&search->best, reserve);
    else
        search->end = search->start + share;
}

static void prepare_round(Search *search, Lanes *lanes)
{
    enum { STUDIES_SHARE = 8 }; /* of a round's work */
    bool is_large = search->judge.graph->vertex_count > LARGE_GRAPH;
    bool is_late = lanes_work(lanes) - search->start > search->budget.most_work / ROUND_SHARES;
    if (!search->reserve.at && (is_late || is_large))
        try_construction(search, lanes);
    if (!search->best.at && search->failed_rounds)
        add_studies(search->context, search->failed_rounds, search->round_work / STUDIES_SHARE,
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

static Find find_of_tiling(const Judge *judge, const Point *at, double bonus, Lane *lane)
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
        Find find = tiling_draw_variant(plane, variant, at) ? find_of_tiling(judge, at, 0, lane)
                                                            : (Find){0};
        find_keep_better(&best, &find);
    }
    return best;
}

SearchResult draw_connected(Criteria criteria, Budget budget, Find *rival, Lanes *lanes)
{
    const Graph *graph = criteria.graph;
    const Aim *aim = criteria.aim;
    g_autofree Point *tiled = NEW_ARRAY(Point, graph->vertex_count);
    g_autoptr(Plane) plane = embed_as_given(graph, 0, &lanes->lane[0].random);
    bool is_tiling = tiling_draw(plane, tiled);
    bool needs_search = !is_tiling || (graph->vertex_count <= LARGE_GRAPH && has_bridge(plane));
    if (!needs_search && !aim->has_true_tilings)
        return (SearchResult){.at = g_steal_pointer(&tiled)};

    g_autoptr(Stress) stress = stress_new(graph);
    criteria.stress = stress;
    Portfolio portfolio = portfolio_new(&criteria);
    Search search = {.judge = judge_by(&criteria),
                     .budget = budget,
                     .context = &portfolio,
                     .attempt = aim->attempt,
                     .prepare_round = prepare_round,
                     .fewest_bad_edges = graph->edge_count + 1};
    if (is_tiling)
        search.best = aim->has_true_tilings
                          ? best_tiling(&search.judge, plane, &lanes->lane[0])
                          : find_of_tiling(&search.judge, tiled, REGULARITY_BONUS, &lanes->lane[0]);
    if (needs_search)
        add_studies(&portfolio, 0, aim->study_rounds * budget.round_work, lanes);
    if (portfolio.studies->len > 0) {
        criteria.sketch_score = ITEMS(portfolio.studies, Study)->score;
        search_run(&search, lanes);
    }
    if (rival)
        find_keep_better(&search.best, rival);
    SearchResult result = {.is_mirrored = search.best.at && search.best.pose->mirrors.count > 0,
                           .fewest_bad_edges = search.fewest_bad_edges};
    result.at = g_steal_pointer(&search.best.at);
    find_clear(&search.best);
    portfolio_clear(&portfolio);
    return result;
}
