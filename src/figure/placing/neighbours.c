#include "figure/placing/neighbours.h"

#include "base/buckets.h"

#include <math.h>

/* Beyond a cell for each item; this many cost nothing, and spread a small figure well. */
static const double SPARE_CELLS = 1e4;

/* Square cells over the drawing's box, with an empty one all around. */
typedef struct {
    double cell;
    int columns, count;
} CellGrid;

static CellGrid cells_over(const Scene *scene, double least_cell, int items)
{
    Spot size = scene_spot(scene, scene->drawing->box.max);
    double affordable = items + SPARE_CELLS;
    double cell =
        fmax(least_cell, fmax(sqrt(size.x * size.y / affordable), (size.x + size.y) / affordable));
    int columns = 3 + (int)(size.x / cell), count = columns * (3 + (int)(size.y / cell));
    return (CellGrid){cell, columns, count};
}

static int cell_of(const CellGrid *cells, Spot spot)
{
    return (1 + (int)(spot.y / cells->cell)) * cells->columns + 1 + (int)(spot.x / cells->cell);
}

typedef struct {
    float x, y;
    int vertex;
} Dot;

static float nearest_squared(const CellGrid *cells, const int *start, const Dot *dots, int cell,
                             int index, float least)
{
    enum { MOST_PER_ROW = 24 };
    for (int row = cell - cells->columns; row <= cell + cells->columns; row += cells->columns) {
        int first = start[row - 1], end = start[row + 2];
        /* That many cannot lie in three cells without crowding. */
        if (end - first > MOST_PER_ROW && row == cell) {
            least = MIN(least, (float)(3 * cells->cell * cells->cell / (end - first)));
            first = MAX(first, index - MOST_PER_ROW / 2);
        }
        for (int i = first; i < MIN(end, first + MOST_PER_ROW); i++) {
            float dx = dots[i].x - dots[index].x, dy = dots[i].y - dots[index].y;
            least = i == index ? least : MIN(least, dx * dx + dy * dy);
        }
    }
    return least;
}

float *nearest_distances(const Scene *scene, double far)
{
    int count = scene->drawing->point_count;
    CellGrid cells = cells_over(scene, far, count);
    Buckets buckets = buckets_new(cells.count);
    g_autofree int *start = buckets.first;
    for (int v = 0; v < count; v++)
        buckets_count(buckets, cell_of(&cells, scene_vertex(scene, v)));
    g_autofree Dot *dots = NEW_ARRAY(Dot, buckets_open(buckets));
    for (int v = 0; v < count; v++) {
        Spot spot = scene_vertex(scene, v);
        dots[buckets_place(buckets, cell_of(&cells, spot))] =
            (Dot){(float)spot.x, (float)spot.y, v};
    }
    float *nearest = NEW_ARRAY(float, count);
    for (int cell = 0; cell < cells.count; cell++)
        for (int i = start[cell]; i < start[cell + 1]; i++)
            nearest[dots[i].vertex] =
                sqrtf(nearest_squared(&cells, start, dots, cell, i, (float)(far * far)));
    return nearest;
}

int *labels_by_place(const Scene *scene)
{
    enum { LABELS_PER_CELL = 64 };
    int count = LENGTH(scene->labels);
    CellGrid cells = cells_over(scene, 1, count / LABELS_PER_CELL);
    g_autofree int *cell = NEW_ARRAY(int, count);
    for (int i = 0; i < count; i++) {
        const Label *label = &ITEMS(scene->labels, Label)[i];
        /* One with berths has no owner, and may lie outside the box. It comes last. */
        if (label_berths(scene, label)) {
            cell[i] = cells.count - 1;
            continue;
        }
        bool is_of_edge = role_names_edge(scene_paint(scene, label->paint_id)->role);
        int vertex = is_of_edge ? scene->drawing->graph->edges[label->owner].target : label->owner;
        cell[i] = cell_of(&cells, scene_vertex(scene, vertex));
    }
    return order_by_bucket(cell, count, cells.count);
}
