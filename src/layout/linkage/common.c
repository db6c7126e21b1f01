#include "layout/linkage/common.h"

#include "base/array.h"
#include "layout/connected/bush.h"
#include "layout/linkage/regular.h"
#include "layout/sketch/sketch.h"
#include "layout/wishes/each.h"

/* A cactus with less clearance than this share of an edge, at its best, gets a search too. */
static const double CRAMPED = 0.22;

/* The drawings of one component with each palette; none unless it is a cactus. */
typedef struct {
    Find finds[PALETTE_COUNT];
    int best; /* its palette, if there is any drawing */
} Choices;

static bool is_cramped(const Graph *graph, const Point *at)
{
    g_autofree Spot *spots = sketch_of_points(at, graph->vertex_count);
    double needed = CRAMPED * sketch_mean_edge(graph, spots);
    return sketch_clearance(graph, spots, needed, NULL) < needed;
}

/* Each starts with the same random numbers, so that equal components come out alike. */
static Choices list_choices(Task *task, const Palette *palettes)
{
    const Request *request = task->criteria.request;
    Choices choices = {0};
    if (!request->cactus || request->graph->edge_count == 0 ||
        !task->criteria.aim->is_for_the_eye || is_bush(request))
        return choices;
    Judge judge = task_judge(task);
    g_auto(Lanes) lanes;
    lanes_init(&lanes, &request->settings);
    double effort = (double)work_at_effort(&request->settings, DEFAULT_EFFORT) / DEFAULT_EFFORT;
    /* Where wedges can take over, a larger linkage is worth no longer try. */
    int worth = suits_wedges(request) ? LEAST_BUSH : request->graph->vertex_count;
    draw_regular(&judge, palettes, effort, worth, task->progress, &lanes, choices.finds);
    for (int p = 0; p < PALETTE_COUNT; p++)
        if (find_beats(&choices.finds[p], &choices.finds[choices.best]))
            choices.best = p;
    return choices;
}

/* A component that has no drawing with the common palette keeps its best, and its own length. */
static double cost_of_palette(const Choices *choices, int palette)
{
    static const double own_length_cost = 10;
    if (!choices->finds[choices->best].at)
        return 0;
    const Find *find = &choices->finds[palette];
    return find->at ? find->rating.score - choices->finds[choices->best].rating.score
                    : own_length_cost;
}

static int common_palette(const Choices *choices, int count, const Palette *palettes)
{
    /* A drawing that needs only a divisor of the length is enlarged again beside the others. */
    static const double enlarging_weight = 0.08;
    int best = 0;
    double least = INFINITY;
    for (int p = 0; p < PALETTE_COUNT; p++) {
        double cost = enlarging_weight * (count - 1) * log((double)palettes[p].length);
        for (int c = 0; c < count; c++)
            cost += cost_of_palette(&choices[c], p);
        best = cost < least ? p : best;
        least = fmin(least, cost);
    }
    return best;
}

/* Longer edges cure a cramped tree, unless a hub needs more directions than a palette has. */
static bool needs_search(const Request *request, const Point *at)
{
    const Graph *graph = request->graph;
    enum { MOST_EVEN_DEGREE = 64 };
    bool is_plain_tree =
        graph->edge_count < graph->vertex_count && graph_max_degree(graph) <= MOST_EVEN_DEGREE;
    int strays;
    find_hanging_symmetry(request, at, &strays);
    return strays > 0 || (!is_plain_tree && is_cramped(graph, at));
}

bool draw_linkages(Task *tasks, int count)
{
    Palette palettes[PALETTE_COUNT];
    for (int p = 0; p < PALETTE_COUNT; p++)
        palettes[p] = palette_new(p);
    g_autofree Choices *choices = NEW_ARRAY(Choices, count);
    for (int c = 0; c < count; c++)
        choices[c] = list_choices(&tasks[c], palettes);
    int common = common_palette(choices, count, palettes);
    bool share_palette = true;
    for (int c = 0; c < count; c++) {
        Task *task = &tasks[c];
        int palette = choices[c].finds[common].at ? common : choices[c].best;
        task->at = g_steal_pointer(&choices[c].finds[palette].at);
        if (task->at)
            task->standing =
                needs_search(task->criteria.request, task->at) ? STANDING_RIVAL : STANDING_FINAL;
        if (task->standing == STANDING_RIVAL && suits_wedges(task->criteria.request)) {
            g_clear_pointer(&task->at, g_free);
            task->standing = STANDING_NONE;
        }
        share_palette &= task->criteria.graph->edge_count == 0 ||
                         (palette == common && task->standing == STANDING_FINAL);
        for (int p = 0; p < PALETTE_COUNT; p++)
            find_clear(&choices[c].finds[p]);
    }
    for (int p = 0; p < PALETTE_COUNT; p++)
        palette_clear(&palettes[p]);
    return share_palette;
}
