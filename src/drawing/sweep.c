/* Shamos and Hoey's sweep. Points are visited by x and then y, which tilts the sweep line just
 * enough that vertical edges need no special case. The edges that it cuts stand in a balanced tree
 * from bottom to top, and the first crossing is always between two that are neighbours there. */
#include "drawing/verify.h"

#include "base/array.h"
#include "base/sort.h"

/* Points are known by their rank in the sweep, so that memory is read in order. */
typedef struct {
    int from, to; /* from < to */
    int edge;
} Segment;

typedef struct {
    Point *at;
    int *vertex;
    Segment *segments; /* grouped by `from` */
    int *first_segment;
    GSequenceIter **arriving; /* per point: one of the cut segments that end there */
    GSequence *cut;
    int current;
} Sweep;

static void sweep_clear(Sweep *sweep)
{
    g_free(sweep->at);
    g_free(sweep->vertex);
    g_free(sweep->segments);
    g_free(sweep->first_segment);
    g_free(sweep->arriving);
    g_clear_pointer(&sweep->cut, g_sequence_free);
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
    sweep->vertex = ints_filled(count, 0);
    for (int i = 0; i < count; i++) {
        sweep->vertex[i] = order[i].index;
        sweep->at[i] = at[order[i].index];
    }
}

static void group_segments(Sweep *sweep, int point_count, const Edge *edges, int edge_count)
{
    g_autofree int *rank = ints_filled(point_count, 0);
    for (int i = 0; i < point_count; i++)
        rank[sweep->vertex[i]] = i;
    int *first = sweep->first_segment = ints_filled(point_count + 1, 0);
    sweep->segments = NEW_ARRAY(Segment, edge_count);
    for (int e = 0; e < edge_count; e++)
        first[MIN(rank[edges[e].source], rank[edges[e].target]) + 2]++;
    for (int i = 0; i < point_count; i++)
        first[i + 2] += first[i + 1];
    for (int e = 0; e < edge_count; e++) {
        int a = rank[edges[e].source], b = rank[edges[e].target];
        sweep->segments[first[MIN(a, b) + 1]++] = (Segment){MIN(a, b), MAX(a, b), e};
    }
}

static int side_of(const Sweep *sweep, const Segment *segment, int point)
{
    return side(sweep->at[segment->from], sweep->at[segment->to], sweep->at[point]);
}

static int compare_slopes(const void *a, const void *b, void *sweep)
{
    return -side_of(sweep, a, ((const Segment *)b)->to);
}

/* NULL stands for the current point, which sorts below a segment that passes through it. */
static int compare_to_current(const void *a, const void *b, void *context)
{
    const Sweep *sweep = context;
    bool point_is_above = side_of(sweep, a ? a : b, sweep->current) > 0;
    return point_is_above == (a == NULL) ? 1 : -1;
}

static const Segment *segment_at(GSequenceIter *place)
{
    return g_sequence_iter_is_end(place) ? NULL : g_sequence_get(place);
}

static const Segment *segment_before(GSequenceIter *place)
{
    GSequenceIter *before = g_sequence_iter_prev(place);
    return before == place ? NULL : g_sequence_get(before);
}

static Fault check_neighbours(const Sweep *sweep, const Segment *a, const Segment *b)
{
    if (a && b &&
        segments_cross(sweep->at[a->from], sweep->at[a->to], sweep->at[b->from], sweep->at[b->to]))
        return (Fault){FAULT_CROSSING, a->edge, b->edge};
    return (Fault){0};
}

/* Removes the segments that end at the current point. Returns the place of the next above it. */
static GSequenceIter *remove_arriving(Sweep *sweep, const Segment **below)
{
    GSequenceIter *place = sweep->arriving[sweep->current];
    if (!place)
        place = g_sequence_search(sweep->cut, NULL, compare_to_current, sweep);
    while ((*below = segment_before(place)) && (*below)->to == sweep->current)
        g_sequence_remove(g_sequence_iter_prev(place));
    for (const Segment *above; (above = segment_at(place)) && above->to == sweep->current;) {
        GSequenceIter *ended = place;
        place = g_sequence_iter_next(place);
        g_sequence_remove(ended);
    }
    return place;
}

static Fault visit_current(Sweep *sweep)
{
    const Segment *below;
    GSequenceIter *place = remove_arriving(sweep, &below);
    const Segment *above = segment_at(place);
    int point = sweep->current;
    if (below && side_of(sweep, below, point) == 0)
        return (Fault){FAULT_VERTEX_ON_EDGE, sweep->vertex[point], below->edge};
    if (above && side_of(sweep, above, point) == 0)
        return (Fault){FAULT_VERTEX_ON_EDGE, sweep->vertex[point], above->edge};

    Segment *leaving = sweep->segments + sweep->first_segment[point];
    int count = sweep->first_segment[point + 1] - sweep->first_segment[point];
    if (count == 0)
        return check_neighbours(sweep, below, above);
    if (count > 1)
        g_qsort_with_data(leaving, count, sizeof *leaving, compare_slopes, sweep);
    for (int i = 0; i < count; i++) {
        if (i && compare_slopes(&leaving[i - 1], &leaving[i], sweep) == 0)
            return (Fault){FAULT_OVERLAP, leaving[i - 1].edge, leaving[i].edge};
        sweep->arriving[leaving[i].to] = g_sequence_insert_before(place, &leaving[i]);
    }
    Fault fault = check_neighbours(sweep, below, &leaving[0]);
    return fault.kind ? fault : check_neighbours(sweep, &leaving[count - 1], above);
}

Fault find_fault(const Point *at, int point_count, const Edge *edges, int edge_count)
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
    for (int e = 0; e < edge_count; e++)
        if (integer_length(point_sub(at[edges[e].source], at[edges[e].target])) < 1)
            return (Fault){FAULT_IRRATIONAL, e, 0};

    group_segments(&sweep, point_count, edges, edge_count);
    sweep.arriving = NEW_ARRAY(GSequenceIter *, point_count);
    sweep.cut = g_sequence_new(NULL);
    Fault fault = {0};
    for (; sweep.current < point_count && !fault.kind; sweep.current++)
        fault = visit_current(&sweep);
    return fault;
}
