/* What is known of the places of labels before they are placed. */
#pragma once

#include "figure/scene.h"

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
