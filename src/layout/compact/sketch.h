/* A drawing under search, with one proposed move on top. A move sets new places for some vertices;
 * it is then weighed, checked, and either committed or dropped. */
#pragma once

#include "base/random.h"
#include "layout/compact/model.h"

enum { STRIPS = 64 };

/* An edge as the energy sees it. */
typedef struct {
    float x, y; /* the unit vector from source to target */
    float length;
} Heading;

typedef struct {
    const Model *model;
    Random dice;
    Box frame; /* vertices outside it are penalised */
    int outside;
    double ample_length; /* shorter edges are penalised */
    int64_t work;        /* counts the vertices and edges that moves have touched */

    Point *at, *proposed; /* they differ only at moved vertices */
    Heading *heading, *proposed_heading;
    /* Vertices in one group move as a rigid whole; 0 is not moved. */
    int *group, *moved, moved_count;
    int pivot;       /* an unmoved vertex that belongs to group 1 as well, or -1 */
    bool is_turning; /* some group does more than shift */
    /* Edges with a moved end. Those that change their length or angles are bent, and come first. */
    int *touched, touched_count, bent_count;
    uint64_t *touched_bits, *candidates; /* a bit per edge; the second is scratch space */

    /* For each strip of x and of y, modulo STRIPS, a bit for each edge that reaches into it. */
    uint64_t *strips;
    int words, strip_shift;
} Sketch;

/* `at` is indexed by the graph's vertices. */
Sketch *sketch_new(const Model *model, const Point *at, uint64_t seed);
void sketch_free(Sketch *sketch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sketch, sketch_free)

/* Replaces all places, given in the model's order. */
void sketch_reset(Sketch *sketch, const Point *places);
void sketch_set_frame(Sketch *sketch, Box frame);

static inline void sketch_move(Sketch *sketch, int vertex, Point place, int group)
{
    sketch->moved[sketch->moved_count++] = vertex;
    sketch->proposed[vertex] = place;
    sketch->group[vertex] = group;
}

/* How far a point lies outside the frame. */
static inline int64_t sketch_overshoot(const Sketch *sketch, Point point)
{
    Box frame = sketch->frame;
    return MAX(0, MAX(frame.min.x - point.x, point.x - frame.max.x)) +
           MAX(0, MAX(frame.min.y - point.y, point.y - frame.max.y));
}

/* The group that an edge moves with, or 0 if its ends part ways. */
static inline int sketch_edge_group(const Sketch *sketch, Edge edge)
{
    int source = edge.source == sketch->pivot ? 1 : sketch->group[edge.source];
    return source == (edge.target == sketch->pivot ? 1 : sketch->group[edge.target]) ? source : 0;
}

/* For a touched edge. One at the pivot keeps its length but not its angles. */
static inline bool sketch_is_bent(const Sketch *sketch, Edge edge)
{
    return !sketch_edge_group(sketch, edge) || edge.source == sketch->pivot ||
           edge.target == sketch->pivot;
}

static inline bool sketch_is_touched(const Sketch *sketch, int edge)
{
    return sketch->touched_bits[edge / 64] >> edge % 64 & 1;
}

/* Lists the touched edges and their new headings. False if a length is no positive integer. */
bool sketch_list_edges(Sketch *sketch);
void sketch_commit(Sketch *sketch);
/* Ends every move, committed or not. */
void sketch_drop(Sketch *sketch);

/* Sets `candidates` to the untouched edges whose box may meet this one. */
void sketch_edges_near(const Sketch *sketch, Box box, uint64_t *candidates);

/* moves.c: proposes a random move; false if it came to nothing. */
bool sketch_propose(Sketch *sketch);

/* energy.c: how much worse the move makes the looks; infinite if a cycle stops being convex. */
double sketch_energy_change(Sketch *sketch);
double sketch_energy(const Sketch *sketch);

/* clearance.c: whether the move keeps each vertex a unit from other edges, and all cycles empty. */
bool sketch_is_clear(Sketch *sketch);
