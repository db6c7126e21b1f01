/* The places that one label may take, the best first. */
#pragma once

#include "base/array.h"
#include "figure/placing/guidance.h"
#include "figure/placing/occupancy.h"

enum { MOST_CANDIDATES = 3 * COMPASS + 3 };
/* Beyond this many labels, nobody reads each, and speed comes first. */
enum { MOST_CAREFUL_LABELS = 20 * 1000 };

typedef struct {
    Scene *scene;
    Occupancy *occupancy;
    Guidance guidance;
    int most_tried; /* candidates per label */
    Spot compass[COMPASS];
} Placer;

typedef struct {
    Label places[MOST_CANDIDATES];
    double drawback[MOST_CANDIDATES]; /* of a place even when it is free */
    int count;
} Candidates;

static inline Label *label_at(const Placer *placer, int index)
{
    return &ITEMS(placer->scene->labels, Label)[index];
}

void list_places(const Placer *placer, int index, Candidates *candidates);

/* Whether the others make way for it. */
bool is_held(const Placer *placer, int index);

/* Of a tree with levels. */
bool is_leaf_name(const Scene *scene, const Label *label);
