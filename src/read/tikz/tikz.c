/* The trace of a TikZ picture becomes a Picture. Its marks are the nodes at which a line ends, and
 * those that look just like one of them; a small closed path may be a dot. Each straight piece of a
 * path is a line from centre to centre. */
#include "read/formats.h"

#include "base/array.h"
#include "read/picture/picture.h"
#include "read/tikz/trace.h"

#include <string.h>

/* In points: the widest circle and the widest polygon that may be a dot, and not a cycle. */
static const double WIDEST_ROUND_DOT = 40, WIDEST_ANGULAR_DOT = 12;
/* Nodes whose heights differ by less than this factor look alike. */
static const double ALIKE = 1.25;

Likeness trace_sniff(const char *text)
{
    return starts_with_word(skip_space(text), "intfary-trace") ? LIKENESS_CERTAIN : LIKENESS_NONE;
}

static void add_spot(Picture *picture, Spot spot)
{
    g_array_append_val(picture->spots, spot);
    g_array_append_vals(picture->is_corner, &(bool){true}, 1);
}

/* The points from `first` up to `end` are one stroke of the pen. */
static bool may_be_dot(const Trace *trace, int first, int end)
{
    const TracePoint *start = trace_point(trace, first);
    Rect box = {start->at, start->at};
    bool is_round = false, is_on_nodes = true;
    for (int i = first; i < end; i++) {
        box = rect_including(box, trace_point(trace, i)->at);
        is_round |= trace_point(trace, i)->kind == POINT_CURVE;
        is_on_nodes &= trace_point(trace, i)->is_on_node;
    }
    return trace_point(trace, end - 1)->kind == POINT_CLOSE && !is_on_nodes &&
           (start->is_drawn || start->is_filled) &&
           rect_longer_side(box) <= (is_round ? WIDEST_ROUND_DOT : WIDEST_ANGULAR_DOT);
}

static void add_line(Picture *picture, Spot from, Spot to)
{
    Path line = {LENGTH(picture->spots), 2, LOOK_UNSET, .is_stroked = true, .is_one_edge = true};
    add_spot(picture, from);
    add_spot(picture, to);
    g_array_append_val(picture->paths, line);
}

/* Returns the spots at which a visible piece ends. The picture has a spot for each point. */
static GArray *add_paths(Picture *picture, const Trace *trace)
{
    GArray *ends = ARRAY_OF(Spot);
    for (int first = 0, end; first < LENGTH(trace->points); first = end) {
        end = first + 1;
        while (end < LENGTH(trace->points) && trace_point(trace, end)->kind != POINT_START)
            end++;
        if (may_be_dot(trace, first, end)) {
            Path dot = {first, end - first, LOOK_UNSET, .is_closed = true};
            g_array_append_val(picture->paths, dot);
            for (int i = first; i < end; i++)
                trace_point(trace, i)->is_drawn = false;
        }
        for (int i = first; i < end && trace_point(trace, i)->is_drawn; i++) {
            int start = trace_piece_start(trace, i);
            if (start < 0)
                continue;
            Spot piece[] = {trace_point(trace, start)->meant, trace_point(trace, i)->meant};
            g_array_append_vals(ends, piece, 2);
            if (trace_point(trace, i)->kind != POINT_CURVE)
                add_line(picture, piece[0], piece[1]);
        }
    }
    return ends;
}

static bool is_reached(const TraceNode *node, const GArray *ends)
{
    for (int i = 0; i < LENGTH(ends); i++)
        if (spot_distance(ITEMS(ends, Spot)[i], node->centre) <= SAME_PLACE)
            return true;
    return false;
}

static double radius_of(const TraceNode *node)
{
    Spot size = rect_size(node->box);
    return node->is_drawn || node->is_filled ? fmin(size.x, size.y) / 2 : 0;
}

static bool look_alike(const TraceNode *a, const TraceNode *b)
{
    return strcmp(a->shape, b->shape) == 0 && a->is_drawn == b->is_drawn &&
           a->is_filled == b->is_filled && radius_of(a) < ALIKE * radius_of(b) &&
           radius_of(b) < ALIKE * radius_of(a);
}

/* A node on a line is its label, however it looks. */
static bool is_lone_vertex(const Trace *trace, const TraceNode *node, const bool *is_end,
                           const GArray *ends)
{
    bool has_model = false;
    for (int i = 0; i < LENGTH(trace->nodes) && !has_model; i++)
        has_model = is_end[i] && look_alike(node, trace_node(trace, i));
    for (int i = 0; has_model && i < LENGTH(ends); i += 2) {
        const Spot *piece = ITEMS(ends, Spot) + i;
        bool passes = fmin(spot_distance(node->centre, piece[0]),
                           spot_distance(node->centre, piece[1])) > radius_of(node);
        if (passes && distance_to_segment(node->centre, piece[0], piece[1]) < radius_of(node))
            return false;
    }
    return has_model;
}

static void add_marks(Picture *picture, const Trace *trace, const GArray *ends)
{
    g_autofree bool *is_end = NEW_ARRAY(bool, LENGTH(trace->nodes));
    for (int i = 0; i < LENGTH(trace->nodes); i++)
        is_end[i] = is_reached(trace_node(trace, i), ends);
    for (int i = 0; i < LENGTH(trace->nodes); i++) {
        const TraceNode *node = trace_node(trace, i);
        if (!is_end[i] && !is_lone_vertex(trace, node, is_end, ends))
            continue;
        Mark mark = {node->centre, radius_of(node), LOOK_UNSET};
        /* Nodes on each other are one vertex, though TeX's arithmetic may part their centres. */
        for (int k = 0; k < LENGTH(picture->marks); k++)
            if (spot_distance(ITEMS(picture->marks, Mark)[k].at, mark.at) <= 2 * SAME_PLACE)
                mark.at = ITEMS(picture->marks, Mark)[k].at;
        g_array_append_val(picture->marks, mark);
    }
}

static void fill_picture(Picture *picture, const Trace *trace)
{
    picture->joins_no_lines = true;
    for (int i = 0; i < LENGTH(trace->points); i++)
        add_spot(picture, trace_point(trace, i)->meant);
    for (int i = 0; i < LENGTH(trace->nodes); i++)
        add_spot(picture, trace_node(trace, i)->centre);
    for (int i = 0; i < LENGTH(trace->nodes); i++)
        add_spot(picture, trace_node(trace, i)->origin);
    g_autoptr(GArray) ends = add_paths(picture, trace);
    add_marks(picture, trace, ends);
}

bool trace_read(Source *source, GError **error)
{
    if (!*skip_space(source->at))
        return true;
    g_auto(Trace) trace;
    if (!trace_parse(&trace, source, error))
        return false;
    g_auto(Picture) picture = picture_new();
    fill_picture(&picture, &trace);
    g_autofree int *vertex_of = ints_filled(LENGTH(picture.spots), -1);
    picture.vertex_of_spot = vertex_of;
    /* What the Picture only counts as left out gets a warning with names below. */
    const Reporter *reporter = g_steal_pointer(&source->reporter);
    bool ok = picture_deliver(&picture, source, source->at, error);
    source->reporter = reporter;
    source->at = source_end(source);
    if (!ok)
        return false;
    if (!source->ready.length)
        g_queue_push_tail(&source->ready, graph_new());
    Graph *graph = g_queue_peek_tail(&source->ready);
    tie_to_graph(&trace, vertex_of, graph);
    warn_of_loose_pieces(&trace, vertex_of, graph, reporter);
    return true;
}
