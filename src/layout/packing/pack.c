#include "layout/packing/pack.h"

#include "base/array.h"

#include "base/sort.h"

#include <math.h>

Box part_box(const Parts *parts, int part, const Point *at)
{
    const int *members = part_members(parts, part);
    Box box = {at[members[0]], at[members[0]]};
    for (int i = 1; i < part_size(parts, part); i++)
        box = box_including(box, at[members[i]]);
    return box;
}

typedef struct {
    const Box *boxes;
    Keyed *tallest_first;
    int count;
    int64_t gap;
} Shelf;

/* Fills rows from the top. Within a row, low boxes stack in columns. Returns the size taken. */
static Point fill_rows(const Shelf *shelf, int64_t width, Point *shifts)
{
    Point size = {0, 0};
    int64_t row_top = 0, row_height = -1, column_left = 0, column_width = 0, column_filled = 0;
    for (int i = 0; i < shelf->count; i++) {
        int index = shelf->tallest_first[i].index;
        Point own = box_size(shelf->boxes[index]);
        if (i > 0 && (column_filled + own.y > row_height ||
                      column_left + own.x > MAX(width, column_left + column_width))) {
            column_left += column_width + shelf->gap;
            column_width = column_filled = 0;
            if (column_left + own.x > width) {
                row_top += row_height + shelf->gap;
                column_left = 0;
                row_height = -1;
            }
        }
        row_height = MAX(row_height, own.y);
        Point top_left = {column_left, -row_top - column_filled};
        shifts[index] =
            (Point){top_left.x - shelf->boxes[index].min.x, top_left.y - shelf->boxes[index].max.y};
        column_width = MAX(column_width, own.x);
        column_filled += own.y + shelf->gap;
        size = (Point){MAX(size.x, column_left + own.x), row_top + row_height};
    }
    return size;
}

Point *pack_boxes(const Box *boxes, int count, Packing packing)
{
    int64_t gap = packing.gap;
    double aspect = packing.aspect;
    enum { WIDTHS_TRIED = 16 };
    /* The widths run from below to well above that of a packing without waste. */
    static const double narrowest = 0.7, widening = 0.08;
    /* Of two packings with the same longer side, the lower one suits a page better. */
    static const double width_weight = 0.05, height_weight = 0.1;
    g_autofree Keyed *order = NEW_ARRAY(Keyed, count);
    double area = 0, in_one_line = 0;
    for (int i = 0; i < count; i++) {
        Point size = box_size(boxes[i]);
        order[i] = (Keyed){i == packing.top ? 0 : (uint64_t)(INT64_MAX - size.y), i};
        area += ((double)size.x + (double)gap) * ((double)size.y + (double)gap);
        in_one_line += (double)point_reach(size) + (double)gap;
    }
    if (count > 1 && in_one_line > (double)COORDINATE_LIMIT)
        return NULL;
    sort_keyed(order, count);
    Shelf shelf = {boxes, order, count, gap};
    Point *shifts = NEW_ARRAY(Point, count);
    int64_t best_width = 0;
    double best_cost = INFINITY;
    for (int i = 0; i < WIDTHS_TRIED; i++) {
        int64_t width =
            (int64_t)fmin(in_one_line, sqrt(area * aspect) * (narrowest + widening * i));
        Point size = fill_rows(&shelf, width, shifts);
        double across = (double)size.x, down = (double)size.y * aspect;
        double cost = fmax(across, down) + width_weight * across + height_weight * down;
        if (cost < best_cost) {
            best_cost = cost;
            best_width = width;
        }
    }
    fill_rows(&shelf, best_width, shifts);
    if (packing.top >= 0)
        shifts[packing.top].y += (gap + 1) / 2;
    return shifts;
}

bool pack_parts(const Parts *parts, const int64_t *factors, Packing packing, Point *at)
{
    g_autofree Box *boxes = NEW_ARRAY(Box, parts->count);
    for (int p = 0; p < parts->count; p++) {
        for (int i = parts->start[p]; factors && i < parts->start[p + 1]; i++)
            if (!point_step((Point){0, 0}, at[parts->members[i]], factors[p],
                            &at[parts->members[i]]))
                return false;
        boxes[p] = part_box(parts, p, at);
    }
    g_autofree Point *shifts = pack_boxes(boxes, parts->count, packing);
    for (int p = 0; shifts && p < parts->count; p++)
        for (int i = parts->start[p]; i < parts->start[p + 1]; i++)
            at[parts->members[i]] = point_add(at[parts->members[i]], shifts[p]);
    return shifts != NULL;
}

bool pack_components(const Cactus *cactus, Drawing *drawing, double aspect, int top)
{
    if (cactus->component_count < 2)
        return true;
    /* A gap smaller than the edges, or of a single unit beside them, would not read as one. */
    int64_t shortest = drawing->graph->edge_count ? INT64_MAX : 1;
    for (int e = 0; e < drawing->graph->edge_count; e++)
        shortest = MIN(shortest, drawing_edge_length(drawing, e));
    Parts parts = cactus_parts(cactus);
    int64_t gap = MAX(shortest, 1 + (drawing->graph->edge_count > 0));
    return pack_parts(&parts, NULL, (Packing){gap, aspect, top}, drawing->at);
}
