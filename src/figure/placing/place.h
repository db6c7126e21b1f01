/* Finds places for the labels of a scene. */
#pragma once

#include "figure/scene.h"

typedef struct {
    int colliding;  /* with a label, a vertex or an edge */
    int misleading; /* clear, but about as near to another vertex or edge as to their own */
} LabelFaults;

/* Which labels read upwards. */
typedef struct {
    bool leaves; /* all those of a tree with levels */
    bool any;    /* that has no other place */
} Turning;

/* Each list is NULL, or has an entry for each label of a vertex or an edge. */
typedef struct {
    Turning turning;
    const Spot *offsets;      /* that a layout meant them to take; NAN where it meant none */
    const LabelPlace *stated; /* by the author */
} Guidance;

LabelFaults place_labels(Scene *scene, Guidance guidance);
