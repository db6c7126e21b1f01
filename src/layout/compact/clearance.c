/* The exact conditions on a move. Searched drawings are small, so products fit 64 bits. */
#include "layout/compact/cover.h"
#include "layout/compact/sketch.h"

static int64_t turn(Point a, Point b)
{
    return a.x * b.y - a.y * b.x;
}

typedef struct {
    Edge ends;
    Point from, vector;
    int64_t squared_length;
} Stroke;

static Stroke stroke_of(const Sketch *sketch, int edge)
{
    Edge ends = sketch->model->edges[edge];
    Point from = sketch->proposed[ends.source],
          vector = point_sub(sketch->proposed[ends.target], from);
    return (Stroke){ends, from, vector, vector.x * vector.x + vector.y * vector.y};
}

/* Whether the vertex is an end of the stroke or a unit away. `side` tells which side it is on. */
static bool keeps_off(const Sketch *sketch, int vertex, const Stroke *stroke, int *side)
{
    Point offset = point_sub(sketch->proposed[vertex], stroke->from);
    int64_t across = turn(stroke->vector, offset),
            along = offset.x * stroke->vector.x + offset.y * stroke->vector.y;
    *side = (across > 0) - (across < 0);
    return vertex == stroke->ends.source || vertex == stroke->ends.target || along < 0 ||
           along > stroke->squared_length || across * across >= stroke->squared_length;
}

static bool strokes_are_clear(const Sketch *sketch, const Stroke *a, int edge)
{
    Stroke b = stroke_of(sketch, edge);
    int sides[4];
    return keeps_off(sketch, b.ends.source, a, &sides[0]) &&
           keeps_off(sketch, b.ends.target, a, &sides[1]) &&
           keeps_off(sketch, a->ends.source, &b, &sides[2]) &&
           keeps_off(sketch, a->ends.target, &b, &sides[3]) &&
           !(sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0);
}

static bool clears_unmoved(Sketch *sketch, int edge)
{
    Stroke stroke = stroke_of(sketch, edge);
    sketch_edges_near(sketch, box_between(stroke.from, point_add(stroke.from, stroke.vector)),
                      sketch->candidates);
    for (int word = 0; word < sketch->words; word++)
        for (uint64_t bits = sketch->candidates[word]; bits; bits &= bits - 1, sketch->work++)
            if (!strokes_are_clear(sketch, &stroke, 64 * word + __builtin_ctzll(bits)))
                return false;
    return true;
}

static bool clears_moved(Sketch *sketch, int index)
{
    const Edge *edges = sketch->model->edges;
    Stroke stroke = stroke_of(sketch, sketch->touched[index]);
    Box box = box_between(stroke.from, point_add(stroke.from, stroke.vector));
    int group = sketch_edge_group(sketch, stroke.ends);
    sketch->work += (sketch->touched_count - index) / 4;
    for (int i = index + 1; i < sketch->touched_count; i++) {
        Edge other = edges[sketch->touched[i]];
        if ((!group || group != sketch_edge_group(sketch, other)) &&
            boxes_touch(
                box, box_between(sketch->proposed[other.source], sketch->proposed[other.target])) &&
            !strokes_are_clear(sketch, &stroke, sketch->touched[i]))
            return false;
    }
    return true;
}

static Point towards(const Sketch *sketch, int edge, int vertex)
{
    return point_sub(sketch->proposed[model_other_end(sketch->model, edge, vertex)],
                     sketch->proposed[vertex]);
}

static bool is_counter_clockwise(const Sketch *sketch, const ModelBlock *cycle)
{
    int64_t corner = 0;
    for (int e = cycle->first_edge; corner == 0 && e + 1 < cycle->first_edge + cycle->edge_count;
         e++)
        corner = turn(stroke_of(sketch, e).vector, stroke_of(sketch, e + 1).vector);
    return corner > 0;
}

/* The graph is connected, so whatever is inside a cycle leaves it at one of its vertices. */
static bool cycles_are_empty_at(const Sketch *sketch, int vertex)
{
    const Model *model = sketch->model;
    const int *begin = model->incident + model->first[vertex],
              *end = model->incident + model->first[vertex + 1];
    for (const int *leaving = begin; end - begin > 2 && leaving < end; leaving++) {
        const ModelBlock *cycle = &model->blocks[model->edge_block[*leaving]];
        if (cycle->edge_count == 1 || model->edges[*leaving].source != vertex)
            continue;
        int arriving = *leaving - 1 + (*leaving == cycle->first_edge ? cycle->edge_count : 0);
        Point out = towards(sketch, *leaving, vertex), back = towards(sketch, arriving, vertex);
        int64_t sense = is_counter_clockwise(sketch, cycle) ? 1 : -1;
        for (const int *other = begin; other < end; other++) {
            Point direction = towards(sketch, *other, vertex);
            if (sense * turn(out, direction) > 0 && sense * turn(direction, back) > 0)
                return false;
        }
    }
    return true;
}

bool sketch_is_clear(Sketch *sketch)
{
    const Model *model = sketch->model;
    for (int i = 0; i < sketch->touched_count; i++)
        if (!clears_unmoved(sketch, sketch->touched[i]))
            return false;
    /* Groups are numbered in the order of moving, so the last vertex tells if there are several. */
    bool has_one_group = sketch->group[sketch->moved[sketch->moved_count - 1]] == 1;
    for (int i = 0; i < (has_one_group ? sketch->bent_count : sketch->touched_count); i++)
        if (!clears_moved(sketch, i))
            return false;
    for (int i = 0; i < sketch->bent_count; i++) {
        int edge = sketch->touched[i];
        const ModelBlock *block = &model->blocks[model->edge_block[edge]];
        /* A cycle that flips over has its inside on the other side at its unmoved vertices, too. */
        for (int e = block->first_edge; e < block->first_edge + block->edge_count; e++)
            if (!cycles_are_empty_at(sketch, model->edges[e].source))
                return false;
        if (block->edge_count == 1 && !cycles_are_empty_at(sketch, model->edges[edge].target))
            return false;
    }
    return true;
}
