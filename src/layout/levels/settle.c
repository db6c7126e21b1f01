/* With levels h apart, an edge over k levels can only lean by a leg of a right triangle on k·h. So
 * h goes up a ladder of numbers with many divisors. At each, the backtracker places the vertices
 * near the plan, with the plan's own terms as its judge. A drawing is then polished: a few vertices
 * at a time are lifted, and placed again if that costs less. If no even gap serves, the lines may
 * shift, and at last each vertex by itself. */
#include "layout/levels/settle.h"

#include "base/buckets.h"
#include "layout/search/backtrack.h"
#include "layout/search/repair.h"
#include "layout/sketch/sketch.h"

#include <string.h>

/* The share of a fence's goal that must be kept; text cannot be squeezed. */
static const double KEPT_FENCE = 0.55, KEPT_FENCE_WITH_TEXT = 0.93;
/* A wish that is missed at all costs as much as this distance more, since the eye sees any slant.
 */
static const double ANY_MISS = 0.12;
/* In gaps: how far a line or a vertex may leave its height, and the cost per gap that an edge's
 * height is off. */
static const double MOST_SHIFT = 0.28, SHIFT_WEIGHT = 1.5;
/* Per vertex: of a gap with twice the numbers, and of a plan stretched to twice its width. */
static const double SIZE_WEIGHT = 0.035, STRETCH_WEIGHT = 0.12;

typedef struct {
    const LevelPlan *plan;
    const Request *request;
    Lane *lane;
    int *first_term, *terms_at; /* per vertex, as in a Graph */
    int *leaders;               /* those of each component together */
    int leader_count;
    int *component; /* per vertex */
    Pose *pose;
    Board *board;
    double clearance; /* of the plan */

    Lines lines;
    int64_t gap;
    double steps; /* per unit */
} Settler;

static double cost_of_term(const Settler *settler, const Term *term, int skipped)
{
    const Board *board = settler->board;
    double sum = 0;
    for (int i = 0; i < term->count; i++) {
        if (!board->is_placed[term->vertex[i]] || term->vertex[i] == skipped)
            return 0;
        sum += term->factor[i] * (double)board->at[term->vertex[i]].x;
    }
    double value = sum / settler->steps,
           kept = settler->request->lettering ? KEPT_FENCE_WITH_TEXT : KEPT_FENCE;
    if (term->kind == TERM_FENCE && value < kept * term->goal / (1 + settler->lines))
        return INFINITY;
    return term_cost(term, value) +
           (term->kind == TERM_WISH && fabs(sum) > 1e-6 ? ANY_MISS * term->weight : 0);
}

static double cost_of_heights(const Settler *settler, int vertex, int skipped)
{
    const Board *board = settler->board;
    const int *level = settler->plan->layering->level;
    double cost = 0;
    for (int k = 0; settler->lines != LINES_EVEN && k < graph_degree(board->graph, vertex); k++) {
        int other = graph_neighbour(board->graph, vertex, k);
        int64_t miss = board->at[vertex].y - board->at[other].y +
                       (level[vertex] - level[other]) * settler->gap;
        if (board->is_placed[other] && other != skipped && miss)
            cost += SHIFT_WEIGHT * (ANY_MISS + (double)ABS(miss) / (double)settler->gap);
    }
    return cost;
}

/* Of all that the vertex and its image complete. */
static double appraise(const void *context, int vertex)
{
    const Settler *settler = context;
    const int *image = settler->plan->layering->image;
    double cost = 0;
    for (int own = vertex, skipped = -1; own != skipped && isfinite(cost);
         skipped = vertex, own = image ? image[own] : vertex) {
        for (int i = settler->first_term[own]; i < settler->first_term[own + 1] && isfinite(cost);
             i++)
            cost += cost_of_term(settler, &ITEMS(settler->plan->terms, Term)[settler->terms_at[i]],
                                 skipped);
        cost += cost_of_heights(settler, own, skipped);
        settler->lane->work += 4 * (settler->first_term[own + 1] - settler->first_term[own]);
    }
    return cost;
}

static void index_terms(Settler *settler)
{
    const GArray *terms = settler->plan->terms;
    Buckets vertices = buckets_new(settler->request->graph->vertex_count);
    for (const Term *term = ITEMS(terms, Term); term < ITEMS(terms, Term) + terms->len; term++)
        for (int i = 0; i < term->count; i++)
            buckets_count(vertices, term->vertex[i]);
    settler->terms_at = NEW_ARRAY(int, buckets_open(vertices));
    for (int t = 0; t < LENGTH(terms); t++)
        for (int i = 0; i < ITEMS(terms, Term)[t].count; i++)
            settler->terms_at[buckets_place(vertices, ITEMS(terms, Term)[t].vertex[i])] = t;
    settler->first_term = vertices.first;
}

static Settler settler_new(const LevelPlan *plan, const Request *request, Lane *lane)
{
    const Graph *graph = request->graph;
    const Layering *layering = plan->layering;
    int n = graph->vertex_count;
    g_autofree Spot *sketch = level_plan_sketch(plan, plan->gap);
    Settler settler = {plan,
                       request,
                       lane,
                       .leaders = NEW_ARRAY(int, n),
                       .component = NEW_ARRAY(int, n),
                       .pose = pose_new(graph, sketch)};
    if (layering->image)
        settler.pose->mirrors =
            (Mirrors){1, {SYMMETRY_FLIP_X}, {g_memdup2(layering->image, (size_t)n * sizeof(int))}};
    settler.board = board_new(settler.pose, lane);
    settler.board->keeps_order = false;
    settler.board->rules.rows = true;
    settler.clearance = sketch_clearance(graph, sketch, 1, NULL);
    index_terms(&settler);
    g_auto(Parts) components = graph_components(graph);
    for (int c = 0; c < components.count; c++) {
        for (const int *v = part_members(&components, c); v < part_members(&components, c + 1);
             v++) {
            settler.component[*v] = c;
            if (board_leader(settler.board, *v) == *v)
                settler.leaders[settler.leader_count++] = *v;
        }
    }
    for (int v = 0; layering->image && v < n; v++)
        settler.component[v] = 0;
    return settler;
}

static void settler_clear(Settler *settler)
{
    board_free(settler->board);
    pose_free(settler->pose);
    g_free(settler->first_term);
    g_free(settler->terms_at);
    g_free(settler->leaders);
    g_free(settler->component);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Settler, settler_clear)

static void join_rows(Settler *settler)
{
    const Layering *layering = settler->plan->layering;
    const int *tier = settler->request->ranking->tier;
    int n = layering->graph->vertex_count, *mates = settler->pose->row_mates;
    g_autofree int *first = ints_filled(MAX(n, layering->level_count), -1);
    bool needs_first_line =
        request_top(settler->request) >= 0 || settler->request->ranking->ranks->len;
    pose_forget_rows(settler->pose);
    for (int v = 0; settler->lines != LINES_EVEN && v < n; v++) {
        int level = layering->level[v];
        bool is_on_line = settler->lines == LINES_UNEVEN ||
                          (needs_first_line && (level == 0 || level == layering->level_count - 1));
        int mate = is_on_line ? first[level] : layering->level[tier[v]] == level ? tier[v] : -1;
        first[level] = first[level] < 0 ? v : first[level];
        if (mate >= 0)
            SWAP(int, mates[2 * v + 1], mates[2 * mate + 1]);
    }
}

/* Both `reach` and `clearance` are in steps. */
static void set_homes(Settler *settler, double stretch, double reach, double clearance)
{
    const LevelPlan *plan = settler->plan;
    Board *board = settler->board;
    int64_t shift = settler->lines == LINES_EVEN ? 0 : (int64_t)(MOST_SHIFT * (double)settler->gap);
    board->unit = settler->steps;
    for (int v = 0; v < board->graph->vertex_count; v++) {
        int image = plan->layering->image ? plan->layering->image[v] : -1;
        double x =
            (image < 0 ? plan->x[v] : (plan->x[v] - plan->x[image]) / 2) * stretch * settler->steps;
        int64_t y = -plan->layering->level[v] * settler->gap;
        board->anchor[v] = (Spot){x, (double)y};
        board->home[v] = (Box){{llround(x - reach), y - shift}, {llround(x + reach), y + shift}};
        board->clearance[v] = clearance;
        board->is_placed[v] = false;
    }
    board_settle(board);
}

/* Components have nothing to do with each other's failures. */
static bool place_all(Settler *settler, Backtracker *search, int64_t work_per_vertex)
{
    static const PlaceWeights guidance = {.drift = 1.5, .strain = 2};
    Appraiser appraiser = {appraise, settler, INFINITY};
    settler->board->weights = guidance;
    for (int first = 0, end = 0; first < settler->leader_count; first = end) {
        while (end < settler->leader_count && settler->component[settler->leaders[end]] ==
                                                  settler->component[settler->leaders[first]])
            end++;
        int64_t count = end - first;
        BacktrackTask task = {settler->leaders + first, end - first,
                              count * (work_per_vertex + 30 * count), .appraiser = &appraiser};
        if (backtrack(search, task) != OUTCOME_FOUND)
            return false;
    }
    return true;
}

/* Returns what they cost. */
static double lift(Settler *settler, const int *vertices, int count)
{
    double cost = 0;
    for (int i = 0; i < count; i++) {
        cost += appraise(settler, vertices[i]);
        board_lift(settler->board, vertices[i]);
    }
    return cost;
}

static void put_back(Settler *settler, const int *vertices, int count, const Point *at)
{
    for (int i = 0; i < count; i++)
        board_put(settler->board, vertices[i], at[vertices[i]]);
}

enum { LARGEST_PATCH = 9 };

/* Leaders that share terms. Returns their number. */
static int choose_patch(Settler *settler, int *patch)
{
    Random *random = &settler->lane->random;
    int count = 1, wanted = 1 + random_below(random, LARGEST_PATCH);
    patch[0] = settler->leaders[random_below(random, settler->leader_count)];
    for (int tries = 0; tries < 4 * wanted && count < wanted; tries++) {
        int from = patch[random_below(random, count)],
            terms = settler->first_term[from + 1] - settler->first_term[from];
        if (terms == 0)
            break;
        const Term *term = &ITEMS(
            settler->plan->terms,
            Term)[settler->terms_at[settler->first_term[from] + random_below(random, terms)]];
        patch[count] =
            board_leader(settler->board, term->vertex[random_below(random, term->count)]);
        int same = 0;
        while (patch[same] != patch[count])
            same++;
        count += same == count;
    }
    return count;
}

static void polish(Settler *settler, Backtracker *search, int64_t work, Point *at)
{
    enum { WORK_PER_VERTEX = 6000, IDLE_ROUNDS_PER_VERTEX = 8 };
    static const double least_gain = 1e-3;
    Board *board = settler->board;
    board->weights = (PlaceWeights){.drift = 0.3};
    int64_t end = settler->lane->work + work;
    for (int idle = 0; idle < IDLE_ROUNDS_PER_VERTEX * settler->leader_count &&
                       lane_is_before(settler->lane, end);
         idle++) {
        int patch[LARGEST_PATCH], count = choose_patch(settler, patch);
        Appraiser appraiser = {appraise, settler, lift(settler, patch, count) - least_gain};
        if (backtrack(search, (BacktrackTask){patch, count, (int64_t)count * WORK_PER_VERTEX,
                                              .appraiser = &appraiser}) != OUTCOME_FOUND) {
            put_back(settler, patch, count, at);
            continue;
        }
        memcpy(at, board->at, (size_t)board->graph->vertex_count * sizeof *at);
        idle = 0;
    }
}

static double total_cost(Settler *settler, const Point *at)
{
    int n = settler->board->graph->vertex_count;
    double cost = lift(settler, settler->leaders, settler->leader_count),
           stretch = settler->steps * settler->plan->gap / (double)settler->gap;
    put_back(settler, settler->leaders, settler->leader_count, at);
    /* Lengths that are shown should be short. */
    const Lettering *lettering = settler->request->lettering;
    double size_weight = SIZE_WEIGHT * (lettering && lettering->shows_lengths ? 3 : 1);
    g_autofree Spot *spots = sketch_of_points(at, n);
    return cost + cost_of_crowding(settler->board->graph, spots, settler->lane) +
           n * (size_weight * log2((double)settler->gap) + STRETCH_WEIGHT * fabs(log2(stretch)));
}

typedef struct {
    const LevelPlan *plan;
    const Request *request;
    Lines lines;
    Settled best[LANE_COUNT];
} Settling;

/* One try at the settler's gap. It is polished only if it may come to beat the best. */
static void try_gap(Settler *settler, int round, Settled *best)
{
    static const double placing_work = 2.5e4, polishing_work = 6e4, most_gain = 0.4;
    const Request *request = settler->request;
    const LevelPlan *plan = settler->plan;
    Random *random = &settler->lane->random;
    int n = request->graph->vertex_count;
    /* Small gaps have few legs, so the unit must suit one of them. */
    double scaling =
        random_log_between(random, request->lettering ? 0.9 : 0.8, request->lettering ? 1.15 : 1.3);
    settler->steps = scaling * (double)settler->gap / plan->gap;
    if (settler->steps * KEPT_FENCE < (double)request->settings.spacing)
        return;
    double stretch = random_log_between(random, 1, 1.1 + 0.15 * round),
           reach = random_between(random, 0.5, 1.5) * fmax(settler->steps, (double)settler->gap) *
                   (1 + 0.25 * round);
    double kept = random_between(random, 0.65, 1) / (1 + 0.25 * round);
    set_homes(settler, stretch, reach,
              kept * settler->clearance * (double)settler->gap / plan->gap);
    g_autoptr(Backtracker) search = backtracker_new(settler->board);
    if (!place_all(settler, search, (int64_t)(placing_work * (1 + round))))
        return;
    g_autofree Point *at = g_memdup2(settler->board->at, (size_t)n * sizeof(Point));
    if (total_cost(settler, at) - most_gain * n > best->cost)
        return;
    polish(settler, search, (int64_t)(polishing_work * n), at);
    double cost = total_cost(settler, at);
    if (cost < best->cost) {
        g_free(best->at);
        *best = (Settled){g_steal_pointer(&at), cost, settler->steps, settler->lines};
    }
}

static void settle_in_lane(void *context, Lane *lane)
{
    /* Each has more legs than all below it. Shifting lines need no such help. */
    static const int64_t gaps[] = {4,   12,  12,  24,  24,   60,   60,   120,
                                   120, 240, 360, 840, 2520, 5040, 27720};
    enum { LARGEST_USUAL_GAP = 840, ROUNDS_OF_IMPROVING = 2, MOST_ROUNDS = 8 };
    Settling *settling = context;
    const Layering *layering = settling->plan->layering;
    Settled *best = &settling->best[lane->index];
    g_auto(Settler) settler = settler_new(settling->plan, settling->request, lane);
    settler.lines = settling->lines;
    join_rows(&settler);
    int longest = 1;
    for (int e = 0; e < layering->graph->edge_count; e++)
        longest = MAX(longest, edge_span(layering, e));
    for (int round = 0; round < (best->at ? ROUNDS_OF_IMPROVING : MOST_ROUNDS); round++) {
        for (size_t i = 0; i < G_N_ELEMENTS(gaps) && !lane_is_spent(lane); i++) {
            settler.gap = gaps[i] * MAX(1, settling->request->settings.spacing / DEFAULT_SPACING);
            bool is_needless =
                gaps[i] > LARGEST_USUAL_GAP && (best->at || settler.lines != LINES_EVEN);
            if (!is_needless && settler.gap * longest <= LONGEST_SEARCHED)
                try_gap(&settler, round, best);
        }
    }
}

Settled settle_plan(const LevelPlan *plan, const Request *request, Lines loosest, Lanes *lanes)
{
    /* Per lane and vertex, at the default effort. */
    static const double work[] = {[LINES_EVEN] = 3e6, [LINES_UNEVEN] = 6e6, [LINES_LOOSE] = 2e7};
    enum { FULL_EFFORT_VERTICES = 40 };
    double n = request->graph->vertex_count;
    Settling settling = {plan, request, LINES_EVEN, {{.cost = INFINITY}, {.cost = INFINITY}}};
    for (; settling.lines <= loosest && !settling.best[0].at && !settling.best[1].at;
         settling.lines++) {
        lanes_allow(lanes,
                    work_at_effort(&request->settings,
                                   work[settling.lines] * fmin(n, sqrt(n * FULL_EFFORT_VERTICES))));
        lanes_run(lanes, settle_in_lane, &settling);
    }
    bool is_second = settling.best[1].cost < settling.best[0].cost;
    g_free(settling.best[!is_second].at);
    return settling.best[is_second];
}

Settled settle_inexactly(const LevelPlan *plan, const Request *request, Lane *lane)
{
    /* The first have many legs, and the last is fine enough for any plan. */
    static const int64_t gaps[] = {24, 60, 120, 360, 840, 5040};
    static const double patience_per_vertex = 1e5, reach = 0.45, kept_clearance = 0.6,
                        least_steps = 6;
    int n = request->graph->vertex_count, fewest = G_MAXINT;
    g_auto(Settler) settler = settler_new(plan, request, lane);
    Board *board = settler.board;
    Settled best = {0};
    board->keeps_order = true;
    board->weights = (PlaceWeights){.drift = 1, .turn = 1};
    for (size_t i = 0; i < G_N_ELEMENTS(gaps) && !(best.at && gaps[i] > gaps[2]); i++) {
        settler.gap = gaps[i];
        settler.steps = (double)gaps[i] / plan->gap;
        set_homes(&settler, 1, reach * settler.steps,
                  kept_clearance * settler.clearance * settler.steps);
        for (int k = 0; k < settler.leader_count; k++)
            board_put(board, settler.leaders[k], spot_round(board->anchor[settler.leaders[k]]));
        if (settler.clearance * settler.steps < least_steps ||
            find_contact(board->at, board->graph).kind)
            continue;
        lane->work_limit =
            lane->work + work_at_effort(&request->settings, 10 * patience_per_vertex * n);
        int inexact =
            repair_board(board, work_at_effort(&request->settings, patience_per_vertex * n));
        if (inexact < fewest && !find_contact(board->at, board->graph).kind) {
            g_free(best.at);
            best = (Settled){g_memdup2(board->at, (size_t)n * sizeof(Point)), 0, settler.steps,
                             LINES_EVEN};
            fewest = inexact;
        }
    }
    return best;
}
