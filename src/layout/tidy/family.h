/* Puts the children of the nodes of one level on the offsets that a gap allows. The rules treat
 * left and right alike, so the mirror image of a tree gets the mirror image of its drawing. */
#pragma once

#include "layout/tidy/levels.h"
#include "layout/tidy/offsets.h"

/* What does not depend on the gap, for all children on one level, and room to work in. */
typedef struct Families Families;

Families *families_new(const Levels *levels);
void families_free(Families *families);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Families, families_free)

typedef struct {
    int64_t widest; /* the least width of the widest family, on a continuous axis */
    double total;   /* and the sum over all families */
    int largest;    /* the most children of one parent */
} Demand;

/* Where a parent stands between its outer children. */
typedef enum {
    BALANCE_CENTRED,   /* exactly midway */
    BALANCE_NEARLY,    /* as near to that as costs no width */
    BALANCE_ANY,       /* wherever the family is narrowest; from here on, left and right differ */
    BALANCE_ABOVE_END, /* or even straight above an outer child */
} Balance;

/* Takes up the families whose parents are on `level`. The levels below have their contours. */
Demand families_prepare(Families *families, Levels *levels, int level);

/* Sets the children's offsets. Returns the sum of the families' widths, or infinity if one does
 * not fit. `is_final` also spreads the inner children evenly, which widens nothing. */
double families_place(Families *families, Levels *levels, const Offsets *offsets, Balance balance,
                      bool is_final);

/* For the roots, which hang on no edge: any integer will do. */
void families_place_freely(const Families *families, Levels *levels);
