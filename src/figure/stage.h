/* The episodes of a series get one scale and one bounding box. */
#pragma once

#include "figure/composer.h"

/* What all episodes of a series share. */
struct Stage {
    Series *series; /* that it was made for; or NULL */
    double unit, circle_size;
    bool turns_leaves, wraps;
    Rect bounds;
    Spot *vertex_offsets; /* per vertex of the whole: from it to its label */
};

void stage_clear(Stage *stage);

/* In place of build_as_requested. The request has a stage. */
bool build_episode(Composer *composer, GError **error);
