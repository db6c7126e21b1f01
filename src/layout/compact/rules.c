/* The rules that a move must keep: nothing crosses, each vertex stays a unit from other edges, and
 * cycles are empty. */
#include "layout/compact/draft.h"
#include "layout/search/clearance.h"

static Point proposed_vector(const Draft *draft, int edge)
{
    Edge ends = draft->model->edges[edge];
    return point_sub(draft->proposed[ends.target], draft->proposed[ends.source]);
}

static Box proposed_box(const Draft *draft, Edge edge)
{
    return box_between(draft->proposed[edge.source], draft->proposed[edge.target]);
}

static inline bool keeps_off(const Point *at, int vertex, Edge edge)
{
    return vertex == edge.source || vertex == edge.target ||
           !is_within_a_unit(at[vertex], at[edge.source], at[edge.target]);
}

static bool edges_are_clear(const Point *at, Edge a, Edge b)
{
    return keeps_off(at, b.source, a) && keeps_off(at, b.target, a) && keeps_off(at, a.source, b) &&
           keeps_off(at, a.target, b) &&
           !small_segments_cross(at[a.source], at[a.target], at[b.source], at[b.target]);
}

static bool clears_unmoved(Draft *draft, int edge)
{
    const Edge *edges = draft->model->edges;
    strips_find(&draft->strips, proposed_box(draft, edges[edge]), draft->candidates);
    for (int word = 0; word < draft->strips.words; word++) {
        uint64_t unmoved = draft->candidates[word] & ~draft->touched_bits[word];
        for (; unmoved; unmoved &= unmoved - 1) {
            int other = BITS_PER_WORD * word + __builtin_ctzll(unmoved);
            if (!edges_are_clear(draft->proposed, edges[edge], edges[other]))
                return false;
            draft->work++;
        }
    }
    return true;
}

static bool clears_moved(Draft *draft, int index)
{
    enum { BOXES_PER_WORK = 4 };
    const Edge *edges = draft->model->edges;
    Edge own = edges[draft->touched[index]];
    Box box = proposed_box(draft, own);
    int group = draft_edge_group(draft, own);
    draft->work += (draft->touched_count - index) / BOXES_PER_WORK;
    for (int i = index + 1; i < draft->touched_count; i++) {
        Edge other = edges[draft->touched[i]];
        bool move_together = group && group == draft_edge_group(draft, other);
        if (!move_together && boxes_touch(box, proposed_box(draft, other)) &&
            !edges_are_clear(draft->proposed, own, other))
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
        corner = small_cross(proposed_vector(draft, e), proposed_vector(draft, e + 1));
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
            if (sense * small_cross(out, direction) > 0 && sense * small_cross(direction, back) > 0)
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
