#include "layout/packing/pack.h"

#include "base/array.h"

#include "base/sort.h"

#include <math.h>

Box component_box(const Cactus *cactus, int component, const Point *at)
{
    Point root = at[cactus_root(cactus, component)];
    Box box = {root, root};
    for (int i = cactus->component_start[component]; i < cactus->component_start[component + 1];
         i++)
        box = box_including(box, at[cactus->order[i]]);
    return box;
}

typedef struct {
    const Box *boxes;
    Keyed *tallest_first;
    int count;
    int64_t gap;
} Packing;

/* Fills rows from the top. Within a row, low boxes stack in columns. Returns the size taken. */
static Point fill_rows(const Packing *packing, int64_t width, Point *shifts)
{
    Point size = {0, 0};
    int64_t row_top = 0, row_height = -1, column_left = 0, column_width = 0, column_filled = 0;
    for (int i = 0; i < packing->count; i++) {
        int index = packing->tallest_first[i].index;
        Point own = box_size(packing->boxes[index]);
        if (i > 0 && (column_filled + own.y > row_height ||
                      column_left + own.x > MAX(width, column_left + column_width))) {
            column_left += column_width + packing->gap;
            column_width = column_filled = 0;
            if (column_left + own.x > width) {
                row_top += row_height + packing->gap;
                column_left = 0;
                row_height = -1;
            }
        }
        row_height = MAX(row_height, own.y);
        Point top_left = {column_left, -row_top - column_filled};
        shifts[index] = (Point){top_left.x - packing->boxes[index].min.x,
                                top_left.y - packing->boxes[index].max.y};
        column_width = MAX(column_width, own.x);
        column_filled += own.y + packing->gap;
        size = (Point){MAX(size.x, column_left + own.x), row_top + row_height};
    }
    return size;
}

Point *pack_boxes(const Box *boxes, int count, int64_t gap, double aspect)
{
    enum { WIDTHS_TRIED = 16 };
    /* The widths run from below to well above that of a packing without waste. */
    static const double narrowest = 0.7, widening = 0.08;
    /* Of two packings with the same longer side, the lower one suits a page better. */
    static const double width_weight = 0.05, height_weight = 0.1;
    g_autofree Keyed *order = NEW_ARRAY(Keyed, count);
    double area = 0, in_one_line = 0;
    for (int i = 0; i < count; i++) {
        Point size = box_size(boxes[i]);
        order[i] = (Keyed){(uint64_t)(INT64_MAX - size.y), i};
        area += ((double)size.x + (double)gap) * ((double)size.y + (double)gap);
        in_one_line += (double)point_reach(size) + (double)gap;
    }
    if (count > 1 && in_one_line > (double)COORDINATE_LIMIT)
        return NULL;
    sort_keyed(order, count);
    Packing packing = {boxes, order, count, gap};
    Point *shifts = NEW_ARRAY(Point, count);
    int64_t best_width = 0;
    double best_cost = INFINITY;
    for (int i = 0; i < WIDTHS_TRIED; i++) {
        int64_t width =
            (int64_t)fmin(in_one_line, sqrt(area * aspect) * (narrowest + widening * i));
        Point size = fill_rows(&packing, width, shifts);
        double across = (double)size.x, down = (double)size.y * aspect;
        double cost = fmax(across, down) + width_weight * across + height_weight * down;
        if (cost < best_cost) {
            best_cost = cost;
            best_width = width;
        }
    }
    fill_rows(&packing, best_width, shifts);
    return shifts;
}

bool pack_components(const Cactus *cactus, Drawing *drawing, double aspect)
{
    int count = cactus->component_count;
    if (count < 2)
        return true;
    /* A gap smaller than the edges, or of a single unit beside them, would not read as one. */
    int64_t shortest = drawing->graph->edge_count ? INT64_MAX : 1;
    for (int e = 0; e < drawing->graph->edge_count; e++)
        shortest = MIN(shortest, drawing_edge_length(drawing, e));
    g_autofree Box *boxes = NEW_ARRAY(Box, count);
    for (int c = 0; c < count; c++)
        boxes[c] = component_box(cactus, c, drawing->at);
    g_autofree Point *shifts =
        pack_boxes(boxes, count, MAX(shortest, 1 + (drawing->graph->edge_count > 0)), aspect);
    for (int c = 0; shifts && c < count; c++)
        for (int i = cactus->component_start[c]; i < cactus->component_start[c + 1]; i++)
            drawing->at[cactus->order[i]] = point_add(drawing->at[cactus->order[i]], shifts[c]);
    return shifts != NULL;
}
