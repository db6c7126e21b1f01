#include "layout/search/board.h"

#include "base/array.h"
#include "layout/search/clearance.h"
#include "layout/sketch/sketch.h"

static void list_crossings(Board *board)
{
    const Graph *graph = board->graph;
    g_autoptr(GArray) pairs = ARRAY_OF(Edge);
    for (int e = 0; e < graph->edge_count; e++)
        for (int other = 0; other < e; other++)
            if (sketch_edges_cross(graph, board->pose->at, e, other))
                g_array_append_vals(pairs, &(Edge){e, other}, 1);
    list_incident_edges(ITEMS(pairs, Edge), LENGTH(pairs), graph->edge_count, &board->first_crossed,
                        &board->crossed);
    for (int e = 0; e < graph->edge_count; e++) {
        for (int *slot = board->crossed + board->first_crossed[e];
             slot < board->crossed + board->first_crossed[e + 1]; slot++)
            *slot = ITEMS(pairs, Edge)[*slot].source ^ ITEMS(pairs, Edge)[*slot].target ^ e;
    }
    board->lane->work += 4 * (int64_t)graph->edge_count * graph->edge_count;
}

Board *board_new(const Pose *pose, Lane *lane)
{
    int n = pose->graph->vertex_count;
    Board *board = g_new0(Board, 1);
    *board = (Board){.graph = pose->graph,
                     .pose = pose,
                     .plane = sketch_plane(pose->graph, pose->at),
                     .lane = lane,
                     .keeps_order = true,
                     .unit = 1,
                     .at = NEW_ARRAY(Point, n),
                     .is_placed = NEW_ARRAY(bool, n),
                     .anchor = NEW_ARRAY(Spot, n),
                     .leeway = NEW_ARRAY(double, n),
                     .home = NEW_ARRAY(Box, n),
                     .clearance = NEW_ARRAY(double, n)};
    for (int v = 0; v < n; v++)
        board->leeway[v] = INFINITY;
    if (board->graph->may_cross)
        list_crossings(board);
    return board;
}

void board_free(Board *board)
{
    if (!board)
        return;
    plane_free(board->plane);
    nearby_free(board->nearby);
    g_free(board->first_crossed);
    g_free(board->crossed);
    g_free(board->at);
    g_free(board->is_placed);
    g_free(board->anchor);
    g_free(board->leeway);
    g_free(board->home);
    g_free(board->clearance);
    g_free(board);
}

void board_settle(Board *board)
{
    enum { WORK_PER_VERTEX = 150 };
    int n = board->graph->vertex_count;
    g_autofree Rect *homes = NEW_ARRAY(Rect, n);
    board->most_clearance = 0;
    for (int v = 0; v < n; v++) {
        homes[v] = (Rect){spot_of(board->home[v].min), spot_of(board->home[v].max)};
        board->most_clearance = fmax(board->most_clearance, board->clearance[v]);
    }
    nearby_free(board->nearby);
    board->nearby = nearby_new(board->graph, homes, 0);
    board->lane->work += WORK_PER_VERTEX * n;
}

void board_put(Board *board, int vertex, Point point)
{
    const Mirrors *mirrors = &board->pose->mirrors;
    for (int i = 0; i < mirrors->count; i++) {
        board->at[mirrors->image[i][vertex]] = symmetry_apply(mirrors->symmetry[i], point);
        board->is_placed[mirrors->image[i][vertex]] = true;
    }
    board->at[vertex] = point;
    board->is_placed[vertex] = true;
}

void board_lift(Board *board, int vertex)
{
    const Mirrors *mirrors = &board->pose->mirrors;
    for (int i = 0; i < mirrors->count; i++)
        board->is_placed[mirrors->image[i][vertex]] = false;
    board->is_placed[vertex] = false;
}

int board_leader(const Board *board, int vertex)
{
    const Mirrors *mirrors = &board->pose->mirrors;
    int leader = vertex;
    for (int i = 0; i < mirrors->count; i++)
        leader = MIN(leader, mirrors->image[i][vertex]);
    return leader;
}

bool board_is_image(const Board *board, int vertex, int other)
{
    return board_leader(board, vertex) == board_leader(board, other);
}

/* The first placed vertex that shares this coordinate with the vertex; -1 if there is none. */
static int placed_row_mate(const Board *board, int vertex, int axis)
{
    const int *mates = board->pose->row_mates + axis;
    for (int mate = mates[2 * vertex]; mate != vertex; mate = mates[2 * mate])
        if (board->is_placed[mate] && !board_is_image(board, vertex, mate))
            return mate;
    return -1;
}

static Box narrow_to_rows(const Board *board, int vertex, Box box)
{
    int above = placed_row_mate(board, vertex, 0), beside = placed_row_mate(board, vertex, 1);
    Box rows = box;
    if (above >= 0)
        rows.min.x = rows.max.x = board->at[above].x;
    if (beside >= 0)
        rows.min.y = rows.max.y = board->at[beside].y;
    return box_overlap(box, rows);
}

Box board_narrow(const Board *board, int vertex, Box box)
{
    if (board->rules.rows)
        box = narrow_to_rows(board, vertex, box);
    const Mirrors *mirrors = &board->pose->mirrors;
    for (int i = 0; i < mirrors->count; i++) {
        Symmetry symmetry = mirrors->symmetry[i];
        if (mirrors->image[i][vertex] != vertex || symmetry & SYMMETRY_SWAP)
            continue;
        if (symmetry & SYMMETRY_FLIP_X)
            box = box_overlap(box, (Box){{0, box.min.y}, {0, box.max.y}});
        if (symmetry & SYMMETRY_FLIP_Y)
            box = box_overlap(box, (Box){{box.min.x, 0}, {box.max.x, 0}});
    }
    return box;
}

bool board_allows(const Board *board, int vertex, Point point)
{
    const Mirrors *mirrors = &board->pose->mirrors;
    for (int i = 0; i < mirrors->count; i++)
        if (mirrors->image[i][vertex] == vertex &&
            !point_equal(point, symmetry_apply(mirrors->symmetry[i], point)))
            return false;
    Spot offset = spot_sub(spot_of(point), board->anchor[vertex]);
    return spot_dot(offset, offset) <= board->leeway[vertex] * board->leeway[vertex];
}

static double squared_turn(const Board *board, int edge)
{
    Edge ends = board->graph->edges[edge];
    return squared_sine(spot_sub(board->pose->at[ends.target], board->pose->at[ends.source]),
                        spot_of(point_sub(board->at[ends.target], board->at[ends.source])));
}

static bool joint_holds(const Board *board, int end)
{
    Joint joint = board->pose->joints[end];
    if (!joint.is_straight || !board->is_placed[joint.beyond])
        return true;
    Point middle = board->at[joint_vertex(board->graph, end)];
    Point before = point_sub(middle, board->at[joint_vertex(board->graph, end ^ 1)]);
    Point after = point_sub(board->at[joint.beyond], middle);
    return joint.is_even && board->rules.spacing ? point_equal(before, after)
                                                 : small_cross(before, after) == 0;
}

bool board_edge_keeps_rules(const Board *board, int edge)
{
    const Rules *rules = &board->rules;
    Edge ends = board->graph->edges[edge];
    Point step = point_sub(board->at[ends.target], board->at[ends.source]);
    double rise = board->pose->at[ends.target].y - board->pose->at[ends.source].y;
    if (rules->falls && rise != 0 && rise * (double)step.y <= 0)
        return false;
    if (rules->courses && is_course(board->pose->course[edge])) {
        if (small_cross(board->pose->course[edge], step) != 0)
            return false;
    } else if (rules->most_turn > 0 &&
               squared_turn(board, edge) > rules->most_turn * rules->most_turn) {
        return false;
    }
    return !rules->lines || (joint_holds(board, 2 * edge) && joint_holds(board, 2 * edge + 1));
}

bool board_directs_edge(const Board *board, int edge, int vertex)
{
    Joint joint = board->pose->joints[2 * edge + (board->graph->edges[edge].target == vertex)];
    return (board->rules.courses && is_course(board->pose->course[edge])) ||
           (board->rules.lines && joint.is_straight && board->is_placed[joint.beyond]);
}

static inline bool is_lower_half(Point step)
{
    return step.y < 0 || (step.y == 0 && step.x < 0);
}

/* Counter-clockwise from pointing right. */
static inline bool comes_before(Point a, Point b)
{
    if (is_lower_half(a) != is_lower_half(b))
        return is_lower_half(b);
    return small_cross(a, b) > 0;
}

/* Edges in their proper order wind around the vertex just once. */
static bool is_in_order(const Board *board, int vertex)
{
    const int *first = board->graph->first + vertex;
    if (first[1] - first[0] < 3)
        return true;
    Point start = {0, 0}, previous = {0, 0};
    int count = 0, windings = 0;
    for (int dart = first[0]; dart < first[1]; dart++) {
        int head = board->plane->head[dart];
        if (!board->is_placed[head])
            continue;
        Point step = point_sub(board->at[head], board->at[vertex]);
        if (count++ == 0)
            start = step;
        else
            windings += !comes_before(previous, step);
        previous = step;
    }
    board->lane->work += 2 * count;
    return windings + !comes_before(previous, start) <= 1;
}

/* The box of a vertex and its placed neighbours, and all that may lie within `margin` of it. */
typedef struct {
    Box box;
    Found found;
} Surroundings;

static Surroundings look_around(Board *board, int vertex, double margin)
{
    Box box = {board->at[vertex], board->at[vertex]};
    for (int dart = board->graph->first[vertex]; dart < board->graph->first[vertex + 1]; dart++)
        if (board->is_placed[board->plane->head[dart]])
            box = box_including(box, board->at[board->plane->head[dart]]);
    Point steps = {(int64_t)margin + 1, (int64_t)margin + 1};
    box = (Box){point_sub(box.min, steps), point_add(box.max, steps)};
    Found found = nearby_find(board->nearby, (Rect){spot_of(box.min), spot_of(box.max)});
    board->lane->work += 10 + 2 * (found.vertex_count + found.edge_count);
    return (Surroundings){box, found};
}

/* Whether the edge is placed, does not end at the vertex, and may meet the box. */
static inline bool is_obstacle(const Board *board, Edge edge, int vertex, Box box)
{
    Point a = board->at[edge.source], b = board->at[edge.target];
    return board->is_placed[edge.source] && board->is_placed[edge.target] &&
           edge.source != vertex && edge.target != vertex && MAX(a.x, b.x) >= box.min.x &&
           MIN(a.x, b.x) <= box.max.x && MAX(a.y, b.y) >= box.min.y && MIN(a.y, b.y) <= box.max.y;
}

static bool clears_edge(Board *board, int vertex, int obstacle)
{
    Edge edge = board->graph->edges[obstacle];
    Point own = board->at[vertex], a = board->at[edge.source], b = board->at[edge.target];
    if (is_too_near(own, a, b, board->clearance[vertex]))
        return false;

    for (int dart = board->graph->first[vertex]; dart < board->graph->first[vertex + 1]; dart++) {
        Point end = board->at[board->plane->head[dart]];
        if (board->is_placed[board->plane->head[dart]] && small_segments_cross(a, b, own, end) &&
            graph_edges_coexist(board->graph, obstacle, board->plane->edge[dart]) &&
            !(board->crossed && sketch_edges_cross(board->graph, board->pose->at, obstacle,
                                                   board->plane->edge[dart])))
            return false;
    }
    board->lane->work += 3 + graph_degree(board->graph, vertex);
    return true;
}

static bool clears_vertex(Board *board, int vertex, int other)
{
    Point own = board->at[vertex], point = board->at[other];
    if (is_too_near(point, own, own, MIN(board->clearance[vertex], board->clearance[other])))
        return false;
    for (int dart = board->graph->first[vertex]; dart < board->graph->first[vertex + 1]; dart++) {
        int head = board->plane->head[dart];
        if (head != other && board->is_placed[head] &&
            is_too_near(point, own, board->at[head], board->clearance[other]))
            return false;
    }
    board->lane->work += 2 * graph_degree(board->graph, vertex);
    return true;
}

static bool keeps_crossings(const Board *board, int vertex)
{
    const Graph *graph = board->graph;
    for (int dart = graph->first[vertex]; dart < graph->first[vertex + 1]; dart++) {
        int head = board->plane->head[dart], edge = board->plane->edge[dart];
        for (int i = board->first_crossed[edge];
             board->is_placed[head] && i < board->first_crossed[edge + 1]; i++) {
            Edge other = graph->edges[board->crossed[i]];
            board->lane->work += 4;
            if (board->is_placed[other.source] && board->is_placed[other.target] &&
                !small_segments_cross(board->at[vertex], board->at[head], board->at[other.source],
                                      board->at[other.target]))
                return false;
        }
    }
    return true;
}

bool board_fits(Board *board, int vertex)
{
    const Graph *graph = board->graph;
    if (board->keeps_order && !is_in_order(board, vertex))
        return false;
    for (int dart = graph->first[vertex]; board->keeps_order && dart < graph->first[vertex + 1];
         dart++)
        if (board->is_placed[board->plane->head[dart]] &&
            !is_in_order(board, board->plane->head[dart]))
            return false;
    if (board->crossed && !keeps_crossings(board, vertex))
        return false;
    Surroundings around = look_around(board, vertex, board->most_clearance);
    for (int i = 0; i < around.found.vertex_count; i++) {
        int other = around.found.vertices[i];
        if (other != vertex && board->is_placed[other] && box_holds(around.box, board->at[other]) &&
            !clears_vertex(board, vertex, other))
            return false;
    }
    for (int i = 0; i < around.found.edge_count; i++) {
        Edge edge = graph->edges[around.found.edges[i]];
        if (is_obstacle(board, edge, vertex, around.box) &&
            !clears_edge(board, vertex, around.found.edges[i]))
            return false;
    }
    return true;
}

/* It rises steeply, so the tightest place counts most. */
static inline double crowding_of(Point point, Point from, Point to, double room)
{
    double excess = room * room / squared_gap(point, from, to) - 1;
    return excess > 0 ? excess * excess : 0;
}

double board_crowding(Board *board, int vertex, double room)
{
    const Graph *graph = board->graph;
    const Point *at = board->at;
    Surroundings around = look_around(board, vertex, room);
    double crowding = 0;
    for (int i = 0; i < around.found.edge_count; i++) {
        Edge edge = graph->edges[around.found.edges[i]];
        if (is_obstacle(board, edge, vertex, around.box))
            crowding += crowding_of(at[vertex], at[edge.source], at[edge.target], room);
    }
    for (int i = 0; i < around.found.vertex_count; i++) {
        int other = around.found.vertices[i];
        if (other == vertex || !board->is_placed[other] || !box_holds(around.box, at[other]))
            continue;
        if (graph_degree(graph, vertex) == 0 && graph_degree(graph, other) == 0)
            crowding += crowding_of(at[other], at[vertex], at[vertex], room);
        for (int dart = graph->first[vertex]; dart < graph->first[vertex + 1]; dart++) {
            int head = board->plane->head[dart];
            if (head != other && board->is_placed[head])
                crowding += crowding_of(at[other], at[vertex], at[head], room);
        }
        board->lane->work += 3 * graph_degree(graph, vertex);
    }
    return crowding;
}

double board_blemish(const Board *board, int vertex)
{
    const PlaceWeights *weights = &board->weights;
    Spot offset = spot_sub(spot_of(board->at[vertex]), board->anchor[vertex]);
    double blemish = weights->drift * spot_dot(offset, offset) / (board->unit * board->unit);
    for (int dart = board->graph->first[vertex]; dart < board->graph->first[vertex + 1]; dart++) {
        int head = board->plane->head[dart];
        if (!board->is_placed[head])
            continue;
        Point step = point_sub(board->at[head], board->at[vertex]);
        Spot wanted = spot_sub(board->anchor[head], board->anchor[vertex]);
        Spot change = spot_sub(spot_of(step), wanted);
        blemish += weights->strain * spot_dot(change, change) / spot_dot(wanted, wanted);
        blemish += step.x && step.y ? weights->slant : 0;
        blemish += weights->turn > 0 ? weights->turn * squared_sine(wanted, spot_of(step)) : 0;
        if (small_cross(board->pose->course[board->plane->edge[dart]], step) != 0)
            blemish += weights->stray;
    }
    board->lane->work += 2 + 3 * graph_degree(board->graph, vertex);
    return blemish;
}

bool board_shows_its_pose(const Board *board)
{
    g_autofree Spot *spots = sketch_of_points(board->at, board->graph->vertex_count);
    return !find_contact(board->at, board->graph).kind &&
           (!board->keeps_order || sketches_agree(board->plane, board->pose->at, spots));
}
