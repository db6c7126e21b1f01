/* A path stops at each vertex that it ends at, turns at or passes through. From each stop to the
 * next it is a link, however it bends on the way. */
#include "read/picture/tracing.h"

#include "drawing/polygon.h"

/* In points: how far a line may pass the centre of a mark that it goes through. A larger vertex
 * allows this share of its smaller side. */
static const double LINE_SLACK = 0.75, CORE_SHARE = 0.25;
/* A long segment is looked up in pieces, so that each finds only what is near. */
static const double PIECE_LENGTH = 24, MOST_PIECES = 64;

typedef struct {
    double place; /* the number of a spot, and a share of the way to the next */
    int vertex;   /* -1 at a loose end */
} Stop;

void link_clear(void *link)
{
    g_clear_pointer(&((Link *)link)->spots, g_array_unref);
}

Spot link_spot(const Link *link, double share)
{
    const Spot *spots = ITEMS(link->spots, Spot);
    double length = 0;
    for (int i = 1; i < LENGTH(link->spots); i++)
        length += spot_distance(spots[i - 1], spots[i]);
    double rest = share * length;
    for (int i = 1; i < LENGTH(link->spots); i++) {
        double own = spot_distance(spots[i - 1], spots[i]);
        if (rest < own)
            return spot_along(spots[i - 1], spot_sub(spots[i], spots[i - 1]), rest / own);
        rest -= own;
    }
    return spots[link->spots->len - 1];
}

static void add_passed(const Tracing *tracing, Spot from, Spot to, int index, GArray *stops)
{
    Spot step = spot_sub(to, from);
    int pieces = (int)fmin(MOST_PIECES, ceil(spot_length(step) / PIECE_LENGTH));
    for (int piece = 0; piece < pieces; piece++) {
        Spot start = spot_along(from, step, (double)piece / pieces);
        Rect box = rect_including((Rect){start, start}, spot_along(start, step, 1.0 / pieces));
        Found found = nearby_find(tracing->near_blobs, rect_widened(box, LINE_SLACK));
        for (int i = 0; i < found.vertex_count; i++) {
            const Blob *blob = blob_of(tracing, found.vertices[i]);
            Spot size = rect_size(blob->box);
            double slack = fmax(LINE_SLACK, blob->outline ? CORE_SHARE * fmin(size.x, size.y) : 0);
            Stop stop = {index + nearest_share(blob->at, from, to), found.vertices[i]};
            if (distance_to_segment(blob->at, from, to) <= slack)
                g_array_append_val(stops, stop);
        }
    }
}

static int compare_stops(const void *a, const void *b)
{
    double first = ((const Stop *)a)->place, second = ((const Stop *)b)->place;
    return (first > second) - (first < second);
}

static GArray *list_stops(const Tracing *tracing, const Path *path)
{
    const Spot *spots = path_spots(tracing->picture, path);
    const bool *is_corner = ITEMS(tracing->picture->is_corner, bool) + path->first;
    GArray *stops = ARRAY_OF(Stop);
    for (int i = 0; i < path->count; i++) {
        bool is_end = !path->is_closed && (i == 0 || i == path->count - 1);
        Stop stop = {i, -1};
        if (is_end || is_corner[i])
            stop.vertex = blob_at(tracing, spots[i], is_end ? END_SLACK : CORNER_SLACK);
        if (is_end || stop.vertex >= 0)
            g_array_append_val(stops, stop);
        if (i + 1 < path->count && !path->is_one_edge)
            add_passed(tracing, spots[i], spots[i + 1], i, stops);
    }
    g_array_sort(stops, compare_stops);
    return stops;
}

/* On a closed path, places go on into a second lap. */
static Spot spot_at_place(const Tracing *tracing, const Path *path, double place)
{
    const Spot *spots = path_spots(tracing->picture, path);
    int last = path->count - 1;
    place -= place > last ? last : 0;
    int index = MIN((int)place, last - 1);
    return spot_along(spots[index], spot_sub(spots[index + 1], spots[index]), place - index);
}

/* There is none if the path stays within one vertex. */
static void add_link(Tracing *tracing, const Path *path, Stop from, Stop to)
{
    g_autoptr(GArray) spots = ARRAY_OF(Spot);
    bool has_left = from.vertex != to.vertex || from.vertex < 0;
    for (double place = from.place;; place = fmin(floor(place) + 1, to.place)) {
        Spot spot = spot_at_place(tracing, path, place);
        g_array_append_val(spots, spot);
        has_left = has_left || blob_gap(tracing, from.vertex, spot) > END_SLACK;
        if (place >= to.place)
            break;
    }
    if (has_left) {
        Link link = {{from.vertex, to.vertex}, g_steal_pointer(&spots), path->look, ARROW_NONE};
        link.look.fill = COLOUR_NONE;
        g_array_append_val(tracing->links, link);
    }
}

static void add_links(Tracing *tracing, const Path *path, const GArray *stops)
{
    const Stop *all = ITEMS(stops, Stop);
    int first = LENGTH(tracing->links), count = LENGTH(stops);
    for (int i = 1; i < count; i++)
        add_link(tracing, path, all[i - 1], all[i]);
    if (path->is_closed)
        add_link(tracing, path, all[count - 1],
                 (Stop){all[0].place + path->count - 1, all[0].vertex});
    if (LENGTH(tracing->links) > first) {
        link_at(tracing, first)->arrow |= path->arrow & ARROW_BACK;
        link_at(tracing, LENGTH(tracing->links) - 1)->arrow |= path->arrow & ARROW_FORWARD;
    }
}

/* The vertices on the closed path or within it. False if there are none, or it only frames all. */
static bool add_region(Tracing *tracing, const Path *path, bool is_on_vertices)
{
    const Spot *spots = path_spots(tracing->picture, path);
    Found found = nearby_find(tracing->near_blobs, rect_of_spots(spots, path->count));
    g_autoptr(GArray) vertices = ARRAY_OF(int);
    for (int i = 0; i < found.vertex_count; i++) {
        Blob *blob = blob_of(tracing, found.vertices[i]);
        double rim = is_on_vertices ? rect_longer_side(blob->box) / 2 + CORNER_SLACK : 0;
        if (polygon_gap(spots, path->count, blob->at) <= rim)
            g_array_append_val(vertices, found.vertices[i]);
    }
    if (!vertices->len || (!is_on_vertices && vertices->len == tracing->blobs->len))
        return false;
    Colour fill = path->look.fill == COLOUR_WHITE ? COLOUR_NONE : path->look.fill;
    graph_add_region(tracing->builder.graph,
                     (Region){g_steal_pointer(&vertices), NULL,
                              fill == COLOUR_NONE ? path->look.stroke : fill, COLOUR_NONE,
                              .is_face = is_on_vertices});
    return true;
}

static int count_vertices(const GArray *stops)
{
    const Stop *all = ITEMS(stops, Stop);
    int changes = 0;
    for (int i = 0; i < LENGTH(stops); i++)
        changes += all[i].vertex != all[(i + 1) % LENGTH(stops)].vertex;
    return MAX(changes, LENGTH(stops) > 0);
}

static void trace_closed(Tracing *tracing, const Path *path, const GArray *stops)
{
    int count = count_vertices(stops);
    bool is_filled = path->look.fill != COLOUR_NONE && path->look.fill != COLOUR_WHITE;
    /* A triangle that hangs on a vertex stands for a subtree, and a circle for a loop. */
    bool is_round = !ITEMS(tracing->picture->is_corner, bool)[path->first + 1];
    bool has_links = path->is_stroked && (count > 1 || (count == 1 && is_round && !is_filled));
    if (has_links)
        add_links(tracing, path, stops);
    bool is_region =
        (count == 0 || (count > 2 && is_filled)) && add_region(tracing, path, count > 0);
    tracing->loose_shapes += !has_links && !is_region;
}

void find_links(Tracing *tracing)
{
    for (int p = 0; p < LENGTH(tracing->picture->paths); p++) {
        const Path *path = &ITEMS(tracing->picture->paths, Path)[p];
        if (tracing->is_outline[p])
            continue;
        g_autoptr(GArray) stops = list_stops(tracing, path);
        if (path->is_closed)
            trace_closed(tracing, path, stops);
        else
            add_links(tracing, path, stops);
    }
}
