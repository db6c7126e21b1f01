#include "layout/compact/draft.h"

#include "base/array.h"

#include <string.h>

static Heading heading_of(Point vector, int64_t length)
{
    return (Heading){(float)vector.x / (float)length, (float)vector.y / (float)length,
                     (float)length};
}

static uint64_t *strip_bits(const Draft *draft, int axis, int64_t strip)
{
    return draft->strips +
           ((size_t)axis * STRIPS + (uint64_t)strip % STRIPS) * (size_t)draft->words;
}

/* The strips from `low` to `high`, each once. */
static int strip_span(const Draft *draft, int64_t low, int64_t high, int64_t *first)
{
    *first = low >> draft->strip_shift;
    return (int)MIN(STRIPS, (high >> draft->strip_shift) - *first + 1);
}

static void toggle_in_strips(Draft *draft, int edge, const Point *places)
{
    Point a = places[draft->model->edges[edge].source],
          b = places[draft->model->edges[edge].target];
    for (int axis = 0; axis < 2; axis++) {
        int64_t from = axis ? a.y : a.x, to = axis ? b.y : b.x, first;
        for (int i = strip_span(draft, MIN(from, to), MAX(from, to), &first); i-- > 0;)
            strip_bits(draft, axis, first + i)[edge / 64] ^= UINT64_C(1) << edge % 64;
    }
}

void draft_edges_near(const Draft *draft, Box box, uint64_t *candidates)
{
    int64_t first_x, first_y;
    int columns = strip_span(draft, box.min.x, box.max.x, &first_x);
    int rows = strip_span(draft, box.min.y, box.max.y, &first_y);
    for (int word = 0; word < draft->words; word++) {
        uint64_t in_columns = 0, in_rows = 0;
        for (int i = 0; i < columns; i++)
            in_columns |= strip_bits(draft, 0, first_x + i)[word];
        for (int i = 0; i < rows; i++)
            in_rows |= strip_bits(draft, 1, first_y + i)[word];
        candidates[word] = in_columns & in_rows & ~draft->touched_bits[word];
    }
}

void draft_set_fence(Draft *draft, Box fence)
{
    draft->fence = fence;
    draft->outside = 0;
    for (int v = 0; v < draft->model->vertex_count; v++)
        draft->outside += draft_overshoot(draft, draft->at[v]) > 0;
}

void draft_reset(Draft *draft, const Point *places)
{
    const Model *model = draft->model;
    memcpy(draft->at, places, (size_t)model->vertex_count * sizeof *places);
    memcpy(draft->proposed, places, (size_t)model->vertex_count * sizeof *places);
    draft_set_fence(draft, box_of_points(places, model->vertex_count));
    draft->strip_shift =
        (int)g_bit_storage((gulong)point_reach(box_size(draft->fence)) / STRIPS) - 1;
    memset(draft->strips, 0, (size_t)draft->words * 2 * STRIPS * sizeof *draft->strips);
    for (int e = 0; e < model->edge_count; e++) {
        Point vector = point_sub(places[model->edges[e].target], places[model->edges[e].source]);
        draft->heading[e] = draft->proposed_heading[e] = heading_of(vector, integer_length(vector));
        toggle_in_strips(draft, e, places);
    }
}

Draft *draft_new(const Model *model, const Point *at, uint64_t seed)
{
    int n = model->vertex_count, m = model->edge_count, words = m / 64 + 1;
    Draft *draft = g_new0(Draft, 1);
    *draft = (Draft){.model = model,
                     .dice = {seed},
                     .at = NEW_ARRAY(Point, n),
                     .proposed = NEW_ARRAY(Point, n),
                     .heading = NEW_ARRAY(Heading, m),
                     .proposed_heading = NEW_ARRAY(Heading, m),
                     .group = NEW_ARRAY(int, n),
                     .moved = NEW_ARRAY(int, n),
                     .pivot = -1,
                     .touched = NEW_ARRAY(int, m),
                     .touched_bits = g_new0(uint64_t, 2 * (gsize)words),
                     .strips = g_new0(uint64_t, (gsize)words * 2 * STRIPS),
                     .words = words};
    draft->candidates = draft->touched_bits + words;
    g_autofree Point *places = NEW_ARRAY(Point, n);
    for (int v = 0; v < n; v++)
        places[v] = at[model->original[v]];
    draft_reset(draft, places);
    return draft;
}

void draft_free(Draft *draft)
{
    g_free(draft->at);
    g_free(draft->proposed);
    g_free(draft->heading);
    g_free(draft->proposed_heading);
    g_free(draft->group);
    g_free(draft->moved);
    g_free(draft->touched);
    g_free(draft->touched_bits);
    g_free(draft->strips);
    g_free(draft);
}

static bool touch_edge(Draft *draft, int edge)
{
    Edge ends = draft->model->edges[edge];
    draft->touched_bits[edge / 64] |= UINT64_C(1) << edge % 64;
    draft->touched[draft->touched_count++] = edge;
    Point vector = point_sub(draft->proposed[ends.target], draft->proposed[ends.source]);
    bool is_rigid = draft_edge_group(draft, ends) != 0;
    if (is_rigid && !draft->is_turning)
        return true;
    int64_t length = is_rigid ? (int64_t)draft->heading[edge].length : integer_length(vector);
    if (length < 1)
        return false;
    draft->proposed_heading[edge] = heading_of(vector, length);
    if (draft_is_bent(draft, ends)) {
        draft->touched[draft->touched_count - 1] = draft->touched[draft->bent_count];
        draft->touched[draft->bent_count++] = edge;
    }
    return true;
}

bool draft_list_edges(Draft *draft)
{
    const Model *model = draft->model;
    for (int i = 0; i < draft->moved_count; i++) {
        int v = draft->moved[i];
        for (int k = model->first[v]; k < model->first[v + 1]; k++)
            if (!draft_is_touched(draft, model->incident[k]) &&
                !touch_edge(draft, model->incident[k]))
                return false;
    }
    return true;
}

void draft_commit(Draft *draft)
{
    for (int i = 0; i < draft->touched_count; i++) {
        int edge = draft->touched[i];
        toggle_in_strips(draft, edge, draft->at);
        toggle_in_strips(draft, edge, draft->proposed);
        draft->heading[edge] = draft->proposed_heading[edge];
    }
    for (int i = 0; i < draft->moved_count; i++) {
        int v = draft->moved[i];
        draft->outside += (draft_overshoot(draft, draft->proposed[v]) > 0) -
                          (draft_overshoot(draft, draft->at[v]) > 0);
        draft->at[v] = draft->proposed[v];
    }
}

void draft_drop(Draft *draft)
{
    for (int i = 0; i < draft->touched_count; i++) {
        int edge = draft->touched[i];
        draft->proposed_heading[edge] = draft->heading[edge];
        draft->touched_bits[edge / 64] = 0;
    }
    for (int i = 0; i < draft->moved_count; i++) {
        int v = draft->moved[i];
        draft->proposed[v] = draft->at[v];
        draft->group[v] = 0;
    }
    draft->work += draft->moved_count + draft->touched_count;
    draft->moved_count = draft->touched_count = draft->bent_count = 0;
    draft->pivot = -1;
    draft->is_turning = false;
}
