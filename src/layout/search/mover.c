#include "layout/search/mover.h"

#include "base/array.h"

/* A point that suits many neighbours is among those around almost any few of them. */
enum { MOST_SOURCES = 3, MOST_FIT_TESTS = 24, WORK_PER_NOTICE = 2 };

static void notice_edge(Mover *mover, int edge)
{
    bool is_bad = !board_edge_is_good(mover->board, edge);
    if (is_bad && mover->slot[edge] < 0) {
        mover->slot[edge] = mover->bad_count;
        mover->bad[mover->bad_count++] = edge;
    } else if (!is_bad && mover->slot[edge] >= 0) {
        int last = mover->bad[--mover->bad_count];
        mover->bad[mover->slot[edge]] = last;
        mover->slot[last] = mover->slot[edge];
        mover->slot[edge] = -1;
    }
}

Mover mover_new(Board *board)
{
    int m = board->graph->edge_count;
    Mover mover = {.board = board,
                   .weight = NEW_ARRAY(double, m),
                   .bad = NEW_ARRAY(int, m),
                   .slot = ints_filled(m, -1),
                   .candidates = ARRAY_OF(Candidate)};
    for (int e = 0; e < m; e++) {
        mover.weight[e] = 1;
        notice_edge(&mover, e);
    }
    return mover;
}

void mover_clear(Mover *mover)
{
    g_free(mover->weight);
    g_free(mover->bad);
    g_free(mover->slot);
    g_array_unref(mover->candidates);
}

void mover_notice(Mover *mover, int vertex)
{
    const Graph *graph = mover->board->graph;
    const Mirrors *mirrors = &mover->board->pose->mirrors;
    for (int i = -1; i < mirrors->count; i++) {
        int v = i < 0 ? vertex : mirrors->image[i][vertex];
        mover->board->lane->work += WORK_PER_NOTICE * graph_degree(graph, v);
        for (int k = graph->first[v]; k < graph->first[v + 1]; k++) {
            int edge = graph->incident[k];
            Joint far = mover->board->pose->joints[2 * edge + (graph->edges[edge].source == v)];
            notice_edge(mover, edge);
            if (far.is_straight)
                notice_edge(mover, far.sequel);
        }
    }
}

void mover_move(Mover *mover, int vertex, Point point)
{
    board_put(mover->board, vertex, point);
    mover_notice(mover, vertex);
}

/* Counting stops at the limit. */
static inline double weight_of_bad_edges(const Mover *mover, int vertex, double limit)
{
    const Board *board = mover->board;
    const Plane *plane = board->plane;
    Point own = board->at[vertex];
    double sum = 0;
    for (int dart = board->graph->first[vertex];
         dart < board->graph->first[vertex + 1] && sum < limit; dart++)
        if (!board_step_is_good(board, plane->edge[dart],
                                point_sub(board->at[plane->head[dart]], own)))
            sum += mover->weight[plane->edge[dart]];
    return sum;
}

double mover_cost(const Mover *mover, int vertex)
{
    return weight_of_bad_edges(mover, vertex, INFINITY) + board_blemish(mover->board, vertex);
}

static void consider(Mover *mover, int vertex, PointList points, MoveLimits limits)
{
    Board *board = mover->board;
    Point old = board->at[vertex];
    bool has_mirrors = board->pose->mirrors.count > 0;
    board->lane->work += points.work + points.count * (1 + graph_degree(board->graph, vertex));
    for (int i = 0; i < points.count; i++) {
        Point point = points.items[i];
        if (has_mirrors)
            board_put(board, vertex, point);
        else
            board->at[vertex] = point;
        double cost = weight_of_bad_edges(mover, vertex, limits.limit);
        if (cost >= limits.limit || point_equal(point, old) || !board_allows(board, vertex, point))
            continue;
        cost += board_blemish(board, vertex) + limits.noise * random_unit(&board->lane->random);
        if (cost < limits.limit)
            g_array_append_vals(mover->candidates, &(Candidate){point, cost}, 1);
    }
    board_put(board, vertex, old);
}

/* The part of the box from which the edge to `source` keeps its course. */
static Box box_on_course(const Board *board, int dart, Box box)
{
    Point course =
        board->rules.courses ? board->pose->course[board->plane->edge[dart]] : COURSE_ANY;
    Point source = board->at[board->plane->head[dart]];
    if (point_equal(course, COURSE_LEVEL))
        return box_overlap(box, (Box){{box.min.x, source.y}, {box.max.x, source.y}});
    if (point_equal(course, COURSE_UPRIGHT))
        return box_overlap(box, (Box){{source.x, box.min.y}, {source.x, box.max.y}});
    return box;
}

static void collect_candidates(Mover *mover, int vertex, MoveLimits limits)
{
    Board *board = mover->board;
    Random *random = &board->lane->random;
    Box box = board_narrow(board, vertex, board->home[vertex]);
    int degree = graph_degree(board->graph, vertex), sources = 0;
    int start = degree ? random_below(random, degree) : 0;
    g_array_set_size(mover->candidates, 0);
    for (int k = 0; k < degree && sources < MOST_SOURCES; k++) {
        int dart = board->graph->first[vertex] + (start + k) % degree,
            head = board->plane->head[dart];
        if ((limits.partner >= 0 && head != limits.partner) || board_is_image(board, vertex, head))
            continue;
        Box allowed = box_on_course(board, dart, box);
        consider(mover, vertex, points_around(board->lane->vectors, board->at[head], allowed),
                 limits);
        sources++;
    }
    /* Without a neighbour that stays, the points around its own place will do. */
    if (sources == 0)
        consider(mover, vertex, points_around(board->lane->vectors, board->at[vertex], box),
                 limits);
}

bool mover_choose(Mover *mover, int vertex, MoveLimits limits, Point *chosen)
{
    Board *board = mover->board;
    collect_candidates(mover, vertex, limits);
    Candidate *candidates = ITEMS(mover->candidates, Candidate);
    int count = LENGTH(mover->candidates);
    Point old = board->at[vertex];
    bool fits = false;
    for (int tests = 0; tests < MOST_FIT_TESTS && count > 0 && !fits; tests++) {
        int best = 0;
        for (int i = 1; i < count; i++)
            best = candidates[i].cost < candidates[best].cost ? i : best;
        *chosen = candidates[best].point;
        board_put(board, vertex, *chosen);
        fits = board_fits(board, vertex);
        board->lane->work += count;
        /* Several neighbours may have offered the same point. */
        int kept = 0;
        for (int i = 0; !fits && i < count; i++)
            if (!point_equal(candidates[i].point, *chosen))
                candidates[kept++] = candidates[i];
        count = kept;
    }
    board_put(board, vertex, old);
    return fits;
}
