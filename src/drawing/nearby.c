/* A uniform grid of cells, each with a list of the items whose rectangle meets it. The items are
 * the vertices and then the edges. Where a few lie far from all others, the cells are made smaller
 * and the grid repeats, so that far places share a cell. */
#include "drawing/nearby.h"

#include "base/buckets.h"

/* Looking at this many items is quicker than looking them up. */
enum { FEW_ITEMS = 48 };

struct Nearby {
    int vertex_count, item_count;
    Rect *rects;
    Spot corner;
    double cells_per_unit;
    int columns, rows;
    bool repeats;
    int *first, *items; /* per cell, as for a Graph's incident edges */
    int *asked;         /* per item: the latest question that met it */
    int question;
    int *vertices, *edges;
};

static int cell_at(double offset, int count)
{
    return offset > 0 ? (int)MIN(offset, count - 1) : 0;
}

/* The last may lie past the grid's end, where it repeats. */
static void span_cells(const Nearby *nearby, double low, double high, int count, int *first,
                       int *last)
{
    *first = cell_at(low, count);
    *last = cell_at(high, count);
    if (!nearby->repeats)
        return;
    double spanned = floor(high) - floor(low);
    *first = spanned < count ? cell_at(floor(low) - count * floor(floor(low) / count), count) : 0;
    *last = *first + (spanned < count ? (int)spanned : count - 1);
}

static CellRange cells_under(const Nearby *nearby, Rect rect)
{
    Spot low = spot_scale(spot_sub(rect.min, nearby->corner), nearby->cells_per_unit);
    Spot high = spot_scale(spot_sub(rect.max, nearby->corner), nearby->cells_per_unit);
    CellRange range;
    span_cells(nearby, low.x, high.x, nearby->columns, &range.left, &range.right);
    span_cells(nearby, low.y, high.y, nearby->rows, &range.bottom, &range.top);
    return range;
}

static int wrapped(int index, int count)
{
    return index < count ? index : index - count;
}

/* With cells as large as the items' root mean square, the lists are of linear length together. */
static void choose_cells(Nearby *nearby, double reach)
{
    Rect whole = nearby->rects[0];
    double squares = 0;
    for (int i = 0; i < nearby->item_count; i++) {
        whole = rect_including(rect_including(whole, nearby->rects[i].min), nearby->rects[i].max);
        squares += spot_dot(rect_size(nearby->rects[i]), rect_size(nearby->rects[i]));
    }
    Spot size = rect_size(whole);
    double cell = fmax(reach, sqrt(fmax(squares, size.x * size.y) / nearby->item_count));
    cell = fmax(cell, rect_longer_side(whole) / nearby->item_count);
    nearby->corner = whole.min;
    nearby->cells_per_unit = cell > 0 ? 1 / cell : 0;
    nearby->columns = 1 + (int)(size.x * nearby->cells_per_unit);
    nearby->rows = 1 + (int)(size.y * nearby->cells_per_unit);
}

/* Counts the items of each cell, or once `items` exists, enters them. */
static void pass_over_items(Nearby *nearby, Buckets cells)
{
    for (int i = nearby->item_count - 1; i >= 0; i--) {
        CellRange range = cells_under(nearby, nearby->rects[i]);
        for (int row = range.bottom; row <= range.top; row++) {
            for (int column = range.left; column <= range.right; column++) {
                int cell =
                    wrapped(row, nearby->rows) * nearby->columns + wrapped(column, nearby->columns);
                if (nearby->items)
                    nearby->items[buckets_place(cells, cell)] = i;
                else
                    buckets_count(cells, cell);
            }
        }
    }
}

/* The pairs of items that share a cell, and as many again for each entry. Counting stops at `most`.
 */
static double count_pairs(const Nearby *nearby, double most)
{
    g_autofree int *counts = NEW_ARRAY(int, nearby->columns * nearby->rows);
    double pairs = 0;
    for (int i = 0; i < nearby->item_count && pairs < most; i++) {
        CellRange range = cells_under(nearby, nearby->rects[i]);
        for (int row = range.bottom; row <= range.top; row++)
            for (int column = range.left; column <= range.right; column++)
                pairs += ++counts[wrapped(row, nearby->rows) * nearby->columns +
                                  wrapped(column, nearby->columns)];
    }
    return pairs;
}

static void refine_cells(Nearby *nearby, double reach)
{
    enum { MANY_ITEMS = 4000, PAIRS_PER_ITEM = 200, REFINEMENT = 8, MOST_STEPS = 16 };
    double enough = (double)PAIRS_PER_ITEM * nearby->item_count;
    if (nearby->item_count < MANY_ITEMS || count_pairs(nearby, enough) < enough)
        return;
    Nearby finer = *nearby;
    finer.repeats = true;
    finer.columns = finer.rows = 1 + (int)sqrt(nearby->item_count);
    for (int step = 0; step < MOST_STEPS && finer.cells_per_unit * reach * REFINEMENT <= 1;
         step++) {
        finer.cells_per_unit *= REFINEMENT;
        if (count_pairs(&finer, enough) < enough) {
            *nearby = finer;
            return;
        }
    }
}

Nearby *nearby_new(const Graph *graph, const Rect *homes, double reach)
{
    int n = graph->vertex_count, m = graph->edge_count;
    Nearby *nearby = g_new0(Nearby, 1);
    *nearby = (Nearby){.vertex_count = n,
                       .item_count = n + m,
                       .vertices = NEW_ARRAY(int, n),
                       .edges = NEW_ARRAY(int, m)};
    if (n + m <= FEW_ITEMS) {
        for (int v = 0; v < n; v++)
            nearby->vertices[v] = v;
        for (int e = 0; e < m; e++)
            nearby->edges[e] = e;
        return nearby;
    }
    nearby->rects = NEW_ARRAY(Rect, n + m);
    nearby->asked = NEW_ARRAY(int, n + m);
    for (int v = 0; v < n; v++)
        nearby->rects[v] = homes[v];
    for (int e = 0; e < m; e++) {
        Rect other = homes[graph->edges[e].target];
        nearby->rects[n + e] =
            rect_including(rect_including(homes[graph->edges[e].source], other.min), other.max);
    }
    choose_cells(nearby, reach);
    refine_cells(nearby, reach);
    Buckets cells = buckets_new(nearby->columns * nearby->rows);
    pass_over_items(nearby, cells);
    nearby->items = NEW_ARRAY(int, buckets_open(cells));
    pass_over_items(nearby, cells);
    nearby->first = cells.first;
    return nearby;
}

Nearby *nearby_of_spots(const Graph *graph, const Spot *at, double reach)
{
    g_autofree Rect *homes = NEW_ARRAY(Rect, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++)
        homes[v] = (Rect){at[v], at[v]};
    return nearby_new(graph, homes, reach);
}

Nearby *nearby_of_rects(const Rect *rects, int count)
{
    return nearby_new(&(Graph){.vertex_count = count}, rects, 0);
}

void nearby_free(Nearby *nearby)
{
    if (!nearby)
        return;
    g_free(nearby->rects);
    g_free(nearby->first);
    g_free(nearby->items);
    g_free(nearby->asked);
    g_free(nearby->vertices);
    g_free(nearby->edges);
    g_free(nearby);
}

static void look_in_cells(Nearby *nearby, int first_cell, int last_cell, Rect region, Found *found)
{
    for (int i = nearby->first[first_cell]; i < nearby->first[last_cell + 1]; i++) {
        int item = nearby->items[i];
        if (nearby->asked[item] == nearby->question || !rects_meet(nearby->rects[item], region))
            continue;
        nearby->asked[item] = nearby->question;
        if (item < nearby->vertex_count)
            nearby->vertices[found->vertex_count++] = item;
        else
            nearby->edges[found->edge_count++] = item - nearby->vertex_count;
    }
}

Found nearby_find(Nearby *nearby, Rect region)
{
    int n = nearby->vertex_count, columns = nearby->columns;
    if (!nearby->rects)
        return (Found){nearby->vertices, nearby->edges, n, nearby->item_count - n};
    Found found = {nearby->vertices, nearby->edges, 0, 0};
    CellRange range = cells_under(nearby, region);
    nearby->question = nearby->question % G_MAXINT + 1;
    for (int row = range.bottom; row <= range.top; row++) {
        int start = wrapped(row, nearby->rows) * columns;
        look_in_cells(nearby, start + range.left, start + MIN(range.right, columns - 1), region,
                      &found);
        if (range.right >= columns)
            look_in_cells(nearby, start, start + range.right - columns, region, &found);
    }
    return found;
}
