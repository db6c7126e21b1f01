/* Finds places for the labels of a scene. */
#pragma once

#include "figure/placing/guidance.h"

typedef struct {
    int colliding;  /* with a label, a vertex or an edge */
    int misleading; /* clear, but about as near to another vertex or edge as to their own */
} LabelFaults;

LabelFaults place_labels(Scene *scene, Guidance guidance);
