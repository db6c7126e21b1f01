#include "layout/compact/sketch.h"

#include "base/array.h"

#include <string.h>

static Heading heading_of(Point vector, int64_t length)
{
    return (Heading){(float)vector.x / (float)length, (float)vector.y / (float)length,
                     (float)length};
}

static uint64_t *strip_bits(const Sketch *sketch, int axis, int64_t strip)
{
    return sketch->strips +
           ((size_t)axis * STRIPS + (uint64_t)strip % STRIPS) * (size_t)sketch->words;
}

/* The strips from `low` to `high`, each once. */
static int strip_span(const Sketch *sketch, int64_t low, int64_t high, int64_t *first)
{
    *first = low >> sketch->strip_shift;
    return (int)MIN(STRIPS, (high >> sketch->strip_shift) - *first + 1);
}

static void toggle_in_strips(Sketch *sketch, int edge, const Point *places)
{
    Point a = places[sketch->model->edges[edge].source],
          b = places[sketch->model->edges[edge].target];
    for (int axis = 0; axis < 2; axis++) {
        int64_t from = axis ? a.y : a.x, to = axis ? b.y : b.x, first;
        for (int i = strip_span(sketch, MIN(from, to), MAX(from, to), &first); i-- > 0;)
            strip_bits(sketch, axis, first + i)[edge / 64] ^= UINT64_C(1) << edge % 64;
    }
}

void sketch_edges_near(const Sketch *sketch, Box box, uint64_t *candidates)
{
    int64_t first_x, first_y;
    int columns = strip_span(sketch, box.min.x, box.max.x, &first_x);
    int rows = strip_span(sketch, box.min.y, box.max.y, &first_y);
    for (int word = 0; word < sketch->words; word++) {
        uint64_t in_columns = 0, in_rows = 0;
        for (int i = 0; i < columns; i++)
            in_columns |= strip_bits(sketch, 0, first_x + i)[word];
        for (int i = 0; i < rows; i++)
            in_rows |= strip_bits(sketch, 1, first_y + i)[word];
        candidates[word] = in_columns & in_rows & ~sketch->touched_bits[word];
    }
}

void sketch_set_frame(Sketch *sketch, Box frame)
{
    sketch->frame = frame;
    sketch->outside = 0;
    for (int v = 0; v < sketch->model->vertex_count; v++)
        sketch->outside += sketch_overshoot(sketch, sketch->at[v]) > 0;
}

void sketch_reset(Sketch *sketch, const Point *places)
{
    const Model *model = sketch->model;
    memcpy(sketch->at, places, (size_t)model->vertex_count * sizeof *places);
    memcpy(sketch->proposed, places, (size_t)model->vertex_count * sizeof *places);
    sketch_set_frame(sketch, box_of_points(places, model->vertex_count));
    sketch->strip_shift =
        (int)g_bit_storage((gulong)point_reach(box_size(sketch->frame)) / STRIPS) - 1;
    memset(sketch->strips, 0, (size_t)sketch->words * 2 * STRIPS * sizeof *sketch->strips);
    for (int e = 0; e < model->edge_count; e++) {
        Point vector = point_sub(places[model->edges[e].target], places[model->edges[e].source]);
        sketch->heading[e] = sketch->proposed_heading[e] =
            heading_of(vector, integer_length(vector));
        toggle_in_strips(sketch, e, places);
    }
}

Sketch *sketch_new(const Model *model, const Point *at, uint64_t seed)
{
    int n = model->vertex_count, m = model->edge_count, words = m / 64 + 1;
    Sketch *sketch = g_new0(Sketch, 1);
    *sketch = (Sketch){.model = model,
                       .dice = {seed},
                       .at = NEW_ARRAY(Point, n),
                       .proposed = NEW_ARRAY(Point, n),
                       .heading = NEW_ARRAY(Heading, m),
                       .proposed_heading = NEW_ARRAY(Heading, m),
                       .group = ints_filled(n, 0),
                       .moved = ints_filled(n, 0),
                       .pivot = -1,
                       .touched = ints_filled(m, 0),
                       .touched_bits = g_new0(uint64_t, 2 * (gsize)words),
                       .strips = g_new0(uint64_t, (gsize)words * 2 * STRIPS),
                       .words = words};
    sketch->candidates = sketch->touched_bits + words;
    g_autofree Point *places = NEW_ARRAY(Point, n);
    for (int v = 0; v < n; v++)
        places[v] = at[model->original[v]];
    sketch_reset(sketch, places);
    return sketch;
}

void sketch_free(Sketch *sketch)
{
    g_free(sketch->at);
    g_free(sketch->proposed);
    g_free(sketch->heading);
    g_free(sketch->proposed_heading);
    g_free(sketch->group);
    g_free(sketch->moved);
    g_free(sketch->touched);
    g_free(sketch->touched_bits);
    g_free(sketch->strips);
    g_free(sketch);
}

static bool touch_edge(Sketch *sketch, int edge)
{
    Edge ends = sketch->model->edges[edge];
    sketch->touched_bits[edge / 64] |= UINT64_C(1) << edge % 64;
    sketch->touched[sketch->touched_count++] = edge;
    Point vector = point_sub(sketch->proposed[ends.target], sketch->proposed[ends.source]);
    bool is_rigid = sketch_edge_group(sketch, ends) != 0;
    if (is_rigid && !sketch->is_turning)
        return true;
    int64_t length = is_rigid ? (int64_t)sketch->heading[edge].length : integer_length(vector);
    if (length < 1)
        return false;
    sketch->proposed_heading[edge] = heading_of(vector, length);
    if (sketch_is_bent(sketch, ends)) {
        sketch->touched[sketch->touched_count - 1] = sketch->touched[sketch->bent_count];
        sketch->touched[sketch->bent_count++] = edge;
    }
    return true;
}

bool sketch_list_edges(Sketch *sketch)
{
    const Model *model = sketch->model;
    for (int i = 0; i < sketch->moved_count; i++) {
        int v = sketch->moved[i];
        for (int k = model->first[v]; k < model->first[v + 1]; k++)
            if (!sketch_is_touched(sketch, model->incident[k]) &&
                !touch_edge(sketch, model->incident[k]))
                return false;
    }
    return true;
}

void sketch_commit(Sketch *sketch)
{
    for (int i = 0; i < sketch->touched_count; i++) {
        int edge = sketch->touched[i];
        toggle_in_strips(sketch, edge, sketch->at);
        toggle_in_strips(sketch, edge, sketch->proposed);
        sketch->heading[edge] = sketch->proposed_heading[edge];
    }
    for (int i = 0; i < sketch->moved_count; i++) {
        int v = sketch->moved[i];
        sketch->outside += (sketch_overshoot(sketch, sketch->proposed[v]) > 0) -
                           (sketch_overshoot(sketch, sketch->at[v]) > 0);
        sketch->at[v] = sketch->proposed[v];
    }
}

void sketch_drop(Sketch *sketch)
{
    for (int i = 0; i < sketch->touched_count; i++) {
        int edge = sketch->touched[i];
        sketch->proposed_heading[edge] = sketch->heading[edge];
        sketch->touched_bits[edge / 64] = 0;
    }
    for (int i = 0; i < sketch->moved_count; i++) {
        int v = sketch->moved[i];
        sketch->proposed[v] = sketch->at[v];
        sketch->group[v] = 0;
    }
    sketch->work += sketch->moved_count + sketch->touched_count;
    sketch->moved_count = sketch->touched_count = sketch->bent_count = 0;
    sketch->pivot = -1;
    sketch->is_turning = false;
}
