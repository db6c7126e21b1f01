/* An edge is straight, so the place where it passes a level is a mean of the places of its ends. */
#include "layout/levels/terms.h"

#include "base/array.h"
#include "base/sort.h"

/* Per unit that each is missed by, in the order of what matters: a chain runs straight down, a
 * parent stands over the middle of its children, a merge under that of its parents, and siblings
 * are evenly spaced. */
static const double CHAIN_WEIGHT = 3, FORK_WEIGHT = 1.6, MERGE_WEIGHT = 1.1, FAN_WEIGHT = 0.7;
/* Edges pull their ends together: a little for each unit, and more the flatter they are. */
static const double SLANT_WEIGHT = 0.15, STRETCH_WEIGHT = 0.12;
/* Per square of what is lacking: between neighbours, at the corner of a vertex, around a cluster.
 */
static const double FENCE_WEIGHT = 8, CORNER_WEIGHT = 25, CLUSTER_WEIGHT = 4;
/* The room that an edge asks for on each side, and how far a port puts a child aside. */
static const double EDGE_MARGIN = 0.15, PORT_OFFSET = 0.45;

typedef struct {
    const Request *request;
    const Layering *layering;
    const Footprints *footprints;
    double gap;
    GArray *terms;
} TermMaker;

static void add_item(Term *term, const Layering *layering, int item, double factor)
{
    int edge = layering->edge[item];
    if (edge < 0)
        term_add(term, item, factor);
    else
        term_add_along(term, edge_downwards(layering, edge),
                       share_at_level(layering, edge, layering->level[item]), factor);
}

static double room_of(const TermMaker *maker, int item, int side)
{
    const Layering *layering = maker->layering;
    int edge = layering->edge[item];
    if (edge < 0)
        return side < 0 ? maker->footprints->vertices[item].before
                        : maker->footprints->vertices[item].after;
    bool is_halfway = fabs(share_at_level(layering, edge, layering->level[item]) - 0.5) *
                          edge_span(layering, edge) <=
                      0.5;
    return EDGE_MARGIN + (is_halfway && side > 0 ? maker->footprints->edge_text[edge] : 0);
}

static void keep_apart(TermMaker *maker, TermKind kind, double weight, Edge items, double more)
{
    Term term = {kind, .weight = weight,
                 .goal = room_of(maker, items.source, 1) + room_of(maker, items.target, -1) + more};
    add_item(&term, maker->layering, items.target, 1);
    add_item(&term, maker->layering, items.source, -1);
    g_array_append_val(maker->terms, term);
}

/* Of the leaps that lead on from the item, down or up: the one nearest to the side; or -1. */
static int outermost_leap(const Layering *layering, int item, bool downwards, int side)
{
    int best = -1, best_place = 0;
    for (int slot = layering->first_at[item]; slot < layering->first_at[item + 1]; slot++) {
        Edge leap = layering->leaps[layering->leaps_at[slot]];
        int place = side * layering->place[downwards ? leap.target : leap.source];
        if ((leap.source == item) == downwards && (best < 0 || place > best_place)) {
            best = layering->leaps_at[slot];
            best_place = place;
        }
    }
    return best;
}

/* The nearest edge on that side must not cut the corner of the vertex's box. */
static void clear_corner(TermMaker *maker, int vertex, bool downwards, int side)
{
    enum { MOST_PASSED = 4 };
    static const double deepest = 0.9;
    const Layering *layering = maker->layering;
    int level = layering->level[vertex], leap = -1;
    for (int k = 1, place = layering->place[vertex] + side;
         leap < 0 && k <= MOST_PASSED && place >= layering->start[level] &&
         place < layering->start[level + 1];
         k++, place += side)
        leap = outermost_leap(layering, layering->order[place], downwards, -side);
    if (leap < 0)
        return;
    Footprint footprint = maker->footprints->vertices[vertex];
    double depth = fmin(deepest, (downwards ? footprint.below : footprint.above) / maker->gap);
    int edge = layering->leap_edge[leap];
    Term term = {TERM_ROOM, .weight = CORNER_WEIGHT,
                 .goal =
                     room_of(maker, vertex, side) - (maker->request->lettering ? 0 : EDGE_MARGIN)};
    term_add_along(&term, edge_downwards(layering, edge),
                   share_at_level(layering, edge, level + (downwards ? depth : -depth)), side);
    term_add(&term, vertex, -side);
    g_array_append_val(maker->terms, term);
}

static double text_between(const TermMaker *maker, Edge items)
{
    const Layering *layering = maker->layering;
    if (!is_vertex_item(layering, items.source) || !is_vertex_item(layering, items.target))
        return 0;
    int edge = graph_edge_between(layering->graph, items.source, items.target);
    /* An edge along the level needs a length of its own, if the vertices have some size. */
    return edge < 0 || !maker->request->lettering
               ? 0
               : fmax(2 * EDGE_MARGIN, maker->footprints->edge_text[edge]);
}

/* Where edges may cross, they may also change places; only their sides of each vertex are settled.
 */
static void fence_level(TermMaker *maker, int level)
{
    const Layering *layering = maker->layering;
    const int *items = layering->order + layering->start[level];
    int width = level_width(layering, level), latest_vertex = -1;
    for (int i = 0; i < width; i++) {
        bool is_vertex = is_vertex_item(layering, items[i]);
        int first = !layering->is_open ? i - 1 : is_vertex ? MAX(0, latest_vertex) : latest_vertex;
        for (int k = first; k >= 0 && k < (layering->is_open && !is_vertex ? first + 1 : i); k++) {
            Edge pair = {items[k], items[i]};
            keep_apart(maker, TERM_FENCE, FENCE_WEIGHT, pair, text_between(maker, pair));
        }
        /* This follows from the others, but tells a search sooner. */
        if (is_vertex && !layering->is_open && latest_vertex >= 0 && latest_vertex < i - 1)
            keep_apart(maker, TERM_FENCE, 0, (Edge){items[latest_vertex], items[i]}, 0);
        latest_vertex = is_vertex ? i : latest_vertex;
        for (int corner = 0; is_vertex && corner < 4; corner++)
            clear_corner(maker, items[i], corner / 2, corner % 2 ? 1 : -1);
    }
}

static void wish_in_the_middle(TermMaker *maker, int middle, int first, int last, double weight)
{
    Term term = {TERM_WISH, .weight = weight};
    add_item(&term, maker->layering, middle, 1);
    add_item(&term, maker->layering, first, -0.5);
    add_item(&term, maker->layering, last, -0.5);
    g_array_append_val(maker->terms, term);
}

/* Of int: the edges that lead on from the vertex, down or up, from left to right. */
static GArray *list_fan(const TermMaker *maker, int vertex, bool downwards)
{
    const Layering *layering = maker->layering;
    const Graph *graph = layering->graph;
    g_autofree Keyed *fan = NEW_ARRAY(Keyed, graph_degree(graph, vertex));
    int count = 0;
    for (int i = graph->first[vertex]; i < graph->first[vertex + 1]; i++) {
        int edge = graph->incident[i];
        if (edge_span(layering, edge) && !maker->request->ranking->is_loose[edge] &&
            (edge_downwards(layering, edge).source == vertex) == downwards)
            fan[count++] =
                (Keyed){(uint64_t)layering->place[item_after(layering, edge, vertex)], edge};
    }
    sort_keyed(fan, count);
    GArray *edges = array_with_capacity(count, sizeof(int));
    for (int i = 0; i < count; i++)
        g_array_append_val(edges, fan[i].index);
    return edges;
}

/* Edges that go far down bypass the picture, and count only where there are no others. */
static void balance_fan(TermMaker *maker, int vertex, const GArray *fan, double weight)
{
    const Layering *layering = maker->layering;
    g_autofree int *near = NEW_ARRAY(int, LENGTH(fan));
    int count = 0, last = LENGTH(fan) - 1;
    const int *edges = ITEMS(fan, int);
    for (int i = 0; i <= last; i++) {
        if (edge_span(layering, edges[i]) == 1)
            near[count++] = graph_other_end(layering->graph, edges[i], vertex);
        double text = i == 0 ? 0
                             : fmax(maker->footprints->edge_text[edges[i - 1]],
                                    maker->footprints->edge_text[edges[i]]);
        /* The outer edges have their text outside. Between the others it stands halfway down. */
        if (text > 0 && last > 1)
            keep_apart(maker, TERM_ROOM, FENCE_WEIGHT,
                       (Edge){item_after(layering, edges[i - 1], vertex),
                              item_after(layering, edges[i], vertex)},
                       text);
    }
    if (count >= 2)
        wish_in_the_middle(maker, vertex, near[0], near[count - 1], weight);
    else if (last > 0)
        wish_in_the_middle(maker, vertex, graph_other_end(layering->graph, edges[0], vertex),
                           graph_other_end(layering->graph, edges[last], vertex), weight / 2);
    for (int i = 1; i + 1 < count; i++)
        wish_in_the_middle(maker, near[i], near[i - 1], near[i + 1], FAN_WEIGHT);
}

static void pull_ends(TermMaker *maker, int edge, bool is_chain)
{
    Edge ends = maker->layering->graph->edges[edge];
    int side = (int)maker->request->ranking->side[edge],
        span = MAX(1, edge_span(maker->layering, edge));
    Term term = {TERM_SPRING, .weight = STRETCH_WEIGHT / span};
    term_add(&term, ends.target, side ? side : 1);
    term_add(&term, ends.source, side ? -side : -1);
    g_array_append_val(maker->terms, term);
    term.kind = side ? TERM_ROOM : TERM_WISH;
    term.weight = side ? CORNER_WEIGHT : is_chain ? CHAIN_WEIGHT : SLANT_WEIGHT;
    term.goal = side ? PORT_OFFSET * fmax(1, maker->gap) : 0;
    g_array_append_val(maker->terms, term);
}

static void add_edge_terms(TermMaker *maker)
{
    const Graph *graph = maker->layering->graph;
    g_autofree int *lone_ends = NEW_ARRAY(int, graph->edge_count);
    for (int i = 0; i < 2 * graph->vertex_count; i++) {
        g_autoptr(GArray) fan = list_fan(maker, i / 2, i % 2);
        if (fan->len == 1)
            lone_ends[ITEMS(fan, int)[0]]++;
        balance_fan(maker, i / 2, fan, i % 2 ? FORK_WEIGHT : MERGE_WEIGHT);
    }
    for (int e = 0; e < graph->edge_count; e++)
        if (!maker->request->ranking->is_loose[e] || maker->request->ranking->side[e])
            pull_ends(maker, e, lone_ends[e] == 2);
}

/* A neighbour of the cluster on one level keeps clear of the outermost members of the next ones. */
static void fence_cluster(TermMaker *maker, const GArray *members)
{
    enum { REACH = 2 };
    const Layering *layering = maker->layering;
    for (int side = -1; side <= 1; side += 2) {
        g_autofree int *outermost = ints_filled(layering->level_count, -1);
        for (const int *v = ITEMS(members, int); v < ITEMS(members, int) + members->len; v++) {
            int *known = &outermost[layering->level[*v]];
            *known = *known < 0 || side * layering->place[*v] > side * layering->place[*known]
                         ? *v
                         : *known;
        }
        for (int l = 0; l < layering->level_count; l++) {
            int place = outermost[l] < 0 ? -1 : layering->place[outermost[l]] + side;
            while (place >= layering->start[l] && place < layering->start[l + 1] &&
                   !is_vertex_item(layering, layering->order[place]))
                place += side;
            if (place < layering->start[l] || place >= layering->start[l + 1])
                continue;
            int other = layering->order[place];
            for (int k = MAX(0, l - REACH); k <= MIN(l + REACH, layering->level_count - 1); k++)
                if (outermost[k] >= 0)
                    keep_apart(maker, TERM_ROOM, CLUSTER_WEIGHT,
                               side > 0 ? (Edge){outermost[k], other} : (Edge){other, outermost[k]},
                               2 * EDGE_MARGIN);
        }
    }
}

GArray *list_terms(const Request *request, const Layering *layering, const Footprints *footprints,
                   double gap)
{
    TermMaker maker = {request, layering, footprints, gap, ARRAY_OF(Term)};
    for (int l = 0; l < layering->level_count; l++)
        fence_level(&maker, l);
    add_edge_terms(&maker);
    for (int r = 0; r < LENGTH(layering->graph->regions); r++)
        if (!ITEMS(layering->graph->regions, Region)[r].is_face)
            fence_cluster(&maker, ITEMS(layering->graph->regions, Region)[r].vertices);
    return maker.terms;
}
