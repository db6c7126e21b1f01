/* The moves of the search. Each keeps most edges as they are by carrying along what hangs below. */
#include "layout/compact/draft.h"

#include "base/array.h"
#include "layout/vectors.h"

static int roll(Draft *draft, int sides)
{
    return random_below(&draft->dice, sides);
}

static bool one_in(Draft *draft, int times)
{
    return roll(draft, times) == 0;
}

/* Mostly one that is at most about as long as the edge that it may replace; else one of the very
 * shortest, or of a wider choice. */
static Point random_vector(Draft *draft, float present_length)
{
    enum { FEW = 2, USUAL = 6, MANY = 20 };
    static const float vectors_per_length = 1.5F;
    const GArray *vectors = draft->model->vectors;
    /* The search spends much of its time here, so one random number serves for all three choices.
     */
    uint64_t luck = random_next(&draft->dice);
    bool is_usual = luck & 3, is_short = luck & 4;
    int range = is_usual   ? USUAL + (int)(vectors_per_length * present_length)
                : is_short ? FEW
                           : MANY;
    int index = (int)((luck >> 32) * (uint64_t)MIN(range, LENGTH(vectors)) >> 32);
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
        end > vertex + 1 && one_in(draft, 3) ? (Symmetry)roll(draft, SYMMETRY_COUNT) : 0;
    carry(draft, vertex, end, draft->at[vertex], to, symmetry, group);
}

static bool redraw_edge(Draft *draft, int edge)
{
    Edge ends = draft->model->edges[edge];
    Point origin = draft->at[ends.source], present = point_sub(draft->at[ends.target], origin);
    Point vector = random_vector(draft, draft->heading[edge].length);
    /* Sometimes it keeps its direction, and takes a step less or more. */
    if (one_in(draft, 4)) {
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
        if (small_length(point_sub(goal, places[count])) < 1)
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

static int random_edge_at(Draft *draft, int vertex)
{
    const int *first = draft->model->first + vertex;
    return draft->model->incident[first[0] + roll(draft, first[1] - first[0])];
}

/* Two edges at one vertex trade places, each with what hangs on it. */
static bool swap_siblings(Draft *draft, int edge)
{
    const Model *model = draft->model;
    int parent = model->edges[edge].source;
    int other = random_edge_at(draft, parent);
    int a = model->edges[edge].target, b = model->edges[other].target;
    if (other == edge || b == parent || model_is_cycle(model, model->edge_block[other]))
        return false;
    carry_subcactus(draft, a, draft->at[b], 1);
    carry_subcactus(draft, b, draft->at[a], 2);
    return true;
}

static Point small_shift(Draft *draft)
{
    static const Point shifts[] = {{1, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 0}, {2, 0}, {1, 1}, {2, 1}};
    int choice = roll(draft, G_N_ELEMENTS(shifts) * SYMMETRY_COUNT);
    return symmetry_apply((Symmetry)(choice % SYMMETRY_COUNT), shifts[choice / SYMMETRY_COUNT]);
}

static Point shift_around_neighbour(Draft *draft, int vertex)
{
    int edge = random_edge_at(draft, vertex);
    Point neighbour = draft->at[model_other_end(draft->model, edge, vertex)];
    return point_sub(point_add(neighbour, random_vector(draft, draft->heading[edge].length)),
                     draft->at[vertex]);
}

/* Shifts a vertex, and with it each neighbour whose edge would otherwise lose its integer length.
 */
static bool drag(Draft *draft, int vertex)
{
    enum { MOST_DRAGGED = 24 };
    const Model *model = draft->model;
    Point shift = one_in(draft, 2) ? small_shift(draft) : shift_around_neighbour(draft, vertex);
    bool takes_leaves = roll(draft, 2);
    draft_move(draft, vertex, point_add(draft->at[vertex], shift), 1);
    for (int next = 0; next < draft->moved_count && draft->moved_count <= MOST_DRAGGED; next++) {
        int v = draft->moved[next];
        for (int k = model->first[v]; k < model->first[v + 1]; k++) {
            int w = model_other_end(model, model->incident[k], v);
            bool is_leaf = model->first[w + 1] == model->first[w] + 1;
            if (!draft->group[w] && ((is_leaf && takes_leaves) ||
                                     small_length(point_sub(draft->proposed[v], draft->at[w])) < 1))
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
    /* A roll below one of these picks that move; the rest redraw the block. */
    enum { DRAG = 5, TURN_BLOCK = 7, TURN_SUBTREE = 8, SWAP_SIBLINGS = 10, ALL_MOVES = 16 };
    const Model *model = draft->model;
    int vertex = choose_vertex(draft), kind = roll(draft, ALL_MOVES);
    if (vertex == 0 || kind < DRAG)
        return drag(draft, vertex);
    const ModelBlock *block = &model->blocks[model->block_of[vertex]];
    if (kind < TURN_BLOCK)
        return turn_about(draft, block->origin, block->first_vertex, block->end_vertex);
    if (kind < TURN_SUBTREE)
        return turn_about(draft, vertex, vertex + 1, model->subtree_end[vertex]);
    if (block->edge_count > 1)
        return redraw_arc(draft, block);
    return kind < SWAP_SIBLINGS ? swap_siblings(draft, block->first_edge)
                                : redraw_edge(draft, block->first_edge);
}
