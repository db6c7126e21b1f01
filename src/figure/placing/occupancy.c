#include "figure/placing/occupancy.h"

#include "base/array.h"

#include <math.h>

/* Items are numbered vertices first, then edges, then labels. */
typedef struct {
    int item, next;
} CellEntry;

struct Occupancy {
    const Scene *scene;
    Spot corner;
    double cell, reach; /* no vertex or line extends further than `reach` from its centre line */
    int columns, rows;
    int *head;
    uint16_t *load;
    int most_load; /* in haste, a cell this full counts as blocked, unread */
    GArray *entries;
    int first_edge, first_label;
    GArray *seen; /* the items that the current test has hit */
};

static int cell_index(double offset, double cell, int count)
{
    double index = offset / cell;
    return (int)CLAMP(index, 0, count - 1);
}

static CellRange cells_of(const Occupancy *grid, Rect rect, double padding)
{
    return (CellRange){
        .left = cell_index(rect.min.x - padding - grid->corner.x, grid->cell, grid->columns),
        .right = cell_index(rect.max.x + padding - grid->corner.x, grid->cell, grid->columns),
        .bottom = cell_index(rect.min.y - padding - grid->corner.y, grid->cell, grid->rows),
        .top = cell_index(rect.max.y + padding - grid->corner.y, grid->cell, grid->rows)};
}

static void add_to_cells(Occupancy *grid, int item, Rect rect)
{
    CellRange cells = cells_of(grid, rect, 0);
    for (int row = cells.bottom; row <= cells.top; row++) {
        for (int cell = row * grid->columns + cells.left; cell <= row * grid->columns + cells.right;
             cell++) {
            if (grid->load[cell] >= grid->most_load ||
                (grid->head[cell] >= 0 &&
                 ITEMS(grid->entries, CellEntry)[grid->head[cell]].item == item))
                continue;
            grid->load[cell]++;
            g_array_append_vals(grid->entries, &(CellEntry){item, grid->head[cell]}, 1);
            grid->head[cell] = LENGTH(grid->entries) - 1;
        }
    }
}

static void edge_ends(const Scene *scene, int edge, Spot ends[2])
{
    ends[0] = scene_vertex(scene, scene->drawing->graph->edges[edge].source);
    ends[1] = scene_vertex(scene, scene->drawing->graph->edges[edge].target);
}

static void add_edge(Occupancy *grid, int edge)
{
    Spot ends[2];
    edge_ends(grid->scene, edge, ends);
    Spot along = {ends[1].x - ends[0].x, ends[1].y - ends[0].y};
    int pieces = 1 + (int)(fmin(fabs(along.x), fabs(along.y)) / grid->cell);
    for (int i = 0; i < pieces; i++) {
        Spot middle = spot_along(ends[0], along, (i + 0.5) / pieces);
        add_to_cells(
            grid, grid->first_edge + edge,
            rect_around(middle, fabs(along.x) / (2 * pieces), fabs(along.y) / (2 * pieces)));
    }
}

static double choose_cell(const Scene *scene, Spot size)
{
    const Drawing *drawing = scene->drawing;
    double budget = 2.0 * drawing->point_count + 20000, length = 0;
    for (int e = 0; e < drawing->graph->edge_count; e++) {
        Spot ends[2];
        edge_ends(scene, e, ends);
        length += fabs(ends[1].x - ends[0].x) + fabs(ends[1].y - ends[0].y);
    }
    return fmax(2 * scene->style->font_size,
                fmax(sqrt(size.x * size.y / budget), (length + size.x + size.y) / (2 * budget)));
}

Occupancy *occupancy_new(const Scene *scene, bool is_hasty)
{
    enum { CROWDED_CELL = 14 };
    const Drawing *drawing = scene->drawing;
    Occupancy *grid = g_new0(Occupancy, 1);
    Spot size = rect_size(scene->bounds);
    *grid = (Occupancy){.scene = scene,
                        .corner = scene->bounds.min,
                        .cell = choose_cell(scene, size),
                        .most_load = is_hasty ? CROWDED_CELL : G_MAXUINT16,
                        .entries = array_with_capacity(6 * drawing->point_count, sizeof(CellEntry)),
                        .first_edge = drawing->point_count,
                        .first_label = drawing->point_count + drawing->graph->edge_count,
                        .seen = ARRAY_OF(int)};
    grid->columns = 1 + (int)(size.x / grid->cell);
    grid->rows = 1 + (int)(size.y / grid->cell);
    grid->head = ints_filled(grid->columns * grid->rows, -1);
    grid->load = NEW_ARRAY(uint16_t, grid->columns * grid->rows);
    for (int i = 0; i < LENGTH(scene->paints); i++) {
        const Paint *paint = scene_paint(scene, i);
        grid->reach = fmax(grid->reach, paint->shape               ? vertex_radius(paint)
                                        : paint->role >= ROLE_HALO ? paint->width / 2
                                                                   : 0);
    }
    for (int e = 0; scene->spread && e < drawing->graph->edge_count; e++)
        grid->reach = fmax(grid->reach, scene_edge_reach(scene, e));
    for (int v = 0; v < drawing->point_count; v++)
        if (scene_shows_vertex(scene, v))
            add_to_cells(grid, v, rect_around(scene_vertex(scene, v), 0, 0));
    for (int e = 0; e < drawing->graph->edge_count; e++)
        if (scene_shows_edge(scene, e))
            add_edge(grid, e);
    return grid;
}

void occupancy_free(Occupancy *grid)
{
    g_free(grid->head);
    g_free(grid->load);
    g_array_unref(grid->entries);
    g_array_unref(grid->seen);
    g_free(grid);
}

void occupancy_add_label(Occupancy *grid, int index)
{
    add_to_cells(grid, grid->first_label + index,
                 label_rect(grid->scene, &ITEMS(grid->scene->labels, Label)[index]));
}

static bool come_within(Rect a, Rect b, Spot gap)
{
    return a.min.x < b.max.x + gap.x && b.min.x < a.max.x + gap.x && a.min.y < b.max.y + gap.y &&
           b.min.y < a.max.y + gap.y;
}

static bool segment_meets(Rect rect, const Spot ends[2], double gap)
{
    Rect around = {{MIN(ends[0].x, ends[1].x), MIN(ends[0].y, ends[1].y)},
                   {MAX(ends[0].x, ends[1].x), MAX(ends[0].y, ends[1].y)}};
    if (!come_within(rect, around, (Spot){gap, gap}))
        return false;
    Spot along = {ends[1].x - ends[0].x, ends[1].y - ends[0].y}, size = rect_size(rect);
    Spot middle = {(rect.min.x + rect.max.x) / 2 - ends[0].x,
                   (rect.min.y + rect.max.y) / 2 - ends[0].y};
    double clear = fabs(along.x * middle.y - along.y * middle.x) -
                   (fabs(along.x) * size.y + fabs(along.y) * size.x) / 2;
    return clear < 0 || clear * clear < gap * gap * (along.x * along.x + along.y * along.y);
}

static bool edge_is_within(const Scene *scene, int edge, Rect rect, double gap)
{
    Spot ends[2];
    edge_ends(scene, edge, ends);
    return segment_meets(rect, ends, gap + scene_edge_reach(scene, edge));
}

/* The rectangle is seen from the body's vertex. */
static bool body_is_within(Body body, Rect rect, double gap)
{
    Spot corners[MOST_CORNERS];
    int count = body_corners(body, corners);
    for (int i = 0; i < count; i++)
        if (segment_meets(rect, (Spot[]){corners[i], corners[(i + 1) % count]}, gap))
            return true;
    return rects_meet(body_core(body), rect);
}

static bool vertex_is_within(const Scene *scene, int vertex, Rect rect, double gap)
{
    Spot centre = scene_vertex(scene, vertex);
    if (scene_body(scene, vertex).shape && scene_body(scene, vertex).shape != SHAPE_CIRCLE)
        return body_is_within(scene_body(scene, vertex),
                              (Rect){spot_sub(rect.min, centre), spot_sub(rect.max, centre)}, gap);
    double dx = MAX(0, MAX(rect.min.x - centre.x, centre.x - rect.max.x));
    double dy = MAX(0, MAX(rect.min.y - centre.y, centre.y - rect.max.y));
    double least = scene_vertex_radius(scene, vertex) + gap;
    return dx * dx + dy * dy < least * least;
}

/* In ems: nearer than this to something else of the kind that it names, a label may be misread. */
static const double CLEAR_OF_RIVALS = 0.8, CLEAR_IN_AN_ANGLE = 1.6;

/* An edge is thin, so a label needs only this share of that from a rival edge. */
static const double RIVAL_EDGE_SHARE = 0.6;
/* A label hits what is nearer than this share of the style's gap, or than a word space to another
 * label. */
static const double TOUCHING = 0.4, WORD_SPACE = 0.5;

typedef enum { APART, MISLEADING, HIT } Contact;

static bool name_adjacent_edges(const Scene *scene, const Label *first, const Label *second)
{
    if (!role_names_edge(scene_paint(scene, first->paint_id)->role) ||
        !role_names_edge(scene_paint(scene, second->paint_id)->role) ||
        first->owner == second->owner || first->owner < 0 || second->owner < 0)
        return false;
    Edge a = scene->drawing->graph->edges[first->owner],
         b = scene->drawing->graph->edges[second->owner];
    return a.source == b.source || a.source == b.target || a.target == b.source ||
           a.target == b.target;
}

static Contact contact_with_label(const Scene *scene, const Label *other, const Label *placed,
                                  Rect rect)
{
    double gap = TOUCHING * scene->style->label_gap,
           em = scene_paint(scene, placed->paint_id)->size;
    /* Along a line of text, two labels need more than a word space between them. */
    Spot gaps = placed->is_turned ? (Spot){gap, WORD_SPACE * em} : (Spot){WORD_SPACE * em, gap};
    /* A text has to keep clear of the body's outline, and no more. */
    if (placed->is_in_body != other->is_in_body)
        gaps = (Spot){0, 0};
    if (come_within(rect, label_rect(scene, other), gaps))
        return HIT;
    /* Of two texts in one narrow angle, either could belong to either edge. */
    Spot rivalry = {CLEAR_IN_AN_ANGLE * em, CLEAR_IN_AN_ANGLE * em};
    return name_adjacent_edges(scene, placed, other) &&
                   come_within(rect, label_rect(scene, other), rivalry)
               ? MISLEADING
               : APART;
}

static Contact contact_with(const Occupancy *grid, int item, const Label *placed, Rect rect)
{
    const Scene *scene = grid->scene;
    const Paint *paint = scene_paint(scene, placed->paint_id);
    double gap = TOUCHING * scene->style->label_gap, em = paint->size;
    if (item >= grid->first_label)
        return contact_with_label(scene, &ITEMS(scene->labels, Label)[item - grid->first_label],
                                  placed, rect);
    bool is_edge = item >= grid->first_edge,
         is_of_same_kind = is_edge == role_names_edge(paint->role);
    int index = is_edge ? item - grid->first_edge : item;
    Edge ends = is_edge ? scene->drawing->graph->edges[index] : (Edge){index, index};
    bool covers_vertex = placed->has_plate || placed->is_in_body;
    if (covers_vertex && (ends.source == placed->owner || ends.target == placed->owner))
        return APART;
    bool (*is_within)(const Scene *, int, Rect, double) =
        is_edge ? edge_is_within : vertex_is_within;
    bool is_rival =
        is_of_same_kind && index != placed->owner && !covers_vertex && placed->owner >= 0;
    if (is_rival && !is_within(scene, index, rect,
                               fmax(gap, (is_edge ? RIVAL_EDGE_SHARE : 1) * CLEAR_OF_RIVALS * em)))
        return APART;
    return is_within(scene, index, rect, gap) ? HIT : is_rival ? MISLEADING : APART;
}

static bool is_new_hit(Occupancy *grid, int item)
{
    for (int i = 0; i < LENGTH(grid->seen); i++)
        if (ITEMS(grid->seen, int)[i] == item)
            return false;
    g_array_append_val(grid->seen, item);
    return true;
}

Hits occupancy_test(Occupancy *grid, int index, const Label *placed, double enough)
{
    const Scene *scene = grid->scene;
    Rect rect = label_rect(scene, placed);
    CellRange cells = cells_of(
        grid, rect,
        grid->reach + fmax(scene->style->label_gap,
                           CLEAR_IN_AN_ANGLE * scene_paint(scene, placed->paint_id)->size));
    Hits hits = {.label = -1};
    g_array_set_size(grid->seen, 0);
    for (int i = 0; i < LENGTH(scene->obstacles) && !placed->has_plate && !placed->is_in_body; i++)
        hits.weight += rects_meet(ITEMS(scene->obstacles, Rect)[i], rect);
    for (int row = cells.bottom; row <= cells.top; row++) {
        for (int cell = row * grid->columns + cells.left; cell <= row * grid->columns + cells.right;
             cell++) {
            if (grid->load[cell] >= grid->most_load)
                return (Hits){.weight = INFINITY, .label = -1};
            for (int at = grid->head[cell]; at >= 0;
                 at = ITEMS(grid->entries, CellEntry)[at].next) {
                int item = ITEMS(grid->entries, CellEntry)[at].item;
                Contact contact = item == grid->first_label + index
                                      ? APART
                                      : contact_with(grid, item, placed, rect);
                hits.is_misleading |= contact == MISLEADING;
                if (contact != HIT || !is_new_hit(grid, item))
                    continue;
                bool is_label = item >= grid->first_label;
                hits.label = is_label && hits.weight == 0 ? item - grid->first_label : -1;
                /* Text across a line is easier to read than text across text or a dot. */
                hits.weight += item >= grid->first_edge && !is_label ? 1 : 2;
                if (hits.weight >= enough)
                    return hits;
            }
        }
    }
    return hits;
}
