/* Call a direction Pythagorean if it has grid steps of integer length; such directions are dense. A
 * vertex with one neighbour before it goes along one of them. A vertex with two goes where two such
 * lines through them meet. That point is rational, so multiplying the whole drawing brings it onto
 * the grid, and then both edges have integer lengths. Of all pairs of lines that meet near the
 * vertex's place, the one with the least factor is taken. The factor is mostly 1, because edges are
 * kept to multiples of a grain with many divisors.
 *
 * A board holds a rounded copy of the picture, and tells with some clearance what would cross. */
#include "layout/connected/lines.h"

#include "base/array.h"
#include "base/sort.h"
#include "layout/search/board.h"
#include "layout/sketch/sketch.h"
#include "layout/triples.h"

enum {
    LEVELS = 7,
    FIRST_REACH = 16,
    REACH_GROWTH = 4,
    ENOUGH_DIRECTIONS = 24,
    MOST_DIRECTIONS = 96,
    MOST_FIT_TESTS = 400
};

static const double BOARD_SIDE = 1 << 26;
/* A vertex may go this share of its shortest edge, and keeps this share of its clearance. */
static const double LEEWAY = 0.5, KEPT_CLEARANCE = 0.4, YIELDING = 0.9;
/* A typical edge has at least this many grains. */
static const double GRAINS_PER_EDGE = 2000;
/* Costs: of the logarithm of the factor, which outweighs the rest; of going to the end of the
 * leeway; and of the logarithm of the small factors that the new edges lack. */
static const double FACTOR_WEIGHT = 10;
static const double DRIFT_WEIGHT = 3, POVERTY_WEIGHT = 0.4;
/* Of the logarithm of a direction's first step. It only breaks ties. */
static const double DIRECTION_WEIGHT = 0.05;

typedef struct {
    Point from, step; /* the point is from + numerator / factor * step */
    Wide numerator;
    int64_t factor;
    Point on_board;
    double cost;
} Meeting;

typedef struct {
    Board *board;
    Point *at;
    bool *is_done;
    double scale; /* grid steps for each step of the board */
    int64_t grain;
    double *gap;                /* per vertex: its clearance in the pose, on the board */
    double window;              /* how many gaps to either side it is aimed at */
    GArray *directions[LEVELS]; /* each level with more than the one before */
    GArray *meetings;
} Liner;

/* The largest of a series of numbers with very many divisors that is not above `most`. */
static int64_t grain_up_to(double most)
{
    static const int factors[] = {2, 3, 2,  5,  2, 3, 7,  2, 11, 13, 5,
                                  3, 2, 17, 19, 7, 2, 23, 3, 5,  29};
    int64_t grain = 1;
    for (size_t i = 0; i < G_N_ELEMENTS(factors) && (double)grain * factors[i] <= most; i++)
        grain *= factors[i];
    return grain;
}

static double turn_of(Spot step)
{
    double angle = atan2(step.y, step.x);
    return angle < 0 ? angle + 2 * G_PI : angle;
}

static int first_at_or_after(const GArray *directions, double angle)
{
    int low = 0, high = LENGTH(directions);
    angle = fmod(angle + 2 * G_PI, 2 * G_PI);
    while (low < high) {
        int middle = (low + high) / 2;
        if (turn_of(spot_of(ITEMS(directions, Point)[middle])) < angle)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The simplest directions from a neighbour into the vertex's leeway. Returns how many. */
static int aim(Liner *liner, int from, int vertex, Point *chosen)
{
    const Board *board = liner->board;
    Spot step = spot_sub(board->anchor[vertex], spot_of(board->at[from]));
    double middle = turn_of(step), half = asin(fmin(1, board->leeway[vertex] / spot_length(step)));
    /* Among many edges, only the gap between the two beside it is of use. */
    half = fmin(half, liner->window * liner->gap[vertex] / spot_length(step));
    int count = 0;
    for (int level = 0, reach = FIRST_REACH; level < LEVELS && count < ENOUGH_DIRECTIONS;
         level++, reach *= REACH_GROWTH) {
        if (!liner->directions[level])
            liner->directions[level] = directions_within(reach);
        const GArray *all = liner->directions[level];
        int first = first_at_or_after(all, middle - half),
            end = first_at_or_after(all, middle + half);
        count = MIN(MOST_DIRECTIONS, (end - first + LENGTH(all)) % LENGTH(all));
        for (int i = 0; i < count; i++)
            chosen[i] = ITEMS(all, Point)[(first + i) % LENGTH(all)];
    }
    return count;
}

/* Logarithm of the part of the grain that does not divide a number of steps. */
static double poverty(const Liner *liner, Wide steps)
{
    return log((double)liner->grain / (double)gcd((int64_t)(steps % liner->grain), liner->grain));
}

/* Sets the meeting's place on the board, and its cost for drift. False if that is out of bounds. */
static bool locate(const Liner *liner, int vertex, double steps, Meeting *meeting)
{
    const Board *board = liner->board;
    Spot place = spot_scale(spot_along(spot_of(meeting->from), spot_of(meeting->step), steps),
                            1 / liner->scale);
    double drift = spot_distance(place, board->anchor[vertex]) / board->leeway[vertex];
    if (!(drift <= 1))
        return false;
    meeting->on_board = spot_round(place);
    meeting->cost = DRIFT_WEIGHT * drift * drift;
    return true;
}

static void meet_one_line(Liner *liner, int vertex, int from)
{
    Point steps[MOST_DIRECTIONS];
    int count = aim(liner, from, vertex, steps);
    Spot goal =
        spot_sub(spot_scale(liner->board->anchor[vertex], liner->scale), spot_of(liner->at[from]));
    for (int i = 0; i < count; i++) {
        double wanted = spot_length(goal) / spot_length(spot_of(steps[i]));
        /* Where a grain is too coarse for this direction, a divisor of it has to do. */
        int64_t grain = MIN(liner->grain, grain_up_to(wanted / 8));
        Meeting meeting = {.from = liner->at[from], .step = steps[i], .factor = 1};
        meeting.numerator = (Wide)grain * MAX(1, llround(wanted / (double)grain));
        if (!locate(liner, vertex, (double)meeting.numerator, &meeting))
            continue;
        meeting.cost += POVERTY_WEIGHT * poverty(liner, meeting.numerator) +
                        DIRECTION_WEIGHT * log((double)point_reach(steps[i]));
        g_array_append_val(liner->meetings, meeting);
    }
}

static void meet_two_lines(Liner *liner, int vertex, const int from[2])
{
    Point first[MOST_DIRECTIONS], second[MOST_DIRECTIONS];
    int first_count = aim(liner, from[0], vertex, first),
        second_count = aim(liner, from[1], vertex, second);
    Point between = point_sub(liner->at[from[1]], liner->at[from[0]]);
    for (int i = 0; i < first_count; i++) {
        for (int j = 0; j < second_count; j++) {
            Wide along = cross(between, second[j]);
            int64_t divisor = (int64_t)cross(first[i], second[j]);
            Meeting meeting = {.from = liner->at[from[0]], .step = first[i]};
            if (!divisor || !locate(liner, vertex, (double)along / (double)divisor, &meeting))
                continue;
            int64_t common = gcd((int64_t)(along % divisor), divisor) * (divisor < 0 ? -1 : 1);
            meeting.numerator = along / common;
            meeting.factor = divisor / common;
            meeting.cost += FACTOR_WEIGHT * log((double)meeting.factor) +
                            POVERTY_WEIGHT * (poverty(liner, meeting.numerator) +
                                              poverty(liner, cross(between, first[i]) / common));
            g_array_append_val(liner->meetings, meeting);
        }
    }
    liner->board->lane->work += 4 * first_count * second_count + 60 * LENGTH(liner->meetings);
}

static void meet_no_line(Liner *liner, int vertex)
{
    Spot goal = spot_scale(liner->board->anchor[vertex], liner->scale);
    Meeting meeting = {.from = spot_round(goal), .factor = 1, .on_board = liner->board->at[vertex]};
    g_array_append_val(liner->meetings, meeting);
}

static bool take_meeting(Liner *liner, int vertex, Meeting meeting)
{
    Point origin = {0, 0};
    for (int v = 0; meeting.factor > 1 && v < liner->board->graph->vertex_count; v++)
        if (liner->is_done[v] && !point_step(origin, liner->at[v], meeting.factor, &liner->at[v]))
            return false;
    liner->scale *= (double)meeting.factor;
    liner->is_done[vertex] = true;
    return liner->scale * BOARD_SIDE < (double)COORDINATE_LIMIT &&
           point_step(point_scale(meeting.from, meeting.factor), meeting.step,
                      (int64_t)meeting.numerator, &liner->at[vertex]);
}

/* NULL if none fits. */
static const Meeting *find_meeting(Liner *liner, int vertex)
{
    Board *board = liner->board;
    int from[2], count = 0;
    for (int k = 0; k < graph_degree(board->graph, vertex) && count < 2; k++)
        if (liner->is_done[graph_neighbour(board->graph, vertex, k)])
            from[count++] = graph_neighbour(board->graph, vertex, k);
    g_array_set_size(liner->meetings, 0);
    if (count == 0)
        meet_no_line(liner, vertex);
    else if (count == 1)
        meet_one_line(liner, vertex, from[0]);
    else
        meet_two_lines(liner, vertex, from);
    const Meeting *meetings = ITEMS(liner->meetings, Meeting);
    g_autofree Keyed *order = NEW_ARRAY(Keyed, LENGTH(liner->meetings));
    for (int i = 0; i < LENGTH(liner->meetings); i++)
        order[i] = (Keyed){(uint64_t)(1000 * meetings[i].cost), i};
    sort_keyed(order, LENGTH(liner->meetings));
    board->lane->work += 3000;
    for (int i = 0; i < MIN(LENGTH(liner->meetings), MOST_FIT_TESTS); i++) {
        board_put(board, vertex, meetings[order[i].index].on_board);
        if (board_fits(board, vertex))
            return &meetings[order[i].index];
    }
    return NULL;
}

/* Where earlier vertices have hemmed this one in, it is aimed more finely, and all ask for less. */
static bool place_vertex(Liner *liner, int vertex)
{
    static const double widest = 4, narrowest = 0.05;
    Board *board = liner->board;
    for (liner->window = widest; liner->window > narrowest; liner->window /= 4) {
        const Meeting *meeting = find_meeting(liner, vertex);
        if (meeting)
            return take_meeting(liner, vertex, *meeting);
        for (int v = 0; v < board->graph->vertex_count; v++)
            board->clearance[v] *= YIELDING;
    }
    return false;
}

/* Returns the steps of the board for each unit of the pose. */
static double lay_out_board(Board *board, double *gap)
{
    const Graph *graph = board->graph;
    const Spot *sketch = board->pose->at;
    Rect bounds = rect_including(rect_of_spots(sketch, graph->vertex_count), (Spot){0, 0});
    double scale = BOARD_SIDE / 2 / rect_longer_side(bounds);
    for (int v = 0; v < graph->vertex_count; v++) {
        board->anchor[v] = spot_scale(sketch[v], scale);
        board_put(board, v, spot_round(board->anchor[v]));
    }
    sketch_clearance(graph, board->anchor, sketch_mean_edge(graph, board->anchor), gap);
    for (int v = 0; v < graph->vertex_count; v++) {
        for (int k = 0; k < graph_degree(graph, v); k++)
            board->leeway[v] =
                fmin(board->leeway[v],
                     LEEWAY * spot_distance(board->anchor[v],
                                            board->anchor[graph_neighbour(graph, v, k)]));
        board->clearance[v] = KEPT_CLEARANCE * gap[v];
        Point offset = {(int64_t)board->leeway[v] + 2, (int64_t)board->leeway[v] + 2};
        board->home[v] = (Box){point_sub(board->at[v], offset), point_add(board->at[v], offset)};
    }
    board_settle(board);
    return scale;
}

bool draw_by_lines(const Pose *pose, Peeling peeling, Lane *lane, Point *at)
{
    const Graph *graph = pose->graph;
    g_autoptr(Board) board = board_new(pose, lane);
    g_autofree bool *is_done = NEW_ARRAY(bool, graph->vertex_count);
    g_autoptr(GArray) meetings = ARRAY_OF(Meeting);
    g_autofree double *gap = NEW_ARRAY(double, graph->vertex_count);
    double board_scale = lay_out_board(board, gap), mean_edge = sketch_mean_edge(graph, pose->at);
    Liner liner = {
        .board = board, .at = at, .is_done = is_done, .grain = 1, .gap = gap, .meetings = meetings};
    double magnification = peeling.fineness / mean_edge;
    if (!peeling.is_of_trees)
        liner.grain =
            grain_up_to(peeling.core_size ? magnification : peeling.fineness / GRAINS_PER_EDGE);
    if (peeling.core_size)
        magnification = peeling.is_of_trees ? ceil(magnification) : (double)liner.grain;
    liner.scale = magnification / board_scale;
    bool ok = liner.scale * BOARD_SIDE < (double)COORDINATE_LIMIT;
    for (int i = 0; ok && i < peeling.core_size; i++) {
        at[peeling.order[i]] = point_scale(at[peeling.order[i]], (int64_t)magnification);
        is_done[peeling.order[i]] = true;
    }
    for (int i = peeling.core_size; ok && i < graph->vertex_count; i++) {
        ok = !lane_is_spent(lane) && place_vertex(&liner, peeling.order[i]);
    }
    for (int level = 0; level < LEVELS; level++)
        g_clear_pointer(&liner.directions[level], g_array_unref);
    return ok &&
           find_fault(at, graph->vertex_count, graph->edges, graph->edge_count).kind == FAULT_NONE;
}
