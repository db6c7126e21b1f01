/* The episodes of a series get one scale, one look and one bounding box. */
#pragma once

#include "figure/composer.h"
#include "figure/guides.h"

/* What all episodes of a series share. */
struct Stage {
    Series *series; /* that it was made for; or NULL */
    Resemblance resemblance;
    Rect bounds;     /* where vertices move, only its size counts */
    Spot title_size; /* that holds each episode's own label */
    /* Where they keep their places: */
    bool turns_leaves;
    GArray *labels;      /* of Label: those of the whole, without their texts */
    GHashTable *indices; /* of these, from 1, by their role and owner */
};

void stage_clear(Stage *stage);

/* In place of build_as_requested. The request has a stage. */
bool build_episode(Composer *composer, GError **error);
