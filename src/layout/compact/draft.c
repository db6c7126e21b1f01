#include "layout/compact/draft.h"

#include "base/array.h"
#include "layout/vectors.h"

#include <string.h>

static Heading heading_of(Point vector, int64_t length)
{
    return (Heading){(float)vector.x / (float)length, (float)vector.y / (float)length,
                     (float)length};
}

static void toggle_in_strips(Draft *draft, int edge, const Point *places)
{
    Edge ends = draft->model->edges[edge];
    strips_toggle(&draft->strips, edge, box_between(places[ends.source], places[ends.target]));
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
    strips_reset(&draft->strips, point_reach(box_size(draft->fence)));
    for (int e = 0; e < model->edge_count; e++) {
        Point vector = point_sub(places[model->edges[e].target], places[model->edges[e].source]);
        draft->heading[e] = draft->proposed_heading[e] = heading_of(vector, small_length(vector));
        toggle_in_strips(draft, e, places);
    }
}

Draft *draft_new(const Model *model, const Point *at, Random dice)
{
    int n = model->vertex_count, m = model->edge_count;
    Strips strips = strips_new(m);
    Draft *draft = g_new0(Draft, 1);
    *draft = (Draft){.model = model,
                     .dice = dice,
                     .at = NEW_ARRAY(Point, n),
                     .proposed = NEW_ARRAY(Point, n),
                     .heading = NEW_ARRAY(Heading, m),
                     .proposed_heading = NEW_ARRAY(Heading, m),
                     .group = NEW_ARRAY(int, n),
                     .moved = NEW_ARRAY(int, n),
                     .pivot = -1,
                     .touched = NEW_ARRAY(int, m),
                     .touched_bits = NEW_ARRAY(uint64_t, strips.words),
                     .candidates = NEW_ARRAY(uint64_t, strips.words),
                     .strips = strips};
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
    g_free(draft->candidates);
    strips_clear(&draft->strips);
    g_free(draft);
}

static bool touch_edge(Draft *draft, int edge)
{
    Edge ends = draft->model->edges[edge];
    draft->touched_bits[edge / BITS_PER_WORD] |= UINT64_C(1) << edge % BITS_PER_WORD;
    draft->touched[draft->touched_count++] = edge;
    Point vector = point_sub(draft->proposed[ends.target], draft->proposed[ends.source]);
    bool is_rigid = draft_edge_group(draft, ends) != 0;
    if (is_rigid && !draft->is_turning)
        return true;
    int64_t length = is_rigid ? (int64_t)draft->heading[edge].length : small_length(vector);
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
        draft->touched_bits[edge / BITS_PER_WORD] = 0;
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
