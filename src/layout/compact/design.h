/* Designs one form of one class: tries deals of wedges and keeps the best assembly. */
#pragma once

#include "layout/classes.h"
#include "layout/compact/wedges.h"

/* All that is needed to assemble the same kinds of part in the same way again. */
typedef struct {
    Deal deal;
    Random dice;
    uint64_t outline; /* which parts are cycles; that decides which deals are legal */
    int trials_owed;  /* by the chain so far; each link pays off some */
} Recipe;

typedef struct {
    Forms forms;
    int first_placement[OPENING_COUNT];
    Recipe *recipes; /* per opening, for the next link if the class is a link of a chain */
} Design;

/* What all designers share. Each writes only the form that it works on. */
typedef struct {
    const Classes *classes;
    Design *designs; /* per class */
    Placement *placements;
    double aspect, squareness; /* as in Assembly */
    uint64_t seed;
} Catalogue;

/* One thread's buffers. Zeroed, it is ready. */
typedef struct {
    Assembly assembly;
    GArray *parts, *boxes;
    GPtrArray *members;
} Designer;

void designer_clear(Designer *designer);

/* The members' forms are finished. More `trials` give a smaller form. False beyond COVER_LIMIT. */
bool design_form(Designer *designer, const Catalogue *catalogue, int class, Opening opening,
                 int trials);
