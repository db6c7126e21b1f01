/* The moves of the search. Each keeps most edges as they are by carrying along what hangs below. */
#include "layout/compact/draft.h"

#include "base/array.h"

static int roll(Draft *draft, int sides)
{
    return random_below(&draft->dice, sides);
}

/* Mostly short, or about as long as the edge that it may replace. */
static Point random_vector(Draft *draft, float present_length)
{
    const GArray *vectors = draft->model->vectors;
    uint64_t luck = random_next(&draft->dice);
    int range = MIN(LENGTH(vectors), luck & 3   ? 6 + (int)(1.5F * present_length)
                                     : luck & 4 ? 2
                                                : 20);
    int index = (int)((luck >> 32) * (uint64_t)range >> 32);
    return symmetry_apply((luck >> 8) % SYMMETRY_COUNT, ITEMS(vectors, Point)[index]);
}

/* Moves a range of vertices rigidly: turned about `from`, which goes to `to`. */
static void carry(Draft *draft, int first, int end, Point from, Point to, Symmetry symmetry,
                  int group)
{
    draft->is_turning |= symmetry != 0;
    for (int v = first; v < end; v++)
        draft_move(draft, v, point_add(to, symmetry_apply(symmetry, point_sub(draft->at[v], from))),
                   group);
}

static void carry_subcactus(Draft *draft, int vertex, Point to, int group)
{
    int end = draft->model->subtree_end[vertex];
    Symmetry symmetry =
        end > vertex + 1 && roll(draft, 3) == 0 ? (Symmetry)roll(draft, SYMMETRY_COUNT) : 0;
    carry(draft, vertex, end, draft->at[vertex], to, symmetry, group);
}

static bool redraw_edge(Draft *draft, int edge)
{
    Edge ends = draft->model->edges[edge];
    Point origin = draft->at[ends.source], present = point_sub(draft->at[ends.target], origin);
    Point vector = random_vector(draft, draft->heading[edge].length);
    if (roll(draft, 4) == 0) {
        int64_t steps = gcd(present.x, present.y);
        vector = point_scale((Point){present.x / steps, present.y / steps},
                             steps + (steps > 1 && roll(draft, 3) ? -1 : 1));
    }
    carry_subcactus(draft, ends.target, point_add(origin, vector), 1);
    return true;
}

/* Gives up to three consecutive members new places; the last must close the cycle. */
static bool redraw_arc(Draft *draft, const ModelBlock *cycle)
{
    enum { CLOSING_TRIES = 12 };
    int members = cycle->edge_count - 1, count = 1 + roll(draft, MIN(members, 3));
    int first = cycle->first_edge + roll(draft, members - count + 1);
    const Edge *edges = draft->model->edges + first;
    Point places[4] = {draft->at[edges[0].source]}, goal = draft->at[edges[count].target];
    for (int tries = 0; tries < CLOSING_TRIES; tries++) {
        for (int i = tries % 4 ? count - 1 : 0; i < count; i++)
            places[i + 1] =
                point_add(places[i], random_vector(draft, draft->heading[first + i].length));
        if (integer_length(point_sub(goal, places[count])) < 1)
            continue;
        for (int i = 0; i < count; i++)
            carry_subcactus(draft, edges[i].target, places[i + 1], i + 1);
        return true;
    }
    return false;
}

static bool turn_about(Draft *draft, int pivot, int first, int end)
{
    draft->pivot = pivot;
    carry(draft, first, end, draft->at[pivot], draft->at[pivot],
          (Symmetry)(1 + roll(draft, SYMMETRY_COUNT - 1)), 1);
    return first < end;
}

/* Two edges at one vertex trade places, each with what hangs on it. */
static bool swap_siblings(Draft *draft, int edge)
{
    const Model *model = draft->model;
    int parent = model->edges[edge].source;
    int other = model->incident[model->first[parent] +
                                roll(draft, model->first[parent + 1] - model->first[parent])];
    int a = model->edges[edge].target, b = model->edges[other].target;
    if (other == edge || b == parent || model_is_cycle(model, model->edge_block[other]))
        return false;
    carry_subcactus(draft, a, draft->at[b], 1);
    carry_subcactus(draft, b, draft->at[a], 2);
    return true;
}

/* Shifts a vertex, and with it each neighbour whose edge would otherwise lose its integer length.
 */
static bool drag(Draft *draft, int vertex)
{
    enum { MOST_DRAGGED = 24 };
    const Model *model = draft->model;
    Point shift =
        quarter_turns((Point){1 + (roll(draft, 4) == 0), roll(draft, 4) == 0}, roll(draft, 4));
    if (roll(draft, 2)) {
        int edge = model->incident[model->first[vertex] +
                                   roll(draft, model->first[vertex + 1] - model->first[vertex])];
        Point place = point_add(draft->at[model_other_end(model, edge, vertex)],
                                random_vector(draft, draft->heading[edge].length));
        shift = point_sub(place, draft->at[vertex]);
    }
    bool takes_leaves = roll(draft, 2);
    draft_move(draft, vertex, point_add(draft->at[vertex], shift), 1);
    for (int next = 0; next < draft->moved_count && draft->moved_count <= MOST_DRAGGED; next++) {
        int v = draft->moved[next];
        for (int k = model->first[v]; k < model->first[v + 1]; k++) {
            int w = model_other_end(model, model->incident[k], v);
            bool is_leaf = model->first[w + 1] == model->first[w] + 1;
            if (!draft->group[w] &&
                ((is_leaf && takes_leaves) ||
                 integer_length(point_sub(draft->proposed[v], draft->at[w])) < 1))
                draft_move(draft, w, point_add(draft->at[w], shift), 1);
        }
    }
    return draft->moved_count <= MOST_DRAGGED;
}

/* While vertices stick out of the fence, they and their ancestors are the ones worth moving. */
static int choose_vertex(Draft *draft)
{
    enum { PROBES = 8 };
    const Model *model = draft->model;
    int vertex = roll(draft, model->vertex_count);
    if (!draft->outside || roll(draft, 4))
        return vertex;
    for (int i = 0; i < PROBES && !draft_overshoot(draft, draft->at[vertex]); i++)
        vertex = roll(draft, model->vertex_count);
    while (vertex > 0 && roll(draft, 2))
        vertex = model->blocks[model->block_of[vertex]].origin;
    return vertex;
}

bool draft_propose(Draft *draft)
{
    const Model *model = draft->model;
    int vertex = choose_vertex(draft), kind = roll(draft, 16);
    if (vertex == 0 || kind < 5)
        return drag(draft, vertex);
    const ModelBlock *block = &model->blocks[model->block_of[vertex]];
    if (kind < 7)
        return turn_about(draft, block->origin, block->first_vertex, block->end_vertex);
    if (kind < 8)
        return turn_about(draft, vertex, vertex + 1, model->subtree_end[vertex]);
    if (block->edge_count > 1)
        return redraw_arc(draft, block);
    return kind < 10 ? swap_siblings(draft, block->first_edge)
                     : redraw_edge(draft, block->first_edge);
}
