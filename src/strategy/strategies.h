/* What is tried to draw a request, and in which order. */
#pragma once

#include "figure/text/lettering.h"
#include "layout/layout.h"

/* What a strategy starts from. */
typedef enum {
    FROM_NOTHING,
    /* These make room for text. They follow a plain drawing, and keep its layout. */
    FROM_LEVELS,
    FROM_SHAPE,  /* that was chosen for the eye, and is kept */
    FROM_FACES,  /* of any drawing without levels */
    FROM_PLACES, /* that were kept from a precedent, and stay */
} Start;

typedef struct {
    const char *name;
    LayoutKind layout;
    Start start;

    bool (*suits)(const Request *request); /* whether `auto` may take it; NULL for always */
    GrowFunction *grow; /* NULL unless it draws from the precedent, in the layout's place */
    double patience;    /* as in a request */
    double tolerance;   /* that it keeps within; or 0 */
    Wishes needs;       /* it is for requests with all of these */
    Wishes ignores;     /* it does not try for these, but may still keep them */
    /* It is only for requests that allow the loss of the first, and may lose the others too. */
    Wishes gives_up, may_give_up;
    bool is_fallback; /* it is only for when nothing has drawn yet */
    bool is_only_for_auto, ties_clusters;
    TextSetup text;
} Strategy;

/* NULL past the last. */
const Strategy *strategy_at(int index);

/* The wishes that it does not try for. */
static inline Wishes strategy_ignores(const Strategy *strategy)
{
    return strategy->ignores | (strategy->grow ? 0 : WISH_STEADY);
}

/* Whether a strategy that starts from nothing is one for this request. */
bool strategy_applies(const Strategy *strategy, const Request *request);
