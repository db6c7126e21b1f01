#include "layout/lettered/tags.h"

#include "base/array.h"

/* Of an overlap and of a wall, against an edge's wish for its length. */
static const double OVERLAP_WEIGHT = 14, WALL_WEIGHT = 10;
/* In points: what is kept free around a tag, so that snapping to the grid does no harm. */
static const double SLACK = 2.2;
/* In ems: between two texts on one line, between lines, and between a text and what it could be
 * taken to name. */
static const double WORD_GAP = 0.5, LINE_GAP = 0.4, RIVAL_VERTEX_GAP = 0.75, RIVAL_EDGE_GAP = 0.3;
/* Costs of a place, as squared depths of overlap: for a slanted side, for covering the vertex, for
 * leaning towards an edge of its vertex, for each step from an edge's middle, and for changing. */
static const double SLANT_COST = 0.002, PLATE_COST = 0.06, LEANING_COST = 0.015,
                    OFF_MIDDLE_COST = 0.001, CHANGE_COST = 0.002;
/* Things this far from any place of a tag are not looked at until places are chosen again. */
static const double LOOK_AHEAD = 0.7;

/* The name of a hub always covers it, since a gap for it would make the edges uneven. */
enum { HUB_DEGREE = 8, COVERING = -1, MOST_EDGES_HEEDED = 4 };

typedef struct {
    TextBox box;
    Edge ends; /* for a vertex, both are that vertex */
    int place; /* COVERING, a compass direction, or twice an edge share plus the side */
    Rect rect;
    int first_near, near_count;
} Tag;

struct Tags {
    const Lettering *lettering;
    Relaxer *relaxer;
    double point, growth; /* a point, in edges */
    Tag *items;
    int count;
    GArray *near; /* of int: vertices, then edges, then tags, numbered in that order */
    Spot compass[COMPASS];
};

/* The shortest move of a tag that ends an overlap, and where on the other thing it pushes. */
typedef struct {
    Spot way_out;
    Edge ends;
    double share;
} Overlap;

Tags *tags_new(const Lettering *lettering, double points_per_edge, Relaxer *relaxer)
{
    Tags *tags = g_new0(Tags, 1);
    *tags = (Tags){.lettering = lettering,
                   .relaxer = relaxer,
                   .point = 1 / points_per_edge,
                   .items = NEW_ARRAY(Tag, lettering->box_count),
                   .near = ARRAY_OF(int)};
    for (int i = 0; i < lettering->box_count; i++) {
        TextBox box = lettering->boxes[i];
        if (box.kind == BOX_NAME && graph_degree(relaxer->graph, box.owner) >= HUB_DEGREE)
            box.kind = BOX_PLATE;
        Edge ends =
            box.kind == BOX_EDGE ? relaxer->graph->edges[box.owner] : (Edge){box.owner, box.owner};
        if (box.kind != BOX_CIRCLE)
            tags->items[tags->count++] =
                (Tag){.box = box, .ends = ends, .place = box.kind == BOX_PLATE ? COVERING : 0};
    }
    for (int k = 0; k < COMPASS; k++)
        tags->compass[k] = compass_direction(k);
    return tags;
}

void tags_free(Tags *tags)
{
    g_free(tags->items);
    g_array_unref(tags->near);
    g_free(tags);
}

static double share_of(const Tag *tag)
{
    return tag->box.kind == BOX_EDGE ? edge_share(tag->place / 2) : 0;
}

static Spot spot_on(const Tags *tags, Edge ends, double share)
{
    const Spot *at = tags->relaxer->at;
    return spot_along(at[ends.source], spot_sub(at[ends.target], at[ends.source]), share);
}

static Spot normal_of(const Tags *tags, Edge ends)
{
    Spot along = spot_sub(tags->relaxer->at[ends.target], tags->relaxer->at[ends.source]);
    return spot_scale((Spot){-along.y, along.x}, 1 / fmax(spot_length(along), LEAST_GAP));
}

static void locate(const Tags *tags, Tag *tag)
{
    const Lettering *lettering = tags->lettering;
    double scale = tags->point * tags->growth;
    Spot size = spot_scale(tag->box.size, scale), offset = {0, 0};
    if (tag->box.kind == BOX_EDGE)
        offset = offset_beside_edge(size,
                                    spot_scale(normal_of(tags, tag->ends), tag->place % 2 ? -1 : 1),
                                    lettering->gap * scale);
    else if (tag->place != COVERING)
        offset = offset_beside_vertex(size, tags->compass[tag->place],
                                      (lettering->vertex_radius + lettering->gap) * scale);
    Spot middle = spot_add(spot_on(tags, tag->ends, share_of(tag)), offset);
    tag->rect = rect_around(middle, size.x / 2, size.y / 2);
    if (tag->place == COVERING)
        tag->rect = rect_widened(tag->rect, lettering->gap * scale);
}

static Spot way_out_of(Rect own, Rect other)
{
    if (!rects_meet(own, other))
        return (Spot){0, 0};
    double right = other.max.x - own.min.x, left = own.max.x - other.min.x;
    double up = other.max.y - own.min.y, down = own.max.y - other.min.y;
    if (MIN(left, right) < MIN(up, down))
        return (Spot){right < left ? right : -left, 0};
    return (Spot){0, up < down ? up : -down};
}

static Spot middle_of(Rect rect)
{
    return spot_scale(spot_add(rect.min, rect.max), 0.5);
}

static Overlap overlap_with_edge(const Tags *tags, Rect rect, Edge ends)
{
    Spot from = tags->relaxer->at[ends.source], to = tags->relaxer->at[ends.target];
    Overlap overlap = {way_out_of(rect, rect_including((Rect){from, from}, to)), ends, 0};
    if (overlap.way_out.x == 0 && overlap.way_out.y == 0)
        return overlap;
    Spot normal = normal_of(tags, ends), size = rect_size(rect);
    double side = spot_dot(spot_sub(middle_of(rect), from), normal);
    double depth = (fabs(normal.x) * size.x + fabs(normal.y) * size.y) / 2 - fabs(side);
    if (depth < spot_length(overlap.way_out))
        overlap.way_out = spot_scale(normal, copysign(fmax(depth, 0), side));
    overlap.share = nearest_share(middle_of(rect), from, to);
    return overlap;
}

static Overlap overlap_with(const Tags *tags, const Tag *tag, int item)
{
    const Graph *graph = tags->relaxer->graph;
    const Lettering *lettering = tags->lettering;
    double scale = tags->point * tags->growth, em = lettering->em * scale, slack = SLACK * scale;
    bool is_of_edge = tag->box.kind == BOX_EDGE, covers = tag->place == COVERING;
    int edge = item - graph->vertex_count, index = edge - graph->edge_count;
    if (index >= 0) {
        const Tag *other = &tags->items[index];
        /* Two names close above each other would read as one. */
        Rect wide = rect_widened(other->rect, slack + (lettering->is_tight ? 0 : LINE_GAP * em));
        wide.min.x -= WORD_GAP * em;
        wide.max.x += WORD_GAP * em;
        return (Overlap){way_out_of(tag->rect, wide), other->ends, share_of(other)};
    }
    if (edge < 0) {
        if (!is_of_edge && item == tag->box.owner)
            return (Overlap){0};
        double radius = lettering->vertex_radius * scale + slack +
                        (is_of_edge || covers ? 0 : RIVAL_VERTEX_GAP * em);
        return (Overlap){
            way_out_of(tag->rect, rect_around(tags->relaxer->at[item], radius, radius)),
            {item, item},
            0};
    }
    Edge ends = graph->edges[edge];
    bool is_own = is_of_edge ? edge == tag->box.owner
                             : ends.source == tag->box.owner || ends.target == tag->box.owner;
    if (is_own && (is_of_edge || covers))
        return (Overlap){0};
    /* Near its own edge, a text misleads nobody. */
    static const double own_share = 0.6;
    double margin = is_own ? slack * own_share : slack + (is_of_edge ? RIVAL_EDGE_GAP * em : 0);
    return overlap_with_edge(tags, rect_widened(tag->rect, margin), ends);
}

static double overlap_of(const Tags *tags, const Tag *tag)
{
    double sum = 0;
    for (int i = 0; i < tag->near_count; i++) {
        Spot way_out = overlap_with(tags, tag, ITEMS(tags->near, int)[tag->first_near + i]).way_out;
        sum += spot_dot(way_out, way_out);
    }
    return sum;
}

static Rect span_of(const Tags *tags, Edge ends)
{
    const Spot *at = tags->relaxer->at;
    return rect_including((Rect){at[ends.source], at[ends.source]}, at[ends.target]);
}

/* All that the tag covers in any of its places. */
static Rect range_of(const Tags *tags, const Tag *tag)
{
    Spot size = spot_scale(tag->box.size, tags->point * tags->growth);
    Rect span = rect_widened(span_of(tags, tag->ends), LOOK_AHEAD);
    return (Rect){spot_sub(span.min, size), spot_add(span.max, size)};
}

static void list_near_items(Tags *tags, Tag *tag)
{
    const Graph *graph = tags->relaxer->graph;
    int first_tag = graph->vertex_count + graph->edge_count;
    Rect range = range_of(tags, tag);
    tag->first_near = LENGTH(tags->near);
    for (int item = 0; item < first_tag + tags->count; item++) {
        int edge = item - graph->vertex_count;
        Rect other = item >= first_tag
                         ? tags->items[item - first_tag].rect
                         : span_of(tags, edge < 0 ? (Edge){item, item} : graph->edges[edge]);
        if (rects_meet(range, other) && item != first_tag + (int)(tag - tags->items))
            g_array_append_val(tags->near, item);
    }
    tag->near_count = LENGTH(tags->near) - tag->first_near;
}

/* Of a place even where nothing overlaps. */
static double drawback_of(const Tags *tags, const Tag *tag)
{
    const Graph *graph = tags->relaxer->graph;
    if (tag->box.kind == BOX_EDGE)
        return OFF_MIDDLE_COST * 10 * fabs(share_of(tag) - 0.5);
    if (tag->place == COVERING)
        return PLATE_COST * tags->growth;
    int vertex = tag->box.owner;
    double leaning = -1;
    for (int k = 0; k < MIN(graph_degree(graph, vertex), MOST_EDGES_HEEDED); k++) {
        Spot normal = normal_of(tags, (Edge){vertex, graph_neighbour(graph, vertex, k)});
        leaning = fmax(leaning, spot_cross(tags->compass[tag->place], normal));
    }
    return LEANING_COST * (1 + leaning) + SLANT_COST * ((tag->place % 4 != 0) + tag->place % 2);
}

static void choose_place(const Tags *tags, Tag *tag)
{
    bool may_cover = tag->box.kind == BOX_NAME &&
                     graph_degree(tags->relaxer->graph, tag->box.owner) >= PLATE_DEGREE;
    int end = tag->box.kind == BOX_EDGE    ? 2 * EDGE_SHARES
              : tag->box.kind == BOX_PLATE ? 0
                                           : COMPASS;
    Tag trial = *tag;
    int before = tag->place;
    double least = INFINITY;
    for (trial.place = may_cover ? COVERING : 0; trial.place < end; trial.place++) {
        locate(tags, &trial);
        double cost = drawback_of(tags, &trial) + (trial.place == before ? 0 : CHANGE_COST);
        cost += cost < least ? overlap_of(tags, &trial) : 0;
        if (cost < least) {
            least = cost;
            *tag = trial;
        }
    }
}

static void locate_all(Tags *tags)
{
    for (int i = 0; i < tags->count; i++)
        locate(tags, &tags->items[i]);
}

void tags_choose_places(Tags *tags, double growth)
{
    tags->growth = growth;
    locate_all(tags);
    g_array_set_size(tags->near, 0);
    for (int i = 0; i < tags->count; i++) {
        list_near_items(tags, &tags->items[i]);
        choose_place(tags, &tags->items[i]);
    }
}

static void push_along(Tags *tags, Edge ends, double share, Spot way, double weight)
{
    Mass *masses = tags->relaxer->masses;
    if (way.x == 0 && way.y == 0)
        return;
    mass_push(&masses[ends.source], spot_scale(way, weight), weight, 1 - share);
    mass_push(&masses[ends.target], spot_scale(way, weight), weight, share);
}

Spot way_into(Rect walls, Rect rect)
{
    return (Spot){fmax(0, walls.min.x - rect.min.x) - fmax(0, rect.max.x - walls.max.x),
                  fmax(0, walls.min.y - rect.min.y) - fmax(0, rect.max.y - walls.max.y)};
}

void tags_push(Tags *tags, Rect walls)
{
    locate_all(tags);
    for (const Tag *tag = tags->items; tag < tags->items + tags->count; tag++) {
        for (int i = 0; i < tag->near_count; i++) {
            Overlap overlap = overlap_with(tags, tag, ITEMS(tags->near, int)[tag->first_near + i]);
            push_along(tags, tag->ends, share_of(tag), overlap.way_out, OVERLAP_WEIGHT);
            push_along(tags, overlap.ends, overlap.share, spot_scale(overlap.way_out, -1),
                       OVERLAP_WEIGHT);
        }
        push_along(tags, tag->ends, share_of(tag), way_into(walls, tag->rect), WALL_WEIGHT);
    }
}

Rect tags_bounds(const Tags *tags, Rect bounds)
{
    for (const Tag *tag = tags->items; tag < tags->items + tags->count; tag++)
        bounds = rect_including(rect_including(bounds, tag->rect.min), tag->rect.max);
    return bounds;
}

Spot *tags_offsets(const Tags *tags)
{
    Spot *offsets = NEW_ARRAY(Spot, tags->lettering->box_count);
    const Tag *tag = tags->items;
    for (int i = 0; i < tags->lettering->box_count; i++) {
        if (tags->lettering->boxes[i].kind == BOX_CIRCLE)
            continue;
        offsets[i] = spot_scale(spot_sub(middle_of(tag->rect), spot_on(tags, tag->ends, 0.5)),
                                1 / tags->point);
        tag++;
    }
    return offsets;
}
