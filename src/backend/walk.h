/* The one walk of a Scene, from back to front. A backend only says how to write each thing.
 */
#pragma once

#include "figure/scene.h"

/* `context` is the backend's own. */
typedef struct {
    void (*stroke)(void *context, const Stroke *stroke, const Spot *spots);
    void (*edge)(void *context, int edge, const Spot ends[2]);
    void (*vertex)(void *context, int vertex, int paint_id); /* or its ring */
    void (*plate)(void *context, const Label *label);        /* NULL if a label writes its own */
    void (*label)(void *context, const Label *label);
    bool groups_vertices; /* those of one paint come together, and not in the order of the input */
} Primitives;

void scene_walk(const Scene *scene, Primitives primitives, void *context);
