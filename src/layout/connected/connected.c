/* The search runs in rounds. In each, both lanes make attempts of their own from the same sketches
 * and the same best drawing, and then their results are put together. */
#include "layout/connected/connected.h"

#include "base/array.h"
#include "layout/connected/beauty.h"
#include "layout/connected/good_looks.h"
#include "layout/connected/small_grid.h"
#include "layout/search/hope.h"
#include "layout/sketch/sketch.h"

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

/* A reserve ends the search as early as a construction does. The larger the graph, the less likely
 * a search is to beat it, and the sooner it ends. */
static int64_t work_before_giving_up(const Task *task, int64_t most_work, int64_t sketching_work)
{
    static const double full_share_vertices = 200;
    if (task->standing != STANDING_RESERVE)
        return MAX(most_work - sketching_work, most_work / 2);
    double share = fmin(1, full_share_vertices / task->criteria.graph->vertex_count);
    return (int64_t)(share * (double)most_work / ROUND_SHARES);
}

static Budget budget_for(const Task *task)
{
    /* Beyond this many vertices, improving grows only with the root of their number. */
    enum { FULL_EFFORT_VERTICES = 30, IMPROVING_ROUNDS = 6 };
    /* Rounds that try to get past a makeshift; fewer for a larger graph, where they are long. */
    enum { MOST_PERSEVERING = 60, MAKESHIFT_ROUNDS = 6, LONG_MAKESHIFT_ROUNDS = 4 };
    /* A cactus has `compact` to fall back on. */
    enum { CACTUS_SHARES = 16 };
    const Request *request = task->criteria.request;
    const Aim *aim = task->criteria.aim;
    int own_count = request->graph->vertex_count;
    double n = task->whole_count, share = own_count / n;
    double improving_work = aim->work_per_vertex * fmin(n, sqrt(n * FULL_EFFORT_VERTICES));
    if (own_count < aim->lean_vertices)
        improving_work *= fmax(1.0 / 3, (double)own_count / aim->lean_vertices);
    int64_t most_work = most_work_for(&request->settings, task->whole_count);
    int64_t improving =
        MIN(work_at_effort(&request->settings, improving_work * share), most_work / 3);
    most_work /= request->cactus && !request_has(request, WISH_ROOT) ? CACTUS_SHARES : 1;
    /* What the easy components leave is there for the hard ones. */
    int64_t own_work = (int64_t)((double)most_work * share / 4);
    return (Budget){.round_work = improving / IMPROVING_ROUNDS + 1,
                    .most_work = MAX(most_work - lanes_work(task->lanes), own_work),
                    .makeshift_rounds =
                        own_count <= MOST_PERSEVERING ? MAKESHIFT_ROUNDS : LONG_MAKESHIFT_ROUNDS,
                    .improving_rounds = IMPROVING_ROUNDS,
                    .progress = task->progress};
}

static void search_from_sketches(Search *search, Task *task)
{
    Criteria *criteria = &task->criteria;
    Lanes *lanes = task->lanes;
    Portfolio portfolio = portfolio_new(criteria);
    search->context = &portfolio;
    int64_t before = lanes_work(lanes);
    add_sketches(&portfolio, 0, criteria->aim->sketching_rounds * search->budget.round_work, lanes);
    /* The first sketches may all miss a wish. */
    for (int round = 1;
         !portfolio.sketches->len && criteria->request->stated && round <= ROUND_SHARES; round++)
        add_sketches(&portfolio, round, search->budget.round_work, lanes);
    if (portfolio.sketches->len > 0) {
        criteria->sketch_score = ITEMS(portfolio.sketches, RatedSketch)->score;
        search->budget.first_work =
            work_before_giving_up(task, search->budget.most_work, lanes_work(lanes) - before);
        search_run(search, lanes);
        if (!search->best.at && search->reserve_work == 0) {
            try_construction(search, lanes);
            find_keep_better(&search->best, &search->reserve);
        }
    }
    portfolio_clear(&portfolio);
    search->context = NULL;
}

Point *search_connected(Task *task)
{
    /* Around such a hub a search is slow, and finds nothing that a construction does not. */
    enum { MOST_SEARCHED_DEGREE = 200 };
    /* A judge that is blind to regular faces must find much better than a tiling. */
    static const double regularity_bonus = 0.7;
    const Criteria *criteria = &task->criteria;
    const Graph *graph = criteria->graph;
    task->hopelessness = describe_hopelessness(graph, &criteria->request->settings, false);
    if (task->hopelessness ||
        (task->standing == STANDING_RESERVE && graph_max_degree(graph) > MOST_SEARCHED_DEGREE))
        return NULL;
    Search search = {.judge = task_judge(task),
                     .budget = budget_for(task),
                     .attempt = criteria->aim->attempt,
                     .prepare_round = prepare_round,
                     .fewest_bad_edges = task->fewest_bad_edges};
    if (task->standing == STANDING_START) {
        search.best = task_rate(task, task->at);
        search.best.rating.score -= criteria->aim->is_for_the_eye ? 0 : regularity_bonus;
    }
    double start_score = search.best.at ? search.best.rating.score : INFINITY;
    search_from_sketches(&search, task);
    task->fewest_bad_edges = search.fewest_bad_edges;
    g_auto(Find) best = search.best;
    g_auto(Find) rival = best.at && task->at ? task_rate(task, task->at) : (Find){0};
    if (!best.at || best.rating.score >= start_score || find_beats(&rival, &best))
        return NULL;
    task->is_mirrored = best.pose->mirrors.count > 0;
    return g_steal_pointer(&best.at);
}

const Aim *aim_for_small_grid(void)
{
    /* Improving takes about a fifth of a second for a dozen vertices. */
    static const Aim aim = {.rate_sketch = rate_sketch_by_room,
                            .rate_drawing = rate_drawing_by_grid,
                            .attempt = attempt_small_grid,
                            .work_per_vertex = 3.6e6,
                            .sketching_rounds = 1};
    return &aim;
}

const Aim *aim_for_good_looks(void)
{
    static const Aim aim = {.rate_sketch = rate_sketch_by_eye,
                            .rate_drawing = rate_drawing_by_eye,
                            .attempt = attempt_good_looks,
                            .work_per_vertex = 2.25e6,
                            .lean_vertices = 36,
                            .sketching_rounds = 3,
                            .is_for_the_eye = true};
    return &aim;
}
