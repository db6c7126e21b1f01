/* Which vertex lies above which, and the levels that follow from that. */
#pragma once

#include "layout/lane.h"

/* The tier `below` lies at least `span` levels under the other. Its weight pulls them together. */
typedef struct {
    int above, below, span, weight;
} Bond;

typedef struct {
    const Graph *graph;
    int *tier; /* per vertex: the least one that shares its level */
    /* Of Bond, without a cycle. The first are for the edges, and have one end twice for an edge
     * that says nothing. */
    GArray *bonds;
    int reversed; /* how many edges lead back */
} Hierarchy;

/* `is_kept` is NULL, or says which of the request's ranks count. Cycles are broken at few edges. */
Hierarchy hierarchy_new(const Request *request, const bool *is_kept, Lane *lane);
Hierarchy hierarchy_copy(const Hierarchy *hierarchy);
void hierarchy_clear(Hierarchy *hierarchy);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Hierarchy, hierarchy_clear)

/* Per vertex: the levels with the least weighted length of all bonds. Where that leaves a choice, a
 * `sag` of 0 takes the highest, and 1 the lowest. */
int *hierarchy_levels(const Hierarchy *hierarchy, double sag, Lane *lane);

/* The bonds at tier t are list[first[t]] up to list[first[t + 1]]. */
typedef struct {
    int *first, *list;
} BondIndex;

BondIndex bond_index_new(const Hierarchy *hierarchy);
void bond_index_clear(BondIndex *index);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BondIndex, bond_index_clear)

static inline Bond *bond_at(const Hierarchy *hierarchy, int index)
{
    return &g_array_index(hierarchy->bonds, Bond, index);
}
