/* Depth-first search with forward checking. Once two neighbours of a vertex are placed, it has few
 * points left, and these are listed as its domain. Each placement prunes the domains next to it,
 * and an empty one ends that branch. The next vertex is the one with the fewest points for what it
 * still constrains, where a vertex that has often run out of points counts more. */
#include "layout/search/backtrack.h"

#include "base/array.h"

/* From this side of a home on, remembered answers are quicker than walking it. */
enum { WIDE_HOME = 24 };

/* A bad first choice can cost any amount of work, so the search starts over, with ever longer runs.
 */
static const double FIRST_RUN_WORK_PER_VERTEX = 3000, FIRST_RUN_WORK_PER_SIDE = 200,
                    RUN_GROWTH = 1.2;
/* These make the runs differ: as a share of a vertex's rank, and beside a point's blemish. */
static const double VERTEX_NOISE = 0.5, POINT_NOISE = 0.3;
/* Beside the blemish, for each doubling of the small factors in a point's steps. */
static const double RICHNESS_WEIGHT = 0.12;
/* A vertex whose points all failed further down is less to blame than one that had none. */
static const double EXHAUSTION_WEIGHT = 0.2;

typedef struct {
    Point point;
    double cost;
} Option;

/* A stretch of the options; a count of -1 means that they are not listed yet. */
typedef struct {
    int first, count;
} Domain;

typedef struct {
    int vertex;
    Domain old;
} Change;

typedef struct {
    int vertex;
    Domain untried;
    int option_mark, change_mark; /* the lengths to go back to before the next try */
    Box extent;                   /* of the vertices above, while floating */
    double cost;                  /* of those, and of this one */
} Level;

struct Backtracker {
    Board *board;
    BacktrackTask task;
    Domain *domain;   /* per leader */
    double *failures; /* per leader */
    bool *is_sought;  /* per leader: whether it belongs to the task */
    Option *options;
    int option_count, option_capacity;
    GArray *changes;
    Level *levels;
    int depth;
    int64_t reach;
};

Backtracker *backtracker_new(Board *board)
{
    int n = board->graph->vertex_count;
    Backtracker *search = g_new0(Backtracker, 1);
    *search = (Backtracker){.board = board,
                            .domain = NEW_ARRAY(Domain, n),
                            .failures = NEW_ARRAY(double, n),
                            .is_sought = NEW_ARRAY(bool, n),
                            .options = NEW_ARRAY(Option, n + 1),
                            .option_capacity = n + 1,
                            .changes = ARRAY_OF(Change),
                            .levels = NEW_ARRAY(Level, n)};
    for (int e = 0; e < board->graph->edge_count; e++) {
        Box a = board->home[board->graph->edges[e].source],
            b = board->home[board->graph->edges[e].target];
        search->reach = MAX(search->reach, point_reach(point_sub(a.max, b.min)));
        search->reach = MAX(search->reach, point_reach(point_sub(b.max, a.min)));
    }
    return search;
}

void backtracker_free(Backtracker *search)
{
    g_free(search->domain);
    g_free(search->failures);
    g_free(search->is_sought);
    g_free(search->options);
    g_array_unref(search->changes);
    g_free(search->levels);
    g_free(search);
}

static void add_option(Backtracker *search, Point point)
{
    if (search->option_count == search->option_capacity) {
        search->option_capacity = 2 * search->option_capacity + 256;
        search->options = array_resize(search->options, search->option_capacity, sizeof(Option));
    }
    search->options[search->option_count++] = (Option){point, 0};
}

/* Shifts and the grid's symmetries keep a floating drawing valid, so only one of each is sought. */
static Box floating_box(const Backtracker *search, Box extent, int placed)
{
    int64_t side = search->task.side;
    bool has_mirror = search->board->pose->mirrors.count > 0;
    if (placed == 0)
        return (Box){{has_mirror ? -side / 2 : 0, 0}, {has_mirror ? side / 2 : 0, 0}};
    Box box = {{extent.max.x - side, extent.max.y - side},
               {extent.min.x + side, extent.min.y + side}};
    if (has_mirror)
        return box_overlap(box, (Box){{-side / 2, -side}, {side / 2, side}});
    return placed == 1 ? box_overlap(box, (Box){{1, 0}, {side, side}}) : box;
}

static Box box_for(const Backtracker *search, int vertex, Box extent, int placed)
{
    const Board *board = search->board;
    Box box = search->task.side ? floating_box(search, extent, placed) : board->home[vertex];
    return board_narrow(board, vertex, box);
}

/* Twins stand in the order of their numbers, but for the two vertices that fix shift and symmetry.
 */
static bool keeps_twins_in_order(const Backtracker *search, int vertex, Point point)
{
    const int *twin_class = search->task.twin_class;
    for (int depth = 2; twin_class && depth < search->depth; depth++) {
        int other = search->levels[depth].vertex;
        Point own = search->board->at[other];
        bool is_before = point.x < own.x || (point.x == own.x && point.y < own.y);
        if (twin_class[other] == twin_class[vertex] && is_before != (vertex < other))
            return false;
    }
    return true;
}

/* With that of the vertices at the first `depth` levels. */
static double appraise(const Backtracker *search, int vertex, int depth)
{
    const Appraiser *appraiser = search->task.appraiser;
    if (!appraiser)
        return 0;
    return appraiser->cost(appraiser->context, vertex) +
           (depth ? search->levels[depth - 1].cost : 0);
}

static bool is_affordable(const Backtracker *search, int vertex)
{
    return !search->task.appraiser ||
           appraise(search, vertex, search->depth) < search->task.appraiser->limit;
}

static bool is_possible(Backtracker *search, int vertex, Point point)
{
    Board *board = search->board;
    const Plane *plane = board->plane;
    bool is_good = true;
    board_put(board, vertex, point);
    for (int dart = board->graph->first[vertex]; is_good && dart < board->graph->first[vertex + 1];
         dart++)
        is_good = !board->is_placed[plane->head[dart]] ||
                  board_step_is_good(board, plane->edge[dart],
                                     point_sub(board->at[plane->head[dart]], point));
    board->lane->work += 5;
    is_good = is_good && board_allows(board, vertex, point) && is_affordable(search, vertex) &&
              board_fits(board, vertex);
    board_lift(board, vertex);
    return is_good;
}

/* Up to two placed neighbours, and how many others there are. */
typedef struct {
    int placed[2];
    int placed_count, open_count;
} Neighbours;

static Neighbours neighbours_of(const Backtracker *search, int vertex)
{
    const Board *board = search->board;
    Neighbours neighbours = {{0, 0}, 0, 0};
    for (int dart = board->graph->first[vertex]; dart < board->graph->first[vertex + 1]; dart++) {
        int head = board->plane->head[dart];
        if (board_excuses(board, board->plane->edge[dart]))
            continue;
        if (!board->is_placed[head])
            neighbours.open_count++;
        else if (neighbours.placed_count < 2)
            neighbours.placed[neighbours.placed_count++] = head;
    }
    return neighbours;
}

static PointList points_near_neighbours(const Backtracker *search, Neighbours neighbours, Box box)
{
    const Board *board = search->board;
    Point first = board->at[neighbours.placed[0]], second = board->at[neighbours.placed[1]];
    int64_t reach = search->task.side ? search->task.side : search->reach;
    int64_t width = MIN(box_size(box).x, box_size(box).y);
    bool is_wide = search->task.side ? width > 0 : width >= WIDE_HOME && 4 * width >= reach;
    if (neighbours.placed_count == 2 && is_wide && reach <= LONGEST_SEARCHED)
        return points_around_both(board->lane->vectors, first, second, box, reach);
    return points_around(board->lane->vectors, first, box);
}

/* With `checks` false, points that are not possible may be among them. */
static Domain list_points(Backtracker *search, int vertex, Box box, bool checks)
{
    int first = search->option_count;
    Neighbours neighbours = neighbours_of(search, vertex);
    if (neighbours.placed_count == 0) {
        /* A large home would take too long, and its middle is the best part of it. */
        enum { MOST_OFFSET = 6 };
        Point middle = spot_round(search->board->anchor[vertex]),
              offset = {MOST_OFFSET, MOST_OFFSET};
        if (!search->task.side)
            box = box_overlap(box, (Box){point_sub(middle, offset), point_add(middle, offset)});
        for (int64_t x = box.min.x; x <= box.max.x; x++)
            for (int64_t y = box.min.y; y <= box.max.y; y++)
                add_option(search, (Point){x, y});
    } else {
        PointList points = points_near_neighbours(search, neighbours, box);
        search->board->lane->work += points.work;
        for (int i = 0; i < points.count; i++)
            if (!checks || is_possible(search, vertex, points.items[i]))
                add_option(search, points.items[i]);
    }
    return (Domain){first, search->option_count - first};
}

static Domain pruned(Backtracker *search, int vertex, Domain domain, Box box)
{
    int first = search->option_count;
    for (int i = domain.first; i < domain.first + domain.count; i++) {
        Point point = search->options[i].point;
        if (box_holds(box, point) && is_possible(search, vertex, point))
            add_option(search, point);
    }
    return (Domain){first, search->option_count - first};
}

/* Two placed neighbours leave few points, and so does one if the vertex must keep to a line. */
static bool has_few_points(const Backtracker *search, int vertex, Box box)
{
    const Board *board = search->board;
    int conditions = box.min.x == box.max.x || box.min.y == box.max.y;
    for (int dart = board->graph->first[vertex]; dart < board->graph->first[vertex + 1]; dart++) {
        int head = board->plane->head[dart];
        if (board->is_placed[head] && !board_excuses(board, board->plane->edge[dart]))
            conditions += 1 + board_directs_edge(board, board->plane->edge[dart], head);
    }
    return conditions >= 2;
}

/* False if the vertex has no point left. */
static bool update_domain(Backtracker *search, int vertex, Box extent, int placed)
{
    Domain old = search->domain[vertex];
    Box box = box_for(search, vertex, extent, MAX(placed, 2));
    if (old.count < 0 && !has_few_points(search, vertex, box))
        return true;
    g_array_append_vals(search->changes, &(Change){vertex, old}, 1);
    search->domain[vertex] =
        old.count < 0 ? list_points(search, vertex, box, true) : pruned(search, vertex, old, box);
    search->failures[vertex] += search->domain[vertex].count == 0;
    return search->domain[vertex].count > 0;
}

/* Listed domains are pruned first, since that is cheaper than listing one and more often fails. */
static bool update_neighbours(Backtracker *search, int vertex, Box extent, int placed)
{
    const Board *board = search->board;
    for (int lists_new = 0; lists_new < 2; lists_new++) {
        for (int dart = board->graph->first[vertex]; dart < board->graph->first[vertex + 1];
             dart++) {
            int other = board_leader(board, board->plane->head[dart]);
            if (board->is_placed[other] || !search->is_sought[other] ||
                (search->domain[other].count < 0) != lists_new)
                continue;
            if (!update_domain(search, other, extent, placed))
                return false;
        }
    }
    return true;
}

static int choose_vertex(const Backtracker *search, Box extent)
{
    /* Rough sizes of unlisted domains, and the pull of a vertex whose neighbours are all placed. */
    static const double points_per_width = 6, idle_pull = 0.001;
    const Board *board = search->board;
    int best = -1;
    double least = INFINITY;
    for (int i = 0; i < search->task.count; i++) {
        int v = search->task.vertices[i];
        if (board->is_placed[v])
            continue;
        Neighbours neighbours = neighbours_of(search, v);
        double size = search->domain[v].count;
        if (size < 0) {
            double width = 1 + (double)point_reach(box_size(box_for(search, v, extent, 2)));
            size = neighbours.placed_count ? points_per_width * width : 1e6 * width * width;
        }
        double key = size / ((neighbours.open_count + idle_pull) * (1 + search->failures[v]));
        if (!search->task.is_systematic)
            key *= 1 + VERTEX_NOISE * random_unit(&board->lane->random);
        if (key < least) {
            least = key;
            best = v;
        }
        board->lane->work += 4 + graph_degree(board->graph, v);
    }
    return best;
}

/* The more small factors a step has, the more triangles of integer sides it belongs to. */
static double richness(const Backtracker *search, int vertex, Point point)
{
    static const double usual_open_count = 4; /* a hub with more has more triangles to come */
    enum { SMALL_FACTORS = 16 * 9 * 5 * 7 };
    Neighbours neighbours = neighbours_of(search, vertex);
    if (neighbours.open_count == 0)
        return 0;
    double sum = 0;
    for (int i = 0; i < MAX(1, neighbours.placed_count); i++) {
        Point from =
            neighbours.placed_count ? search->board->at[neighbours.placed[i]] : (Point){0, point.y};
        Point step = point_sub(point, from);
        sum +=
            log2((double)gcd(gcd(step.x % SMALL_FACTORS, SMALL_FACTORS), step.y % SMALL_FACTORS));
    }
    search->board->lane->work += 40;
    return sum / MAX(1, neighbours.placed_count) *
           fmax(1, neighbours.open_count / usual_open_count);
}

static void rate_options(Backtracker *search, int vertex, Domain domain)
{
    Board *board = search->board;
    for (int i = domain.first; i < domain.first + domain.count; i++) {
        Option *option = &search->options[i];
        option->cost = POINT_NOISE * random_unit(&board->lane->random) -
                       RICHNESS_WEIGHT * richness(search, vertex, option->point);
        if (search->task.side)
            continue;
        board_put(board, vertex, option->point);
        option->cost += board_blemish(board, vertex) + appraise(search, vertex, 0);
        board_lift(board, vertex);
    }
}

static void open_level(Backtracker *search, Box extent)
{
    int vertex = choose_vertex(search, extent);
    Domain domain = search->domain[vertex];
    if (domain.count < 0)
        domain = list_points(search, vertex, box_for(search, vertex, extent, search->depth), false);
    if (!search->task.is_systematic)
        rate_options(search, vertex, domain);
    search->levels[search->depth] = (Level){.vertex = vertex,
                                            .untried = domain,
                                            .option_mark = search->option_count,
                                            .change_mark = LENGTH(search->changes),
                                            .extent = extent};
}

static Point take_option(Backtracker *search, Level *level)
{
    Option *options = search->options + level->untried.first;
    int best = 0;
    for (int i = 1; !search->task.is_systematic && i < level->untried.count; i++)
        best = options[i].cost < options[best].cost ? i : best;
    search->board->lane->work += search->task.is_systematic ? 2 : level->untried.count / 2;
    SWAP(Option, options[0], options[best]);
    level->untried = (Domain){level->untried.first + 1, level->untried.count - 1};
    return options[0].point;
}

static void undo_try(Backtracker *search, const Level *level)
{
    board_lift(search->board, level->vertex);
    for (int i = LENGTH(search->changes) - 1; i >= level->change_mark; i--) {
        Change change = ITEMS(search->changes, Change)[i];
        search->domain[change.vertex] = change.old;
    }
    g_array_set_size(search->changes, (guint)level->change_mark);
    search->option_count = level->option_mark;
}

/* Places the level's vertex at its next point, and widens the extent. False if that leads nowhere.
 */
static bool try_next_point(Backtracker *search, Level *level, Box *extent)
{
    Board *board = search->board;
    int vertex = level->vertex, placed = search->depth + 1;
    Point point = take_option(search, level);
    bool is_mirror_image =
        search->task.side && search->depth == 1 && !board->keeps_order && point.y > point.x;
    if (is_mirror_image ||
        !box_holds(box_for(search, vertex, level->extent, search->depth), point) ||
        !keeps_twins_in_order(search, vertex, point) || !is_possible(search, vertex, point))
        return false;
    board_put(board, vertex, point);
    level->cost = appraise(search, vertex, search->depth);
    *extent = box_including(search->depth ? level->extent : (Box){point, point}, point);
    return update_neighbours(search, vertex, *extent, placed);
}

static Outcome run(Backtracker *search, int64_t work_limit)
{
    const BacktrackTask *task = &search->task;
    Box extent = {{0, 0}, {0, 0}};
    search->option_count = 0;
    search->depth = 0;
    g_array_set_size(search->changes, 0);
    for (int i = 0; i < task->count; i++)
        search->domain[task->vertices[i]] = (Domain){0, -1};
    for (int i = 0; i < task->count && !task->side; i++)
        if (neighbours_of(search, task->vertices[i]).placed_count &&
            !update_domain(search, task->vertices[i], extent, 0))
            return OUTCOME_IMPOSSIBLE;
    open_level(search, extent);
    while (lane_is_before(search->board->lane, work_limit)) {
        Level *level = &search->levels[search->depth];
        undo_try(search, level);
        if (level->untried.count == 0) {
            search->failures[level->vertex] += EXHAUSTION_WEIGHT;
            if (search->depth-- == 0)
                return OUTCOME_IMPOSSIBLE;
        } else if (try_next_point(search, level, &extent)) {
            if (++search->depth == task->count)
                return OUTCOME_FOUND;
            open_level(search, extent);
        }
    }
    for (int i = 0; i < task->count; i++)
        board_lift(search->board, task->vertices[i]);
    return OUTCOME_GAVE_UP;
}

Outcome backtrack(Backtracker *search, BacktrackTask task)
{
    Lane *lane = search->board->lane;
    int64_t limit = MIN(lane->work_limit, lane->work + task.budget);
    double run_work =
        FIRST_RUN_WORK_PER_VERTEX * task.count + FIRST_RUN_WORK_PER_SIDE * (double)task.side;
    search->task = task;
    for (int i = 0; i < task.count; i++) {
        search->is_sought[task.vertices[i]] = true;
        search->failures[task.vertices[i]] = 0;
    }
    Outcome outcome = task.count ? OUTCOME_GAVE_UP : OUTCOME_FOUND;
    while (outcome == OUTCOME_GAVE_UP && lane_is_before(lane, limit)) {
        outcome =
            run(search, task.is_systematic ? limit : MIN(limit, lane->work + (int64_t)run_work));
        run_work *= RUN_GROWTH;
    }
    for (int i = 0; i < task.count; i++)
        search->is_sought[task.vertices[i]] = false;
    return outcome;
}

Outcome backtrack_all(Board *board, BacktrackTask task)
{
    g_autofree int *leaders = NEW_ARRAY(int, board->graph->vertex_count);
    task.vertices = leaders;
    for (int v = 0; v < board->graph->vertex_count; v++) {
        board->is_placed[v] = false;
        if (board_leader(board, v) == v)
            leaders[task.count++] = v;
        if (task.side)
            board->home[v] = (Box){{-task.side, -task.side}, {task.side, task.side}};
    }
    if (task.side)
        board_settle(board);
    g_autoptr(Backtracker) search = backtracker_new(board);
    return backtrack(search, task);
}
