/* The horizontal offsets that a gap between two levels allows: dx with dx² + gap² a square. Gaps
 * with many divisors allow many, so only a ladder of such gaps and their multiples is used. */
#pragma once

#include "drawing/geometry.h"

enum { LADDER_RUNGS = 41 };

/* Computes each rung's offsets when it is first asked for. Zeroed, it is ready. */
typedef struct {
    GArray *rungs[LADDER_RUNGS];
} Ladder;

void ladder_clear(Ladder *ladder);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Ladder, ladder_clear)

int64_t ladder_gap(int rung);

/* The first rung whose gap is at least this; the last if there is none. */
int ladder_rung_above(double gap);

/* The positive offsets, ascending, are `scale` times `base`. */
typedef struct {
    const int64_t *base;
    int count;
    int64_t scale, gap;
} Offsets;

Offsets ladder_offsets(Ladder *ladder, int rung);

/* The index of the first offset that is at least `value`; `count` if there is none. */
int offsets_ceiling(const Offsets *offsets, int64_t value);

static inline int64_t offset_at(const Offsets *offsets, int index)
{
    return offsets->base[index] * offsets->scale;
}
