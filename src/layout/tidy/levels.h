/* A forest in level order, with the contours of Reingold and Tilford. Node 0 is a made-up parent of
 * all roots. The children of a node, its family, are consecutive, and so is each level. */
#pragma once

#include "graph/cactus.h"

enum { LEFT, RIGHT };

/* A step along a contour, or its last node: which node, and how far to the side. */
typedef struct {
    int64_t shift;
    int node;
} ContourStep;

typedef struct {
    int vertex; /* -1 for a node that only keeps room for a label */
    int first_child, child_count;
    int height;
    bool ends_tail; /* the last of the nodes that keep room beyond a leaf */
    float room[2];
    int64_t offset; /* from the parent */
    ContourStep next[2], last[2];
} Node;

/* Siblings `left` and `right` must be at least `gap` apart. */
typedef struct {
    int left, right;
    int64_t gap;
} Separation;

typedef struct {
    Node *nodes;
    int node_count, level_count;
    int *level_start; /* level 0 holds node 0 alone */
    /* Neighbours on a level keep zoom * (spacing + their room) apart. */
    double zoom, spacing;
    GArray *stack;
} Levels;

/* The space that a vertex asks for. */
typedef struct {
    float before, after; /* along its level */
    int tail;            /* how many levels past a leaf that space goes on */
} Room;

/* `room` is NULL, or per vertex. */
Levels levels_new(const Cactus *cactus, const Room *room);
void levels_clear(Levels *levels);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Levels, levels_clear)

/* Appends what the subtrees of a family ask of their roots, ordered by `right`. Over a whole tree,
 * this and levels_join take O(n). */
void levels_separate(Levels *levels, int parent, GArray *separations);

/* Once its children have their offsets, gives the parent its contours. */
void levels_join(Levels *levels, int parent);
