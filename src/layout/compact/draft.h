/* A drawing under search, with one proposed move on top. A move sets new places for some vertices;
 * it is then weighed, checked, and either committed or dropped. */
#pragma once

#include "base/random.h"
#include "layout/compact/model.h"
#include "layout/compact/strips.h"

/* An edge as the energy sees it. */
typedef struct {
    float x, y; /* the unit vector from source to target */
    float length;
} Heading;

typedef struct {
    const Model *model;
    Random dice;
    Box fence; /* vertices outside it are penalised */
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

    Strips strips; /* of the places before the move */
} Draft;

/* `at` is indexed by the graph's vertices. */
Draft *draft_new(const Model *model, const Point *at, Random dice);
void draft_free(Draft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Draft, draft_free)

/* Replaces all places, given in the model's order. */
void draft_reset(Draft *draft, const Point *places);
void draft_set_fence(Draft *draft, Box fence);

static inline void draft_move(Draft *draft, int vertex, Point place, int group)
{
    draft->moved[draft->moved_count++] = vertex;
    draft->proposed[vertex] = place;
    draft->group[vertex] = group;
}

/* How far a point lies outside the fence. */
static inline int64_t draft_overshoot(const Draft *draft, Point point)
{
    Box fence = draft->fence;
    return MAX(0, MAX(fence.min.x - point.x, point.x - fence.max.x)) +
           MAX(0, MAX(fence.min.y - point.y, point.y - fence.max.y));
}

/* The group that an edge moves with, or 0 if its ends part ways. */
static inline int draft_edge_group(const Draft *draft, Edge edge)
{
    int source = edge.source == draft->pivot ? 1 : draft->group[edge.source];
    return source == (edge.target == draft->pivot ? 1 : draft->group[edge.target]) ? source : 0;
}

/* For a touched edge. One at the pivot keeps its length but not its angles. */
static inline bool draft_is_bent(const Draft *draft, Edge edge)
{
    return !draft_edge_group(draft, edge) || edge.source == draft->pivot ||
           edge.target == draft->pivot;
}

static inline bool draft_is_touched(const Draft *draft, int edge)
{
    return draft->touched_bits[edge / BITS_PER_WORD] >> edge % BITS_PER_WORD & 1;
}

/* Lists the touched edges and their new headings. False if a length is no positive integer. */
bool draft_list_edges(Draft *draft);
void draft_commit(Draft *draft);
/* Ends every move, committed or not. */
void draft_drop(Draft *draft);

/* moves.c: proposes a random move; false if it came to nothing. */
bool draft_propose(Draft *draft);

/* energy.c: how much worse the move makes the looks; infinite if a cycle stops being convex. */
double draft_energy_change(Draft *draft);
double draft_energy(const Draft *draft);

/* rules.c: whether the move keeps each vertex a unit from other edges, and all cycles empty. */
bool draft_is_clear(Draft *draft);
