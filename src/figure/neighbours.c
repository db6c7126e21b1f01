#include "figure/neighbours.h"

#include "base/array.h"

#include <math.h>

/* Square cells over the drawing's box, with an empty one all around. */
typedef struct {
    double cell;
    int columns, count;
    int *start; /* per cell; while it is filled, shifted by one as in a counting sort */
} Cells;

static Cells cells_over(const Scene *scene, double least_cell, int items)
{
    Spot size = scene_spot(scene, scene->drawing->box.max);
    double cell = fmax(
        least_cell, fmax(sqrt(size.x * size.y / (items + 1e4)), (size.x + size.y) / (items + 1e4)));
    int columns = 3 + (int)(size.x / cell), count = columns * (3 + (int)(size.y / cell));
    return (Cells){cell, columns, count, ints_filled(count + 1, 0)};
}

static int cell_of(const Cells *cells, Spot spot)
{
    return (1 + (int)(spot.y / cells->cell)) * cells->columns + 1 + (int)(spot.x / cells->cell);
}

static void accumulate(Cells *cells)
{
    for (int cell = 0; cell < cells->count; cell++)
        cells->start[cell + 2] += cells->start[cell + 1];
}

typedef struct {
    float x, y;
    int vertex;
} Dot;

static float nearest_squared(const Cells *cells, const Dot *dots, int cell, int index, float least)
{
    enum { MOST_PER_ROW = 24 };
    for (int row = cell - cells->columns; row <= cell + cells->columns; row += cells->columns) {
        int first = cells->start[row - 1], end = cells->start[row + 2];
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
    Cells cells = cells_over(scene, far, count);
    g_autofree int *start = cells.start;
    g_autofree Dot *dots = NEW_ARRAY(Dot, count);
    for (int v = 0; v < count; v++)
        start[cell_of(&cells, scene_vertex(scene, v)) + 2]++;
    accumulate(&cells);
    for (int v = 0; v < count; v++) {
        Spot spot = scene_vertex(scene, v);
        dots[start[cell_of(&cells, spot) + 1]++] = (Dot){(float)spot.x, (float)spot.y, v};
    }
    float *nearest = NEW_ARRAY(float, count);
    for (int cell = 0; cell < cells.count; cell++)
        for (int i = start[cell]; i < start[cell + 1]; i++)
            nearest[dots[i].vertex] =
                sqrtf(nearest_squared(&cells, dots, cell, i, (float)(far * far)));
    return nearest;
}

int *labels_by_place(const Scene *scene)
{
    int count = LENGTH(scene->labels), *order = ints_filled(count, 0);
    Cells cells = cells_over(scene, 1, count / 64);
    g_autofree int *start = cells.start, *cell = ints_filled(count, 0);
    for (int i = 0; i < count; i++) {
        const Label *label = &ITEMS(scene->labels, Label)[i];
        bool is_length = scene_paint(scene, label->paint)->role == ROLE_LENGTH;
        cell[i] = cell_of(
            &cells,
            scene_vertex(scene, is_length ? scene->drawing->graph->edges[label->owner].target
                                          : label->owner));
        start[cell[i] + 2]++;
    }
    accumulate(&cells);
    for (int i = 0; i < count; i++)
        order[start[cell[i] + 1]++] = i;
    return order;
}
