/* The moves of the search. Each keeps most edges as they are by carrying along what hangs below. */
#include "layout/compact/sketch.h"

#include "base/array.h"

static int roll(Sketch *sketch, int sides)
{
    return random_below(&sketch->dice, sides);
}

/* Mostly short, or about as long as the edge that it may replace. */
static Point random_vector(Sketch *sketch, float present_length)
{
    const GArray *vectors = sketch->model->vectors;
    uint64_t luck = random_next(&sketch->dice);
    int range = MIN(LENGTH(vectors), luck & 3   ? 6 + (int)(1.5F * present_length)
                                     : luck & 4 ? 2
                                                : 20);
    int index = (int)((luck >> 32) * (uint64_t)range >> 32);
    return symmetry_apply((luck >> 8) % SYMMETRY_COUNT, ITEMS(vectors, Point)[index]);
}

/* Moves a range of vertices rigidly: turned about `from`, which goes to `to`. */
static void carry(Sketch *sketch, int first, int end, Point from, Point to, Symmetry symmetry,
                  int group)
{
    sketch->is_turning |= symmetry != 0;
    for (int v = first; v < end; v++)
        sketch_move(sketch, v,
                    point_add(to, symmetry_apply(symmetry, point_sub(sketch->at[v], from))), group);
}

static void carry_subcactus(Sketch *sketch, int vertex, Point to, int group)
{
    int end = sketch->model->subtree_end[vertex];
    Symmetry symmetry =
        end > vertex + 1 && roll(sketch, 3) == 0 ? (Symmetry)roll(sketch, SYMMETRY_COUNT) : 0;
    carry(sketch, vertex, end, sketch->at[vertex], to, symmetry, group);
}

static bool redraw_edge(Sketch *sketch, int edge)
{
    Edge ends = sketch->model->edges[edge];
    Point origin = sketch->at[ends.source], present = point_sub(sketch->at[ends.target], origin);
    Point vector = random_vector(sketch, sketch->heading[edge].length);
    if (roll(sketch, 4) == 0) {
        int64_t steps = gcd(present.x, present.y);
        vector = point_scale((Point){present.x / steps, present.y / steps},
                             steps + (steps > 1 && roll(sketch, 3) ? -1 : 1));
    }
    carry_subcactus(sketch, ends.target, point_add(origin, vector), 1);
    return true;
}

/* Gives up to three consecutive members new places; the last must close the cycle. */
static bool redraw_arc(Sketch *sketch, const ModelBlock *cycle)
{
    enum { CLOSING_TRIES = 12 };
    int members = cycle->edge_count - 1, count = 1 + roll(sketch, MIN(members, 3));
    int first = cycle->first_edge + roll(sketch, members - count + 1);
    const Edge *edges = sketch->model->edges + first;
    Point places[4] = {sketch->at[edges[0].source]}, goal = sketch->at[edges[count].target];
    for (int tries = 0; tries < CLOSING_TRIES; tries++) {
        for (int i = tries % 4 ? count - 1 : 0; i < count; i++)
            places[i + 1] =
                point_add(places[i], random_vector(sketch, sketch->heading[first + i].length));
        if (integer_length(point_sub(goal, places[count])) < 1)
            continue;
        for (int i = 0; i < count; i++)
            carry_subcactus(sketch, edges[i].target, places[i + 1], i + 1);
        return true;
    }
    return false;
}

static bool turn_about(Sketch *sketch, int pivot, int first, int end)
{
    sketch->pivot = pivot;
    carry(sketch, first, end, sketch->at[pivot], sketch->at[pivot],
          (Symmetry)(1 + roll(sketch, SYMMETRY_COUNT - 1)), 1);
    return first < end;
}

/* Two edges at one vertex trade places, each with what hangs on it. */
static bool swap_siblings(Sketch *sketch, int edge)
{
    const Model *model = sketch->model;
    int parent = model->edges[edge].source;
    int other = model->incident[model->first[parent] +
                                roll(sketch, model->first[parent + 1] - model->first[parent])];
    int a = model->edges[edge].target, b = model->edges[other].target;
    if (other == edge || b == parent || model_is_cycle(model, model->edge_block[other]))
        return false;
    carry_subcactus(sketch, a, sketch->at[b], 1);
    carry_subcactus(sketch, b, sketch->at[a], 2);
    return true;
}

/* Shifts a vertex, and with it each neighbour whose edge would otherwise lose its integer length.
 */
static bool drag(Sketch *sketch, int vertex)
{
    enum { MOST_DRAGGED = 24 };
    const Model *model = sketch->model;
    Point shift =
        quarter_turns((Point){1 + (roll(sketch, 4) == 0), roll(sketch, 4) == 0}, roll(sketch, 4));
    if (roll(sketch, 2)) {
        int edge = model->incident[model->first[vertex] +
                                   roll(sketch, model->first[vertex + 1] - model->first[vertex])];
        Point place = point_add(sketch->at[model_other_end(model, edge, vertex)],
                                random_vector(sketch, sketch->heading[edge].length));
        shift = point_sub(place, sketch->at[vertex]);
    }
    bool takes_leaves = roll(sketch, 2);
    sketch_move(sketch, vertex, point_add(sketch->at[vertex], shift), 1);
    for (int next = 0; next < sketch->moved_count && sketch->moved_count <= MOST_DRAGGED; next++) {
        int v = sketch->moved[next];
        for (int k = model->first[v]; k < model->first[v + 1]; k++) {
            int w = model_other_end(model, model->incident[k], v);
            bool is_leaf = model->first[w + 1] == model->first[w] + 1;
            if (!sketch->group[w] &&
                ((is_leaf && takes_leaves) ||
                 integer_length(point_sub(sketch->proposed[v], sketch->at[w])) < 1))
                sketch_move(sketch, w, point_add(sketch->at[w], shift), 1);
        }
    }
    return sketch->moved_count <= MOST_DRAGGED;
}

/* While vertices stick out of the frame, they and their ancestors are the ones worth moving. */
static int choose_vertex(Sketch *sketch)
{
    enum { PROBES = 8 };
    const Model *model = sketch->model;
    int vertex = roll(sketch, model->vertex_count);
    if (!sketch->outside || roll(sketch, 4))
        return vertex;
    for (int i = 0; i < PROBES && !sketch_overshoot(sketch, sketch->at[vertex]); i++)
        vertex = roll(sketch, model->vertex_count);
    while (vertex > 0 && roll(sketch, 2))
        vertex = model->blocks[model->block_of[vertex]].origin;
    return vertex;
}

bool sketch_propose(Sketch *sketch)
{
    const Model *model = sketch->model;
    int vertex = choose_vertex(sketch), kind = roll(sketch, 16);
    if (vertex == 0 || kind < 5)
        return drag(sketch, vertex);
    const ModelBlock *block = &model->blocks[model->block_of[vertex]];
    if (kind < 7)
        return turn_about(sketch, block->origin, block->first_vertex, block->end_vertex);
    if (kind < 8)
        return turn_about(sketch, vertex, vertex + 1, model->subtree_end[vertex]);
    if (block->edge_count > 1)
        return redraw_arc(sketch, block);
    return kind < 10 ? swap_siblings(sketch, block->first_edge)
                     : redraw_edge(sketch, block->first_edge);
}
