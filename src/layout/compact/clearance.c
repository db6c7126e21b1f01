/* The exact conditions on a move. Searched drawings are small, so products fit 64 bits. */
#include "layout/compact/cover.h"
#include "layout/compact/draft.h"

static int64_t turn(Point a, Point b)
{
    return a.x * b.y - a.y * b.x;
}

typedef struct {
    Edge ends;
    Point from, vector;
    int64_t squared_length;
} Stroke;

static Stroke stroke_of(const Draft *draft, int edge)
{
    Edge ends = draft->model->edges[edge];
    Point from = draft->proposed[ends.source],
          vector = point_sub(draft->proposed[ends.target], from);
    return (Stroke){ends, from, vector, vector.x * vector.x + vector.y * vector.y};
}

/* Whether the vertex is an end of the stroke or a unit away. `side` tells which side it is on. */
static bool keeps_off(const Draft *draft, int vertex, const Stroke *stroke, int *side)
{
    Point offset = point_sub(draft->proposed[vertex], stroke->from);
    int64_t across = turn(stroke->vector, offset),
            along = offset.x * stroke->vector.x + offset.y * stroke->vector.y;
    *side = (across > 0) - (across < 0);
    return vertex == stroke->ends.source || vertex == stroke->ends.target || along < 0 ||
           along > stroke->squared_length || across * across >= stroke->squared_length;
}

static bool strokes_are_clear(const Draft *draft, const Stroke *a, int edge)
{
    Stroke b = stroke_of(draft, edge);
    int sides[4];
    return keeps_off(draft, b.ends.source, a, &sides[0]) &&
           keeps_off(draft, b.ends.target, a, &sides[1]) &&
           keeps_off(draft, a->ends.source, &b, &sides[2]) &&
           keeps_off(draft, a->ends.target, &b, &sides[3]) &&
           !(sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0);
}

static bool clears_unmoved(Draft *draft, int edge)
{
    Stroke stroke = stroke_of(draft, edge);
    draft_edges_near(draft, box_between(stroke.from, point_add(stroke.from, stroke.vector)),
                     draft->candidates);
    for (int word = 0; word < draft->words; word++)
        for (uint64_t bits = draft->candidates[word]; bits; bits &= bits - 1, draft->work++)
            if (!strokes_are_clear(draft, &stroke, 64 * word + __builtin_ctzll(bits)))
                return false;
    return true;
}

static bool clears_moved(Draft *draft, int index)
{
    const Edge *edges = draft->model->edges;
    Stroke stroke = stroke_of(draft, draft->touched[index]);
    Box box = box_between(stroke.from, point_add(stroke.from, stroke.vector));
    int group = draft_edge_group(draft, stroke.ends);
    draft->work += (draft->touched_count - index) / 4;
    for (int i = index + 1; i < draft->touched_count; i++) {
        Edge other = edges[draft->touched[i]];
        if ((!group || group != draft_edge_group(draft, other)) &&
            boxes_touch(
                box, box_between(draft->proposed[other.source], draft->proposed[other.target])) &&
            !strokes_are_clear(draft, &stroke, draft->touched[i]))
            return false;
    }
    return true;
}

static Point towards(const Draft *draft, int edge, int vertex)
{
    return point_sub(draft->proposed[model_other_end(draft->model, edge, vertex)],
                     draft->proposed[vertex]);
}

static bool is_counter_clockwise(const Draft *draft, const ModelBlock *cycle)
{
    int64_t corner = 0;
    for (int e = cycle->first_edge; corner == 0 && e + 1 < cycle->first_edge + cycle->edge_count;
         e++)
        corner = turn(stroke_of(draft, e).vector, stroke_of(draft, e + 1).vector);
    return corner > 0;
}

/* The graph is connected, so whatever is inside a cycle leaves it at one of its vertices. */
static bool cycles_are_empty_at(const Draft *draft, int vertex)
{
    const Model *model = draft->model;
    const int *begin = model->incident + model->first[vertex],
              *end = model->incident + model->first[vertex + 1];
    for (const int *leaving = begin; end - begin > 2 && leaving < end; leaving++) {
        const ModelBlock *cycle = &model->blocks[model->edge_block[*leaving]];
        if (cycle->edge_count == 1 || model->edges[*leaving].source != vertex)
            continue;
        int arriving = *leaving - 1 + (*leaving == cycle->first_edge ? cycle->edge_count : 0);
        Point out = towards(draft, *leaving, vertex), back = towards(draft, arriving, vertex);
        int64_t sense = is_counter_clockwise(draft, cycle) ? 1 : -1;
        for (const int *other = begin; other < end; other++) {
            Point direction = towards(draft, *other, vertex);
            if (sense * turn(out, direction) > 0 && sense * turn(direction, back) > 0)
                return false;
        }
    }
    return true;
}

bool draft_is_clear(Draft *draft)
{
    const Model *model = draft->model;
    for (int i = 0; i < draft->touched_count; i++)
        if (!clears_unmoved(draft, draft->touched[i]))
            return false;
    /* Groups are numbered in the order of moving, so the last vertex tells if there are several. */
    bool has_one_group = draft->group[draft->moved[draft->moved_count - 1]] == 1;
    for (int i = 0; i < (has_one_group ? draft->bent_count : draft->touched_count); i++)
        if (!clears_moved(draft, i))
            return false;
    for (int i = 0; i < draft->bent_count; i++) {
        int edge = draft->touched[i];
        const ModelBlock *block = &model->blocks[model->edge_block[edge]];
        /* A cycle that flips over has its inside on the other side at its unmoved vertices, too. */
        for (int e = block->first_edge; e < block->first_edge + block->edge_count; e++)
            if (!cycles_are_empty_at(draft, model->edges[e].source))
                return false;
        if (block->edge_count == 1 && !cycles_are_empty_at(draft, model->edges[edge].target))
            return false;
    }
    return true;
}
