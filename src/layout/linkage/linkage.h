/* A cactus as a linkage of edges and regular polygons, which a few knobs move. Branches of one kind
 * share their knobs, and so do branches that mirror each other. So every setting of the knobs gives
 * a drawing with all the symmetry that the cactus has. Angles are in turns. */
#pragma once

#include "layout/linkage/kinds.h"

/* Sizes are in halves of the palette's length. */
enum { USUAL_SIZE = 2 };

typedef struct {
    double angle; /* from straight ahead */
    int size;
    bool is_flipped;
} Knob;

/* What a search may do with a knob. */
typedef struct {
    bool may_turn, may_flip;
    int first_sibling, sibling_count; /* the knobs at its vertex, itself included */
    uint64_t kind;                    /* of its branches */
} KnobRole;

/* Knob 0 turns the whole drawing, and sizes the middle block. */
typedef struct {
    const Graph *graph;
    Kinds kinds;
    struct Coupling {
        int knob;
        double offset; /* added to the angle */
        int side;      /* -1 for a mirror image, else 1 */
    } * couplings;     /* per branch */
    int *side;         /* per vertex, likewise: for the far half of a symmetric cycle */
    GArray *knobs;     /* their first settings */
    GArray *roles;
    bool has_mirror;
    int order;        /* of its rotation */
    double axis_turn; /* the angle of knob 0 that puts a mirror's axis on an axis of the grid */
} Linkage;

/* See kinds_new for the graph and the height. */
Linkage linkage_new(const Graph *graph, int stiff_height);
void linkage_clear(Linkage *linkage);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Linkage, linkage_clear)
