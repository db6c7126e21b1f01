/* Builds the Scene of one request at any scale. A Composer holds what does not depend on the scale,
 * and the latest build. */
#pragma once

#include "figure/markup.h"
#include "figure/placing/place.h"
#include "figure/scale.h"
#include "figure/text/labels.h"

typedef struct {
    const FigureRequest *request;
    LabelSet texts;
    Markups markups;
    Tightness tightness;
    double circle_size; /* 0 unless the labels go inside the vertices */
    Turning turning;
    bool follows_plan;              /* the layout made room for just this text */
    LabelPlace *stated;             /* as for place_labels */
    const Resemblance *resemblance; /* in place of the request's, unless it is NULL */
    Scene *scene;                   /* the latest build */
    LabelFaults faults;
} Composer;

void composer_clear(Composer *composer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Composer, composer_clear)

/* Whether the figure is small enough to be built more than once. */
bool composer_can_search(const Composer *composer);

static inline const Resemblance *composer_resemblance(const Composer *composer)
{
    return composer->resemblance ? composer->resemblance : composer->request->resemblance;
}

/* Finds what does not depend on the scale. The markups are there already. */
void composer_measure(Composer *composer);

/* Replaces `scene` and `faults`. The unit is in points per grid step. */
void composer_build(Composer *composer, double unit);
