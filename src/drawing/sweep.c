/* Shamos and Hoey's sweep. Points are visited by x and then y, which tilts the sweep line just
 * enough that vertical edges need no special case. The edges that it cuts stand in a list
 * from bottom to top, and the first crossing is always between two that are neighbours there. */
#include "drawing/verify.h"

#include "base/buckets.h"
#include "base/sort.h"
#include "drawing/cut.h"

#include <stdlib.h>

/* Points are known by their rank in the sweep, so that memory is read in order. */
typedef struct {
    Point start, end;
    int to; /* the rank of the end, which comes after the start */
    int edge;
} Segment;

typedef struct {
    Point *at;
    int *vertex;
    Segment *segments; /* grouped by their start */
    int *first_segment;
    int *arriving; /* per point: one of the cut segments that end there, or -1 */
    Cut cut;
    int current;
} Sweep;

static void sweep_clear(Sweep *sweep)
{
    g_free(sweep->at);
    g_free(sweep->vertex);
    g_free(sweep->segments);
    g_free(sweep->first_segment);
    g_free(sweep->arriving);
    cut_clear(&sweep->cut);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sweep, sweep_clear)

static void rank_points(Sweep *sweep, const Point *at, int count)
{
    Point corner = box_of_points(at, count).min;
    g_autofree Keyed *order = NEW_ARRAY(Keyed, count);
    for (int v = 0; v < count; v++)
        order[v] = (Keyed){(uint64_t)(at[v].y - corner.y), v};
    sort_keyed(order, count);
    for (int i = 0; i < count; i++)
        order[i].key = (uint64_t)(at[order[i].index].x - corner.x);
    sort_keyed(order, count);
    sweep->at = NEW_ARRAY(Point, count);
    sweep->vertex = NEW_ARRAY(int, count);
    for (int i = 0; i < count; i++) {
        sweep->vertex[i] = order[i].index;
        sweep->at[i] = at[order[i].index];
    }
}

static void group_segments(Sweep *sweep, int point_count, const Edge *edges, int edge_count)
{
    g_autofree int *rank = NEW_ARRAY(int, point_count);
    for (int i = 0; i < point_count; i++)
        rank[sweep->vertex[i]] = i;
    Buckets starts = buckets_new(point_count);
    for (int e = 0; e < edge_count; e++)
        buckets_count(starts, MIN(rank[edges[e].source], rank[edges[e].target]));
    sweep->segments = NEW_ARRAY(Segment, buckets_open(starts));
    for (int e = 0; e < edge_count; e++) {
        int a = rank[edges[e].source], b = rank[edges[e].target];
        int start = MIN(a, b), end = MAX(a, b);
        sweep->segments[buckets_place(starts, start)] =
            (Segment){sweep->at[start], sweep->at[end], end, e};
    }
    sweep->first_segment = starts.first;
}

static int side_of_current(const Sweep *sweep, int segment)
{
    return side(sweep->segments[segment].start, sweep->segments[segment].end,
                sweep->at[sweep->current]);
}

static bool is_below_current(const void *sweep, int segment)
{
    return side_of_current(sweep, segment) > 0;
}

static int compare_slopes(const void *first, const void *second)
{
    const Segment *a = first, *b = second;
    return -side(a->start, a->end, b->end);
}

/* A hub's fan is put in order by approximate keys; only if that proves wrong, by comparisons. */
static void sort_fan(Segment *fan, int count)
{
    enum { LARGE_FAN = 1000 };
    bool is_sorted = count < 2;
    if (count > LARGE_FAN) {
        g_autofree Keyed *order = NEW_ARRAY(Keyed, count);
        g_autofree Segment *unsorted = NEW_ARRAY(Segment, count);
        for (int i = 0; i < count; i++) {
            unsorted[i] = fan[i];
            Point step = point_sub(fan[i].end, fan[i].start);
            order[i] = (Keyed){
                (uint64_t)(0x1p53 * (1 + (double)step.y / ((double)step.x + (double)ABS(step.y)))),
                i};
        }
        sort_keyed(order, count);
        is_sorted = true;
        for (int i = 0; i < count; i++) {
            fan[i] = unsorted[order[i].index];
            is_sorted = is_sorted && (i == 0 || compare_slopes(&fan[i - 1], &fan[i]) <= 0);
        }
    }
    if (!is_sorted)
        qsort(fan, (size_t)count, sizeof *fan, compare_slopes);
}

static Fault check_neighbours(const Sweep *sweep, int lower, int upper)
{
    const Segment *a = &sweep->segments[lower], *b = &sweep->segments[upper];
    if (lower != sweep->cut.rim && upper != sweep->cut.rim &&
        segments_cross(a->start, a->end, b->start, b->end))
        return (Fault){FAULT_CROSSING, a->edge, b->edge};
    return (Fault){0};
}

/* Removes the segments that end at the current point, and returns those next to it. */
static CutLink remove_arriving(Sweep *sweep)
{
    Cut *cut = &sweep->cut;
    int below = sweep->arriving[sweep->current];
    if (below < 0)
        below = cut_search(cut, is_below_current, sweep);
    while (below != cut->rim && sweep->segments[below].to == sweep->current)
        below = cut_link(cut, below, 0)->below;
    int above = cut_link(cut, below, 0)->above;
    while (above != cut->rim && sweep->segments[above].to == sweep->current) {
        cut_remove(cut, above);
        above = cut_link(cut, below, 0)->above;
    }
    return (CutLink){below, above};
}

static Fault visit_current(Sweep *sweep)
{
    CutLink around = remove_arriving(sweep);
    for (int i = 0; i < 2; i++) {
        int neighbour = i ? around.above : around.below;
        if (neighbour != sweep->cut.rim && side_of_current(sweep, neighbour) == 0)
            return (Fault){FAULT_VERTEX_ON_EDGE, sweep->vertex[sweep->current],
                           sweep->segments[neighbour].edge};
    }
    Segment *segments = sweep->segments;
    int first = sweep->first_segment[sweep->current],
        end = sweep->first_segment[sweep->current + 1];
    if (first == end)
        return check_neighbours(sweep, around.below, around.above);
    sort_fan(segments + first, end - first);
    for (int i = first; i < end; i++) {
        if (i > first && compare_slopes(&segments[i - 1], &segments[i]) == 0)
            return (Fault){FAULT_OVERLAP, segments[i - 1].edge, segments[i].edge};
        cut_insert_above(&sweep->cut, i > first ? i - 1 : around.below, i);
        sweep->arriving[segments[i].to] = i;
    }
    Fault fault = check_neighbours(sweep, around.below, first);
    return fault.kind ? fault : check_neighbours(sweep, end - 1, around.above);
}

static Fault sweep_drawing(const Point *at, int point_count, const Edge *edges, int edge_count,
                           bool checks_lengths)
{
    for (int v = 0; v < point_count; v++)
        if (MAX(at[v].x, at[v].y) > COORDINATE_LIMIT || MIN(at[v].x, at[v].y) < -COORDINATE_LIMIT)
            return (Fault){FAULT_OUT_OF_RANGE, v, 0};
    if (point_count == 0)
        return (Fault){0};

    g_auto(Sweep) sweep = {0};
    rank_points(&sweep, at, point_count);
    for (int i = 1; i < point_count; i++)
        if (point_equal(sweep.at[i - 1], sweep.at[i]))
            return (Fault){FAULT_SHARED_POINT, sweep.vertex[i - 1], sweep.vertex[i]};
    for (int e = 0; checks_lengths && e < edge_count; e++)
        if (integer_length(point_sub(at[edges[e].source], at[edges[e].target])) < 1)
            return (Fault){FAULT_IRRATIONAL, e, 0};

    group_segments(&sweep, point_count, edges, edge_count);
    sweep.arriving = ints_filled(point_count, -1);
    sweep.cut = cut_new(edge_count);
    Fault fault = {0};
    for (; sweep.current < point_count && !fault.kind; sweep.current++)
        fault = visit_current(&sweep);
    return fault;
}

Fault find_fault(const Point *at, int point_count, const Edge *edges, int edge_count)
{
    return sweep_drawing(at, point_count, edges, edge_count, true);
}

/* The whole of a series is swept an episode at a time, each with all vertices. */
static Fault sweep_graph(const Point *at, const Graph *graph, bool checks_lengths)
{
    if (!graph->edge_episodes)
        return sweep_drawing(at, graph->vertex_count, graph->edges, graph->edge_count,
                             checks_lengths);
    g_autofree Edge *edges = NEW_ARRAY(Edge, graph->edge_count);
    g_autofree int *number = NEW_ARRAY(int, graph->edge_count);
    for (int episode = 0; episode < EPISODES_PER_WORD * graph->episode_words; episode++) {
        int count = 0;
        for (int e = 0; e < graph->edge_count; e++) {
            if (graph->edge_episodes[e * graph->episode_words + episode / EPISODES_PER_WORD] >>
                    episode % EPISODES_PER_WORD &
                1) {
                number[count] = e;
                edges[count++] = graph->edges[e];
            }
        }
        Fault fault = count ? sweep_drawing(at, graph->vertex_count, edges, count, checks_lengths)
                            : (Fault){0};
        if (fault.kind >= FAULT_VERTEX_ON_EDGE)
            fault.second = number[fault.second];
        if (fault.kind >= FAULT_IRRATIONAL && fault.kind != FAULT_VERTEX_ON_EDGE)
            fault.first = number[fault.first];
        if (fault.kind)
            return fault;
    }
    return (Fault){0};
}

static Fault check_graph(const Point *at, const Graph *graph, bool checks_lengths)
{
    Fault fault = sweep_graph(at, graph, checks_lengths);
    if (fault.kind != FAULT_CROSSING || !graph->may_cross)
        return fault;
    /* The sweep has seen all points, but in a series maybe not all lengths. */
    for (int e = 0; checks_lengths && e < graph->edge_count; e++)
        if (integer_length(point_sub(at[graph->edges[e].source], at[graph->edges[e].target])) < 1)
            return (Fault){FAULT_IRRATIONAL, e, 0};
    return find_contact_among_crossings(at, graph);
}

Fault find_contact(const Point *at, const Graph *graph)
{
    return check_graph(at, graph, false);
}

Fault find_fault_in_graph(const Point *at, const Graph *graph)
{
    return check_graph(at, graph, true);
}
